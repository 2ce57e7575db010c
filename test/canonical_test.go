package ecmajson_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func TestCanonicalNumbersOfRFC8785AppendixB(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for bits, want := range map[uint64]string{
			0x0000000000000000: "0",
			0x8000000000000000: "0",
			0x0000000000000001: "5e-324",
			0x8000000000000001: "-5e-324",
			0x7fefffffffffffff: "1.7976931348623157e+308",
			0xffefffffffffffff: "-1.7976931348623157e+308",
			0x4340000000000000: "9007199254740992",
			0xc340000000000000: "-9007199254740992",
			0x4430000000000000: "295147905179352830000",
			0x44b52d02c7e14af5: "9.999999999999997e+22",
			0x44b52d02c7e14af6: "1e+23",
			0x44b52d02c7e14af7: "1.0000000000000001e+23",
			0x444b1ae4d6e2ef4e: "999999999999999700000",
			0x444b1ae4d6e2ef4f: "999999999999999900000",
			0x444b1ae4d6e2ef50: "1e+21",
			0x3eb0c6f7a0b5ed8c: "9.999999999999997e-7",
			0x3eb0c6f7a0b5ed8d: "0.000001",
			0x41b3de4355555553: "333333333.3333332",
			0x41b3de4355555554: "333333333.33333325",
			0x41b3de4355555555: "333333333.3333333",
			0x41b3de4355555556: "333333333.3333334",
			0x41b3de4355555557: "333333333.33333343",
			0xbecbf647612f3696: "-0.0000033333333333333333",
			0x43143ff3c1cb0959: "1424953923781206.2",
		} {
			assertEncodes(t, want, rules, math.Float64frombits(bits), ecmajson.Canonical())
		}
		for _, bits := range []uint64{0x7fffffffffffffff, 0x7ff0000000000000} {
			assertRefusedAt(t, "", rules, math.Float64frombits(bits), ecmajson.Canonical())
		}
	})
}

func TestCanonicalSortsAllKeysByUTF16(t *testing.T) {
	// Byte order would put the last two the other way round.
	const want = `{"":0,"10":1,"9":2,"B":3,"a":4,"𐐀":5,"ｚ":6}`
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{
			map[string]int{"ｚ": 6, "𐐀": 5, "a": 4, "B": 3, "9": 2, "10": 1, "": 0},
			map[string]any{"ｚ": 6, "𐐀": 5, "a": 4, "B": 3, "9": 2, "10": 1, "": 0},
			objectOf("ｚ", 6, "𐐀", 5, "a", 4, "B", 3, "9", 2, "10", 1, "", 0),
			verbatim(`{"ｚ":6,"𐐀":5,"a":4,"B":3,"9":2,"10":1,"":0}`),
		} {
			assertEncodes(t, want, rules, v, ecmajson.Canonical())
		}
		fields := structOf(member{"A", "ｚ", 6}, member{"B", "𐐀", 5}, member{"C", "9", 2}, member{"D", "10", 1})
		assertEncodes(t, `{"10":1,"9":2,"𐐀":5,"ｚ":6}`, rules, fields, ecmajson.Canonical())
		assertEncodes(t, `{"10":1,"9":2}`, rules, map[int]int{9: 2, 10: 1}, ecmajson.Canonical())
	})
}

func TestCanonicalOverridesOtherOptions(t *testing.T) {
	v := objectOf("c", 0, "b", "<\u2028", "a", []int{1})
	const want = "{\"a\":[1],\"b\":\"<\u2028\"}"
	others := options{
		ecmajson.Space(2), ecmajson.EscapeHTML(true), ecmajson.EscapeLineSeparators(true), ecmajson.Allowlist("b", "a"),
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, want, rules, v, append(options{ecmajson.Canonical()}, others...)...)
		assertEncodes(t, want, rules, v, append(others, ecmajson.Canonical())...)

		var out strings.Builder
		encoder := rules(ecmajson.Canonical(), ecmajson.Allowlist("a", "b")).NewEncoder(&out)
		encoder.SetIndent(">", "\t")
		encoder.SetEscapeHTML(true)
		require.NoError(t, encoder.Encode(v))
		assert.Equal(t, want+"\n", out.String())
	})
}

func TestCanonicalReencodes(t *testing.T) {
	v := []any{
		negativeZero, float32(negativeZero), mustRaw(t, "1.50"), mustRaw(t, `"\u0041\/"`), json.Number("1E2"),
		verbatim(`{ "b": -0.0, "a": "\u003c" }`),
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `[0,0,1.5,"A/",100,{"a":"<","b":0}]`, rules, v, ecmajson.Canonical())
	})
}

func TestCanonicalRefusesWhatHasNoCanonicalForm(t *testing.T) {
	refused := map[string]any{
		"NaN":                          math.NaN(),
		"infinity":                     float32(math.Inf(-1)),
		"overflow in a Number":         json.Number("1e999"),
		"overflow in a Raw":            mustRaw(t, "1e999"),
		"overflow from a marshaler":    verbatim("1e999"),
		"lone surrogate":               "\xed\xa0\x80",
		"lone surrogate in a Raw":      mustRaw(t, `"\ud800"`),
		"lone surrogate, marshaled":    verbatim(`"\udc00"`),
		"invalid UTF-8":                "a\xff",
		"invalid UTF-8 as text":        textual{"\xff"},
		"invalid UTF-8, marshaled":     verbatim("\"\xff\""),
		"invalid UTF-8, quoted":        quotedBox[string]{"\xff"},
		"invalid UTF-8 in a key":       map[string]int{"\xff": 1},
		"invalid UTF-8 in an Object":   objectOf("\xff", 1),
		"colliding keys":               map[constantKey]int{1: 1, 2: 2},
		"big integer":                  int64(1 << 53),
		"big integer in a Number":      json.Number("9007199254740993"),
		"big integer from a marshaler": verbatim("[9007199254740993]"),
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		runEach(t, refused, func(t *testing.T, v any) {
			for _, err := range refusals(t, rules, []any{0, v}, ecmajson.Canonical()) {
				assert.Regexp(t, "^/1", err.Path)
			}
		})
	})
}

func TestCanonicalTakesABigIntegerRoundedOrQuoted(t *testing.T) {
	const big = int64(1<<53 + 1)
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `9007199254740992`, rules, big, ecmajson.Canonical(), ecmajson.BigInts(ecmajson.BigIntRound))
		assertEncodes(t, `"9007199254740993"`, rules, big, ecmajson.BigInts(ecmajson.BigIntString), ecmajson.Canonical())
		assertRefusedAt(t, "", rules, big, ecmajson.Canonical(), ecmajson.BigInts(ecmajson.BigIntExact))
	})
}
