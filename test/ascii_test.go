package ecmajson_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

var asciiOnly = ecmajson.EscapeNonASCII(true)

func TestEscapeNonASCIIReachesEveryString(t *testing.T) {
	shared := []int{1}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"\u00e9":["?~\u007f","\ud83d\ude00\ufffd"]}`, rules, map[string][]string{"é": {"?~\x7f", "😀\xff"}}, asciiOnly)
		assertEncodes(t, `{"\u00c9":"\"\u00e9\""}`, rules, struct {
			É string `json:",string"`
		}{"é"}, asciiOnly)
		assertEncodes(t, `["\u007f",{"\u00e9":"\ufffd"},"\u00E9\u00e9"]`, rules,
			[]any{verbatim("\"\x7f\""), verbatim("{\"é\":\"\xff\"}"), mustRaw(t, `"\u00E9é"`)}, asciiOnly)
		assertEncodes(t, `{"\u00e9":[1],"z":{"$ref":"$[\"\u00e9\"]"}}`, rules, objectOf("é", shared, "z", shared), asciiOnly, ecmajson.Decycle())
		assertEncodes(t, `"é"`, rules, "é", asciiOnly, ecmajson.EscapeNonASCII(false))
		assertEncodes(t, `"é"`, rules, "é", ecmajson.Canonical(), asciiOnly)
		assertEncodes(t, "[\né1\n]", rules, shared, ecmajson.Gap("é"), asciiOnly)
	})
}

func TestLimitsCountTheEscapesOfNonASCII(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `"\u00e9"`, rules, "é", asciiOnly, ecmajson.MaxBytes(8))
		assertRefusedFor(t, ecmajson.ErrTooLarge, rules, "é", asciiOnly, ecmajson.MaxBytes(7))
		assertEncodes(t, `"\u2026"`, rules, "😀😀", asciiOnly, ecmajson.Abridge(ecmajson.Limits{Bytes: 19}))
		assertEncodes(t, `"\ud83d\ude00\u2026"`, rules, "😀😀", asciiOnly, ecmajson.Abridge(ecmajson.Limits{Bytes: 20}))
		assertEncodes(t, `"\u2026"`, rules, make([]int, 9), asciiOnly, ecmajson.Abridge(ecmajson.Limits{Bytes: 8}))
		for _, err := range refusals(t, rules, 1, ecmajson.Abridge(ecmajson.Limits{Bytes: 7}), asciiOnly) {
			assert.ErrorContains(t, err, `less than the 8 that "\u2026" takes`)
		}
	})
}

func TestMatchLooselyLeavesPickExact(t *testing.T) {
	v := objectOf("apiKey", 1, "api_key", 2, "API-Key", 3, "key", 4)
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"key":4}`, rules, v, ecmajson.MatchLoosely(), ecmajson.Omit("**.apikey"))
		assertEncodes(t, `{"api_key":"***"}`, rules, v, ecmajson.Pick("api_key"), ecmajson.Mask("APIKEY"), ecmajson.MatchLoosely())
	})
}
