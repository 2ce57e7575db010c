package ecmajson_test

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

type limits = ecmajson.Limits

func TestAbridgeCutsEveryKindOfContainerAlike(t *testing.T) {
	runEach(t, shopForms(t), func(t *testing.T, v any) {
		for limits, want := range map[limits]string{
			{}: shopText,
			{Bytes: len(shopText), Depth: 3, Items: 3, StringBytes: 1}: shopText,
			{Bytes: math.MaxInt, StringBytes: math.MaxInt}:             shopText,

			{Depth: 1}:  `{"id":1,"items":"…","owner":"…"}`,
			{Depth: 2}:  `{"id":1,"items":["…","…"],"owner":{"id":4,"token":"t"}}`,
			{Items: 1}:  `{"id":1,"…":"…"}`,
			{Bytes: 5}:  `"…"`,
			{Bytes: 13}: `{"…":"…"}`,
			{Bytes: 20}: `{"id":1,"…":"…"}`,
			{Bytes: 58}: `{"id":1,"items":[{"id":2,"name":"a"},"…"],"…":"…"}`,
		} {
			assertBothEncode(t, want, v, ecmajson.Abridge(limits))
		}
	})
}

func TestAbridgeCountsOnlyItemsThatAreWritten(t *testing.T) {
	one := ecmajson.Abridge(limits{Items: 1})
	assertBothEncode(t, `{"b":1}`, objectOf("a", ecmajson.Undefined, "b", 1, "c", becomes(ecmajson.Undefined), "d", 2), one, ecmajson.Omit("d"))
	assertBothEncode(t, `{"a":1,"…":"…"}`, objectOf("a", 1, "b", 2), one, ecmajson.Mask("b"))
	assertBothEncode(t, `[null,"…"]`, []any{ecmajson.Undefined, 1}, one)
	assertBothEncode(t, `{"😀":1,"…":"…"}`, objectOf("\uffff", 2, "😀", 1), one, ecmajson.SortKeys())
	assertBothEncode(t, "[\n 1,\n \"…\"\n]", []int{1, 2}, one, ecmajson.Space(1))
}

func TestAValueThatIsCutCannotFail(t *testing.T) {
	runEach(t, unwritableValues(), func(t *testing.T, bad any) {
		assertBothEncode(t, `{"a":1,"…":"…"}`, objectOf("a", 1, "b", bad), ecmajson.Abridge(limits{Items: 1}))
	})
	ring := new(link)
	ring.Next = ring
	assertBothEncode(t, `{"next":"…"}`, ring, ecmajson.Abridge(limits{Depth: 1}))
	assertRefusedAt(t, "/next", ecmajson.JS, ring, ecmajson.Abridge(limits{Depth: 2}))
}

func TestAbridgeCutsStringsBetweenCharactersBeforeEscaping(t *testing.T) {
	four := ecmajson.Abridge(limits{StringBytes: 4})
	assertBothEncode(t, `["abcd","abcd…","a€…","a…","\n\n\n\n…"]`, []string{"abcd", "abcde", "a€b", "a😀", "\n\n\n\n\n"}, four)
	assertBothEncode(t, `["AAAA…","2013…","abcd…","abcd…","abcd…"]`,
		[]any{make([]byte, 4), augustMidnight, textual{"abcde"}, verbatim(`"\u0061bcde"`), mustRaw(t, `"abcde"`)}, four)
	assertBothEncode(t, `{"long key":123456789}`, map[string]int{"long key": 123456789}, four)
	assertBothEncode(t, `{"V":"\"abc…"}`, quotedBox[string]{strings.Repeat("abc", 100)}, four)
	for _, v := range []any{leaf{}, verbatim(`{"K":0}`)} {
		assertBothEncode(t, `{"K":"**…"}`, v, ecmajson.Mask("K"), ecmajson.Abridge(limits{StringBytes: 2}))
	}
	assertEncodes(t, `"a…"`, ecmajson.JS, "a\xed\xa0\xbd\xed\xb8\x80", four)
}

func TestAbridgeDoesNotCopyAKeyThatCannotFit(t *testing.T) {
	v := []any{map[string]int{"a": 1, strings.Repeat("x", 4<<20): 2}, 3}
	assert.Less(t, allocatedBy(func() {
		assertBothEncode(t, `[{"a":1,"…":"…"},"…"]`, v, ecmajson.Abridge(limits{Bytes: 1000}))
		assertBothEncode(t, `[{"a":1,"…":"…"},"…"]`, v, ecmajson.Abridge(limits{Bytes: 1000, Items: 2}))
	}), uint64(1<<20))
}

func TestTheLimitOnBytesSplitsNoNumberAndNoEscape(t *testing.T) {
	assertBothEncode(t, `["…"]`, []int{1234567890}, ecmajson.Abridge(limits{Bytes: 11}))
	assertBothEncode(t, `"…"`, 123456, ecmajson.Abridge(limits{Bytes: 5}))
	assertBothEncode(t, `"a…"`, "a\x00\x00", ecmajson.Abridge(limits{Bytes: 11}))
	assertEncodes(t, `"a…"`, ecmajson.Std, verbatim(`"a\ud83d\ude00bcde"`), ecmajson.Abridge(limits{Bytes: 17}))
}

func TestAbridgeKeepsTheSpellingOfOutputThatFits(t *testing.T) {
	assertEncodes(t, `{"\u0061":1.0}`, ecmajson.Std, verbatim(`{"\u0061":1.0}`), ecmajson.Abridge(limits{Items: 1, Bytes: 14}))
	const repeating = `{"a":[["abc",2,3]],"a":0}`
	for limits, want := range map[limits]string{
		{Depth: 3, Items: 3, StringBytes: 3}: repeating, {Depth: 2}: `{"a":0}`, {Items: 2}: `{"a":0}`, {StringBytes: 2}: `{"a":0}`,
	} {
		got, err := ecmajson.Std(ecmajson.Abridge(limits)).Marshal(verbatim(repeating))
		require.NoError(t, err)
		assert.Equal(t, want, string(got), "%+v", limits)
	}
}

func TestAbridgeWritesValidUTF8(t *testing.T) {
	values := []any{verbatim("{\"\xff\":\"\xed\xa0\x80\"}"), "\xff", textual{"\xff"}, map[string]int{"\xff": 1}}
	if raw, err := ecmajson.RawJSON("\"\xff\xed\xa0\x80\""); err == nil {
		values = append(values, raw)
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, opts := range walks(ecmajson.Abridge(limits{})) {
			text, err := rules(opts...).Marshal(values)
			require.NoError(t, err)
			assert.True(t, json.Valid(text) && utf8.Valid(text), "%q", text)
		}
	})
}

func TestAbridgeNeverCutsAReference(t *testing.T) {
	shared := &leaf{1}
	v := []any{shared, []any{shared}}
	const whole = `[{"K":1},[{"$ref":"$[0]"}]]`
	assertBothEncode(t, whole, v, ecmajson.Decycle(), ecmajson.Abridge(limits{Depth: 2, StringBytes: 1}))
	assertBothEncode(t, `[{"K":1},["…"]]`, v, ecmajson.Decycle(), ecmajson.Abridge(limits{Bytes: len(whole) - 1}))
	assertBothEncode(t, `[["…"],{"K":1}]`, []any{[]any{shared}, shared}, ecmajson.Decycle(), ecmajson.Abridge(limits{Depth: 2}))
}

func TestAbridgeRefusesWhatWouldBreakItsPromises(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for message, opts := range map[string]options{
			"Bytes:4":        {ecmajson.Abridge(limits{Bytes: 4})},
			"Bytes:-1":       {ecmajson.Abridge(limits{Bytes: -1})},
			"Depth:-1":       {ecmajson.Abridge(limits{Depth: -1})},
			"Items:-1":       {ecmajson.Abridge(limits{Items: -1})},
			"StringBytes:-1": {ecmajson.Abridge(limits{StringBytes: -1})},
			"Canonical":      {ecmajson.Abridge(limits{}), ecmajson.Canonical()},
			`"--"`:           {ecmajson.Abridge(limits{}), ecmajson.Gap("--")},
		} {
			assert.ErrorContains(t, refusals(t, rules, 1, opts...)[0], message)
		}
		encoder := rules(ecmajson.Abridge(limits{Bytes: 20})).NewEncoder(io.Discard)
		encoder.SetIndent("", " ")
		require.NoError(t, encoder.Encode(rowsOf(1000)))
		encoder.SetIndent(">", " ")
		assert.ErrorContains(t, encoder.Encode(rowsOf(1000)), "white space")
	})
}

// BenchmarkAbridge should take the same time for both sizes of text.
func BenchmarkAbridge(b *testing.B) {
	config := ecmajson.JS(ecmajson.Abridge(limits{Bytes: 4 << 10}))
	for _, size := range []struct {
		name  string
		bytes int
	}{{"100KB", 100e3}, {"100MB", 100e6}} {
		b.Run(size.name, func(b *testing.B) {
			rows := rowsOf(size.bytes)
			b.ReportAllocs()
			for b.Loop() {
				_, err := config.Marshal(rows)
				require.NoError(b, err)
			}
		})
	}
}
