package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

func TestTheLastOptionOfAKindWins(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `2`, rules, 0, replacing("", 1), replacing("", 2))
		assertEncodes(t, `{"b":2}`, rules, objectOf("a", 1, "b", 2), ecmajson.Allowlist("a"), ecmajson.Allowlist("b"))
		assertEncodes(t, "[\n\t1\n]", rules, []int{1}, ecmajson.Space(2), ecmajson.Gap("\t"))
		assertEncodes(t, "[1]", rules, []int{1}, ecmajson.Gap("\t"), ecmajson.Space(0))
		assertEncodes(t, `"<"`, rules, "<", ecmajson.EscapeHTML(true), ecmajson.EscapeHTML(false))
		assertEncodes(t, `"\u2028"`, rules, "\u2028", ecmajson.EscapeLineSeparators(false), ecmajson.EscapeLineSeparators(true))
		assertEncodes(t, `"2013-08-28"`, rules, augustMidnight, ecmajson.Dates(ecmajson.DateISO), ecmajson.Dates(ecmajson.DateOnly))
		assertEncodes(t, `60`, rules, time.Hour, ecmajson.Durations(0), ecmajson.Durations(time.Minute))
		assertEncodes(t, `9007199254740993`, rules, int64(1<<53+1),
			ecmajson.BigInts(ecmajson.BigIntError), ecmajson.BigInts(ecmajson.BigIntExact))
	})
}

func TestNilOptionsMeanNone(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `1`, rules, 1, nil)
		assertEncodes(t, `1`, rules, 1, replacing("", 2), ecmajson.Replacer(nil))
	})
}

func TestMeaninglessOptionsFailEveryCall(t *testing.T) {
	runEach(t, map[string]ecmajson.Option{
		"unknown BigIntMode": ecmajson.BigInts(99),
		"unknown DateFormat": ecmajson.Dates(99),
		"unit of zero":       ecmajson.Durations(0),
		"negative unit":      ecmajson.Durations(-time.Second),
	}, func(t *testing.T, meaningless ecmajson.Option) {
		_, err := ecmajson.Stringify(1, meaningless)
		assert.IsType(t, &ecmajson.PathError{}, err)

		underBothRules(t, func(t *testing.T, rules ruleSet) {
			assertRefusedAt(t, "", rules, 1, meaningless)
			config := rules(meaningless)
			dst, err := config.Append([]byte("x"), 1)
			assert.Equal(t, "x", string(dst))
			assert.IsType(t, &ecmajson.PathError{}, err)
			assert.IsType(t, &ecmajson.PathError{}, config.Write(io.Discard, 1))
			assert.IsType(t, &ecmajson.PathError{}, config.NewEncoder(io.Discard).Encode(1))
		})
	})
}

func TestSpaceAndGapAreCappedUnderGoRulesToo(t *testing.T) {
	assertEncodes(t, nodeSays(t, `JSON.stringify([1], null, 99)`), ecmajson.Std, []int{1}, ecmajson.Space(99))
	assertEncodes(t, nodeSays(t, `JSON.stringify([1], null, "0123456789ab")`), ecmajson.Std, []int{1}, ecmajson.Gap("0123456789ab"))
}

func TestEscapesReachEveryString(t *testing.T) {
	const (
		html, escapedHTML             = "<>&", `\u003c\u003e\u0026`
		separators, escapedSeparators = "\u2028\u2029", `\u2028\u2029`
		text                          = html + separators
	)
	// Each carrier is written as its key, with the text in place of the verb.
	carriers := map[string][]any{
		`"%s"`:       {text, namedString(text), textual{text}, verbatim(`"` + text + `"`), mustRaw(t, `"`+text+`"`), becomes(text)},
		`{"%s":1}`:   {map[string]int{text: 1}, map[textual]int{{text}: 1}, objectOf(text, 1), verbatim(`{"` + text + `":1}`)},
		`{"V":"%s"}`: {box[string]{text}, map[string]any{"V": text}},
	}
	assertAll := func(t *testing.T, want string, rules ruleSet, opts ...ecmajson.Option) {
		t.Helper()
		for format, values := range carriers {
			for _, v := range values {
				assertEncodes(t, fmt.Sprintf(format, want), rules, v, opts...)
			}
		}
	}

	assertAll(t, text, ecmajson.JS)
	assertAll(t, escapedHTML+escapedSeparators, ecmajson.Std)
	assertAll(t, escapedHTML+separators, ecmajson.JS, ecmajson.EscapeHTML(true))
	assertAll(t, html+escapedSeparators, ecmajson.JS, ecmajson.EscapeLineSeparators(true))
	assertAll(t, escapedHTML+separators, ecmajson.Std, ecmajson.EscapeLineSeparators(false))
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertAll(t, text, rules, ecmajson.EscapeHTML(false), ecmajson.EscapeLineSeparators(false))
		assertAll(t, html+escapedSeparators, rules, ecmajson.EscapeHTML(false), ecmajson.EscapeLineSeparators(true))
		assertEncodes(t, `{"`+escapedHTML+`":1}`, rules, tagged(html, 1), ecmajson.EscapeHTML(true))
		assertEncodes(t, `{"`+html+`":1}`, rules, tagged(html, 1), ecmajson.EscapeHTML(false))
	})
}

func TestStdWithoutHTMLEscapesIsEncodingJSONsEncoder(t *testing.T) {
	v := []any{"<\u2028", verbatim("\"<\u2028\""), quotedBox[string]{"<\u2028"}, map[string]int{"<\u2028": 1}}
	line := encodeUnescaped(json.NewEncoder, v).text
	assertEncodes(t, line[:len(line)-1], ecmajson.Std, v, ecmajson.EscapeHTML(false))
}

func TestNilAsEmpty(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for want, values := range map[string][]any{
			`[]`:   {[]int(nil), []any(nil), []leaf(nil), nestedList(nil), new([]string(nil)), becomes([]int(nil))},
			`{}`:   {map[string]int(nil), map[string]any(nil), map[int]leaf(nil)},
			`""`:   {[]byte(nil), namedBytes(nil)},
			`null`: {(*[]int)(nil), (*ecmajson.Object)(nil), json.RawMessage(nil)},
		} {
			for _, v := range values {
				assertEncodes(t, want, rules, v, ecmajson.NilAsEmpty())
				assertEncodes(t, `{"V":`+want+`}`, rules, tagged("", v), ecmajson.NilAsEmpty())
				assertEncodes(t, "[\n "+want+"\n]", rules, []any{v}, ecmajson.NilAsEmpty(), ecmajson.Space(1))
			}
		}
		assertEncodes(t, `{}`, rules, tagged(",omitzero", []int(nil)), ecmajson.NilAsEmpty())
	})
}

func TestBigInts(t *testing.T) {
	for digits, values := range map[string][]any{
		"9007199254740992":          {int64(1 << 53), uint64(1 << 53), json.Number("9007199254740992")},
		"-9007199254740993":         {int64(-1<<53 - 1), new(int64(-1<<53 - 1)), verbatim("-9007199254740993")},
		"-9223372036854775808":      {int64(math.MinInt64), time.Duration(math.MinInt64)},
		"18446744073709551615":      {uint64(math.MaxUint64), becomes(uint64(math.MaxUint64))},
		"1234567890123456789012345": {json.Number("1234567890123456789012345"), json.RawMessage("1234567890123456789012345")},
	} {
		rounded := nodeSays(t, "JSON.stringify("+digits+")")
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			for _, v := range values {
				for mode, want := range map[ecmajson.BigIntMode]string{
					ecmajson.BigIntExact: digits, ecmajson.BigIntRound: rounded, ecmajson.BigIntString: `"` + digits + `"`,
				} {
					assertEncodes(t, want, rules, v, ecmajson.BigInts(mode))
					assertEncodes(t, `{"V":`+want+`}`, rules, tagged("", v), ecmajson.BigInts(mode))
				}
				assertRefusedAt(t, "/V", rules, tagged("", v), ecmajson.BigInts(ecmajson.BigIntError))
			}
		})
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `[1,"9007199254740992"]`, rules, []int64{1, 1 << 53}, ecmajson.BigInts(ecmajson.BigIntString))
		assertEncodes(t, `{"a":["9007199254740992"]}`, rules, verbatim(`{"a":[9007199254740992]}`), ecmajson.BigInts(ecmajson.BigIntString))
	})
}

func TestWhatIsNeverABigInteger(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, mode := range []ecmajson.BigIntMode{ecmajson.BigIntRound, ecmajson.BigIntString, ecmajson.BigIntError} {
			for want, v := range map[string]any{
				`[9007199254740991,-9007199254740991]`: []int64{1<<53 - 1, 1 - 1<<53},
				`[9007199254740991]`:                   verbatim("[9007199254740991]"),
				`-9007199254740991`:                    json.Number("-9007199254740991"),
				`100000000000000000000`:                1e20,
				`1e+30`:                                json.Number("1e+30"),
				`9007199254740993`:                     mustRaw(t, "9007199254740993"),
				`{"9007199254740993":1}`:               map[int64]int{1<<53 + 1: 1},
				`{"V":"9007199254740993"}`:             quotedBox[int64]{1<<53 + 1},
				`{"V":"9007199254740995"}`:             quotedBox[json.Number]{"9007199254740995"},
			} {
				assertEncodes(t, want, rules, v, ecmajson.BigInts(mode))
			}
		}
	})
}

func TestDates(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for format, want := range map[ecmajson.DateFormat]string{
			ecmajson.DateISO:       `"2013-08-27T22:00:00.000Z"`,
			ecmajson.DateWallClock: `"2013-08-28T00:00:00.000Z"`,
			ecmajson.DateOnly:      `"2013-08-28"`,
		} {
			dates := ecmajson.Dates(format)
			assertEncodes(t, want, rules, augustMidnight, dates)
			assertEncodes(t, `[`+want+`,null]`, rules, []*time.Time{&augustMidnight, nil}, dates)
			assertEncodes(t, `{"V":`+want+`}`, rules, box[json.Marshaler]{&augustMidnight}, dates)
			assertEncodes(t, `{}`, rules, tagged(",omitzero", time.Time{}), dates)
		}
		farOff := time.Date(10000, 1, 2, 0, 0, 0, 0, time.UTC)
		assertEncodes(t, `"+010000-01-02T00:00:00.000Z"`, rules, farOff, ecmajson.Dates(ecmajson.DateISO))
		assertEncodes(t, `"+010000-01-02"`, rules, farOff, ecmajson.Dates(ecmajson.DateOnly))
	})
}

func TestDurations(t *testing.T) {
	type renamedDuration time.Duration
	seconds := ecmajson.Durations(time.Second)
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `1000000000`, rules, time.Second)
		assertEncodes(t, `[72000,1.5,-0.25,0,1e-9]`, rules,
			[]time.Duration{20 * time.Hour, 1500 * time.Millisecond, -250 * time.Millisecond, 0, 1}, seconds)
		assertEncodes(t, `[60,{"V":60},{"a":60}]`, rules,
			[]any{new(time.Minute), box[fmt.Stringer]{time.Minute}, map[string]time.Duration{"a": time.Minute}}, seconds)
		assertEncodes(t, `{"V":"1.5"}`, rules, quotedBox[time.Duration]{1500 * time.Millisecond}, seconds)
		assertEncodes(t, nodeSays(t, `JSON.stringify(1 / 3)`), rules, time.Second, ecmajson.Durations(3*time.Second))

		// A float64 cannot hold this quotient.
		assertEncodes(t, `9007199254740993`, rules, time.Duration(2*(1<<53+1)), ecmajson.Durations(2))

		assertEncodes(t, `1000000000`, rules, renamedDuration(time.Second), seconds)
		assertEncodes(t, `{"1000000000":1}`, rules, map[time.Duration]int{time.Second: 1}, seconds)
	})
}
