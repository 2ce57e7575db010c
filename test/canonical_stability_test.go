package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// People sign canonical text. So two texts that a reader could take differently must
// not share one canonical form, and a verifier must get the signer's bytes again.

// repeatedKeys holds texts in which some object has a key twice. RFC 8785 section 3.1
// forbids that, whatever the values and however the key is spelled.
var repeatedKeys = map[string]string{
	"two values":            `{"n":1,"n":900}`,
	"one value":             `{"n":1,"n":1}`,
	"apart":                 `{"n":1,"z":0,"a":0,"n":900}`,
	"spaced":                `{ "n" : 1 , "n" : 900 }`,
	"empty":                 `{"":1,"":900}`,
	"an index":              `{"7":1,"7":900}`,
	"an escape":             `{"n":1,"\u006e":900}`,
	"two escapes":           `{"\u006E":1,"\u006e":900}`,
	"a short escape":        `{"\n":1,"\u000a":900}`,
	"a solidus":             `{"/":1,"\/":900}`,
	"HTML":                  `{"<":1,"\u003c":900}`,
	"a surrogate pair":      `{"😀":1,"\ud83d\ude00":900}`,
	"long":                  fmt.Sprintf(`{"%s":1,"%[1]s":900}`, strings.Repeat("n", 100)),
	"among many":            `{"key150":1,` + objectOfKeys(300)[1:],
	"in an array":           `{"a":[0,[{"n":1,"n":900}]]}`,
	"deep":                  strings.Repeat(`{"a":`, 100) + `{"n":1,"n":900}` + strings.Repeat("}", 100),
	"under a repeated key":  `{"a":{"n":1,"n":900},"a":0}`,
	"of objects":            `{"a":{"n":1},"a":{"n":900}}`,
	"beside a changed text": `{"b":1.0,"a":{"n":1,"n":900}}`,
}

// objectOfKeys returns the text of an object with the keys key0 to key(n-1).
func objectOfKeys(n int) string {
	members := make([]string, n)
	for i := range members {
		members[i] = fmt.Sprintf(`"key%d":0`, i)
	}
	return "{" + strings.Join(members, ",") + "}"
}

// assertRepeatRefused checks that no other option lets the repeated key in v through,
// not even one that drops the key.
func assertRepeatRefused(t *testing.T, v any) {
	t.Helper()
	for _, other := range []ecmajson.Option{
		nil, ecmajson.Allowlist("V"), ecmajson.Allowlist("V", "n", "a"), ecmajson.Omit("**.n", "**.a"), ecmajson.Mask("**.n"),
		ecmajson.Pick("V.other"), replacing("n", ecmajson.Undefined), replacing("a", 0),
		ecmajson.SortKeys(), ecmajson.Decycle(), ecmajson.BigInts(ecmajson.BigIntRound),
	} {
		for _, rules := range []ruleSet{ecmajson.JS, ecmajson.Std} {
			assertRefusedAs[*json.UnsupportedValueError](t, rules, box[any]{v}, ecmajson.Canonical(), other)
		}
	}
}

func TestCanonicalRefusesARepeatedKeyInAText(t *testing.T) {
	runEach(t, repeatedKeys, func(t *testing.T, text string) {
		raw := json.RawMessage(text)
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			for _, v := range placements(raw) {
				assertRefusedAs[*json.UnsupportedValueError](t, rules, v, ecmajson.Canonical())
			}
		})
	})
}

func TestCanonicalRefusesARepeatedKeyFromAnySource(t *testing.T) {
	runEach(t, repeatedKeys, func(t *testing.T, text string) {
		assertRepeatRefused(t, verbatim(text))
		assertRepeatRefused(t, becomes(json.RawMessage(text)))
		convert := ecmajson.ToJSONFor(func(leaf, string) (any, error) { return verbatim(text), nil })
		for _, source := range []ecmajson.Option{replacing("V", verbatim(text)), convert} {
			assertRefusedAs[*json.UnsupportedValueError](t, ecmajson.JS, box[leaf]{}, ecmajson.Canonical(), source)
		}
	})
}

func TestCanonicalRefusesGoKeysThatAreWrittenAlike(t *testing.T) {
	const pairInWTF8 = "\xed\xa0\xbd\xed\xb8\x80"
	runEach(t, map[string]any{
		"text keys":         map[constantKey]int{1: 1, 2: 2},
		"a pair in a map":   map[string]int{"😀": 1, pairInWTF8: 2},
		"a pair, untyped":   map[string]any{"😀": 1, pairInWTF8: 2},
		"a pair, an Object": objectOf("😀", 1, pairInWTF8, 2),
	}, func(t *testing.T, v any) {
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			assertRefusedAs[*json.UnsupportedValueError](t, rules, v, ecmajson.Canonical())
		})
	})
}

func TestCanonicalNamesTheRepeatedKeyAndItsObject(t *testing.T) {
	for _, err := range refusals(t, ecmajson.JS, box[verbatim]{`{"a":[{"total":1,"tot\u0061l":900}]}`}, ecmajson.Canonical()) {
		require.Equal(t, "/V/a/0", err.Path)
		require.ErrorContains(t, err, `"total"`)
	}
}

// assertCanonicalTextIsKept checks each way in which a verifier may meet text.
func assertCanonicalTextIsKept(t *testing.T, text string) {
	t.Helper()
	for _, rules := range []ruleSet{ecmajson.JS, ecmajson.Std} {
		for _, v := range []any{json.RawMessage(text), json.RawMessage(" " + text), mustParse(t, text), decodeWithNumbers(t, text)} {
			assertEncodes(t, text, rules, v, ecmajson.Canonical())
		}
		assertEncodes(t, text, rules, mustParse(t, text, ecmajson.ExactNumbers()), ecmajson.Canonical())
	}
}

func decodeWithNumbers(t *testing.T, text string) (v any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&v))
	return v
}

func TestCanonicalKeepsTheLongIntegersThatItWrites(t *testing.T) {
	// The last three are from RFC 8785, appendix B.
	for _, text := range []string{"100000000000000000000", "-9007199254740992", "295147905179352830000", "999999999999999900000"} {
		assertCanonicalTextIsKept(t, text)
		assertCanonicalTextIsKept(t, `{"a":[`+text+`]}`)
		assertEncodes(t, text, ecmajson.JS, mustRaw(t, text), ecmajson.Canonical())
	}
	// This is exactly the float64 that JavaScript prints as 295147905179352830000.
	assertRefusedAt(t, "", ecmajson.JS, json.RawMessage("295147905179352825856"), ecmajson.Canonical())
}

func TestCanonicalTextComesBackUnchanged(t *testing.T) {
	r := rand.New(rand.NewPCG(87, 85))
	for range scaled(2000, 100) {
		assertCanonicalTextIsKept(t, mustStringify(t, randomDocument(r, 3), ecmajson.Canonical()))
	}
}

func TestCanonicalTextFromNodeComesBackUnchanged(t *testing.T) {
	const canonicalize = `text => (function write(v) {
		if (Array.isArray(v)) return "[" + v.map(write) + "]";
		if (v === null || typeof v !== "object") return JSON.stringify(v);
		return "{" + Object.keys(v).sort().map(key => JSON.stringify(key) + ":" + write(v[key])) + "}";
	})(JSON.parse(text))`
	node, r := oracle.Node(t), rand.New(rand.NewPCG(85, 87))
	for range scaled(500, 50) {
		text, err := json.Marshal(randomDocument(r, 3))
		require.NoError(t, err)
		text, err = node.Call(canonicalize, text)
		require.NoError(t, err)
		assertCanonicalTextIsKept(t, string(text))
	}
}

// randomDocument favours what has more than one spelling or order: integers past 2^53,
// escapes, array indices as keys, and characters that UTF-16 sorts differently.
func randomDocument(r *rand.Rand, depth int) any {
	switch r.IntN(5 + 3*min(depth, 1)) {
	case 0:
		return []any{nil, true, false, negativeZero, 1e21, 1e-7}[r.IntN(6)]
	case 1:
		return math.Round(math.Ldexp(r.NormFloat64(), 48+r.IntN(26)))
	case 2:
		return math.Ldexp(r.Float64(), r.IntN(2090)-1070)
	case 3, 4:
		return randomText(r)
	case 5:
		elements := make([]any, r.IntN(5))
		for i := range elements {
			elements[i] = randomDocument(r, depth-1)
		}
		return elements
	}
	members := map[string]any{}
	for range r.IntN(6) {
		members[randomText(r)] = randomDocument(r, depth-1)
	}
	return members
}

func randomText(r *rand.Rand) string {
	if r.IntN(4) == 0 {
		return strconv.Itoa(r.IntN(20))
	}
	alphabet := []rune("aB<&/\\\"\n\x00\x1f\x7fé\u2028\ufffdｚ😀")
	text := make([]rune, r.IntN(4))
	for i := range text {
		text[i] = alphabet[r.IntN(len(alphabet))]
	}
	return string(text)
}
