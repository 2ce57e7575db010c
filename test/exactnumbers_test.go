package ecmajson_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

func TestExactNumbersKeepsTheTextOfANumberThatWouldChange(t *testing.T) {
	for _, text := range []string{
		"9007199254740993", "-9007199254740993", "0.12345678901234567890123", "1e-400", "1e999", "-1E+999",
		"1152921504606846976", "0.10000000000000001", "4e-324", "1e-99999999999999999999",
	} {
		v := mustParse(t, `{"a":[`+text+`]}`, ecmajson.ExactNumbers())
		requireType[ecmajson.Raw](t, ecmajson.Get(ecmajson.Get(v, "a"), "0"))
		assertBothEncode(t, `{"a":[`+text+`]}`, v)
	}
}

func TestExactNumbersLeavesOtherNumbersFloats(t *testing.T) {
	for text, want := range map[string]string{
		"1.50": "1.5", "-0": "0", "0e99999999999999999999": "0", "0.1": "0.1", "1E2": "100", "9007199254740992": "9007199254740992",
		"1152921504606847000": "1152921504606847000", "5e-324": "5e-324", "1" + strings.Repeat("0", 30): "1e+30", "0.00120e3": "1.2",
	} {
		v := requireType[float64](t, mustParse(t, text, ecmajson.ExactNumbers()))
		assert.Equal(t, want, mustStringify(t, v))
	}
}

func TestCanonicalRoundsAnExactNumberOnlyIfAsked(t *testing.T) {
	const text = "9007199254740993"
	v := mustParse(t, "["+text+"]", ecmajson.ExactNumbers())
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, mode := range []ecmajson.BigIntMode{ecmajson.BigIntExact, ecmajson.BigIntString, ecmajson.BigIntError} {
			assertRefusedAt(t, "/0", rules, v, ecmajson.Canonical(), ecmajson.BigInts(mode))
		}
	})
	assertBothEncode(t, "[9007199254740992]", v, ecmajson.Canonical(), ecmajson.BigInts(ecmajson.BigIntRound))
	assertBothEncode(t, "9007199254740992", mustRaw(t, text), ecmajson.Canonical())
}

func TestAReviverGetsAnExactNumberWithItsSource(t *testing.T) {
	mustParse(t, "1e999", ecmajson.ExactNumbers(), ecmajson.Reviver(func(_ any, _ string, value any, source string) (any, error) {
		assert.IsType(t, ecmajson.Raw{}, value)
		assert.Equal(t, "1e999", source)
		return value, nil
	}))
}
