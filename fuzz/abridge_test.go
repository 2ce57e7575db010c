package fuzz_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/wire"
)

const mark = "…"

// An item is an element or a member.
type item struct {
	key   string
	value any
}

var markItem = item{mark, mark}

// itemsOf takes a parsed array or object apart. build makes another of its kind, and is nil for any other value.
func itemsOf(v any) (items []item, build func(...item) any) {
	switch v := v.(type) {
	case []any:
		for _, element := range v {
			items = append(items, item{value: element})
		}
		return items, func(items ...item) any {
			array := []any{}
			for _, it := range items {
				array = append(array, it.value)
			}
			return array
		}
	case *ecmajson.Object:
		for key, value := range v.All() {
			items = append(items, item{key, value})
		}
		return items, func(items ...item) any {
			object := new(ecmajson.Object)
			for _, it := range items {
				object.Set(it.key, it.value)
			}
			return object
		}
	}
	return nil, nil
}

// cutsOf lists every marked way to keep only a start of v, from the least that is kept to the most.
func cutsOf(v any) (cuts []any) {
	if s, ok := v.(string); ok {
		for at, size := 0, 0; at < len(s); at += size {
			_, size = wire.DecodeWTF8(s[at:])
			cuts = append(cuts, s[:at]+mark)
		}
		return cuts
	}
	items, build := itemsOf(v)
	if build != nil {
		cuts = append(cuts, mark)
	}
	for i, it := range items {
		cuts = append(cuts, build(append(items[:i:i], markItem)...))
		for _, cut := range cutsOf(it.value) {
			kept := append(items[:i:i], item{it.key, cut})
			if i < len(items)-1 {
				kept = append(kept, markItem)
			}
			cuts = append(cuts, build(kept...))
		}
	}
	return cuts
}

// shorten applies every limit but that on bytes to a parsed value inside depth containers.
func shorten(v any, limits ecmajson.Limits, depth int) any {
	if s, ok := v.(string); ok && limits.StringBytes != 0 && len(s) > limits.StringBytes {
		for _, cut := range slices.Backward(cutsOf(s)) {
			if len(cut.(string))-len(mark) <= limits.StringBytes {
				return cut
			}
		}
	}
	items, build := itemsOf(v)
	switch {
	case build == nil:
		return v
	case limits.Depth != 0 && depth >= limits.Depth:
		return mark
	}
	for i := range items {
		items[i].value = shorten(items[i].value, limits, depth+1)
	}
	if limits.Items != 0 && len(items) > limits.Items {
		items = append(items[:limits.Items], markItem)
	}
	return build(items...)
}

func drawLimits(s *draw.Source, length int) ecmajson.Limits {
	return ecmajson.Limits{
		Bytes:       draw.Pick(s, 0, 5+s.Below(length+1), 5+s.Below(40), max(5, length-s.Below(3))),
		Depth:       draw.Pick(s, 0, 0, 0, 1+s.Below(4)),
		Items:       draw.Pick(s, 0, 0, 0, 1+s.Below(4)),
		StringBytes: draw.Pick(s, 0, 0, 0, 1+s.Below(30)),
	}
}

// allowingEscapedMark raises a limit on bytes to the least that EscapeNonASCII accepts.
func allowingEscapedMark(limits ecmajson.Limits) ecmajson.Limits {
	if limits.Bytes != 0 {
		limits.Bytes = max(limits.Bytes, len(`"\u2026"`))
	}
	return limits
}

func (s setup) abridged(limits ecmajson.Limits) setup {
	return s.with(ecmajson.Abridge(limits), fmt.Sprintf("Abridge(%+v)", limits))
}

func TestAbridgeKeepsAsMuchAsFits(t *testing.T) {
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		v := draw.Pick(s, twinMaker{s, new(callLog)}.member(3).value,
			drawPointer(uint16(s.Uint64()), draw.Filler{Source: s, Lawful: true}).Interface())
		space := ecmajson.Space(draw.Pick(s, 0, 0, 1, 3))
		ascii := s.OneIn(3)
		escape := ecmajson.EscapeNonASCII(ascii)
		plain := setup{}.with(space, "Space").with(escape, "EscapeNonASCII")
		whole := marshalOutcome(plain.config(), v)
		if whole.Failed() || len(whole.Text) > 1500 { // The model takes quadratic time.
			return
		}
		limits := drawLimits(s, len(whole.Text))
		if ascii {
			limits = allowingEscapedMark(limits)
		}
		if !utf8.ValidString(whole.Text) || slices.Contains([]rune(whole.Text), utf8.RuneError) || strings.Contains(whole.Text, `\ufffd`) {
			limits.StringBytes = 0 // The output no longer tells how many bytes the string had.
		}
		shortened := shorten(parseExactly(t, whole.Text), limits, 0)
		want := stringify(t, shortened, space, escape)
		for _, cut := range slices.Backward(append([]any{mark}, cutsOf(shortened)...)) {
			if limits.Bytes == 0 || len(want) <= limits.Bytes {
				break
			}
			want = stringify(t, cut, space, escape)
		}
		for _, hook := range []ecmajson.Option{nil, compare.Identity} {
			got := marshalOutcome(plain.abridged(limits).config(hook), v)
			require.Equal(t, compare.Outcome{Text: want}, got, "%+v, with a replacer: %t\n%s", limits, hook != nil, whole.Text)
		}
	})
}

func TestAbridgeIsValidAndWithinItsLimitsUnderAnyOptions(t *testing.T) {
	runCases(t, 2*caseCount(), func(t *testing.T, s *draw.Source) {
		plain, v := drawSetup(s).abridged(ecmajson.Limits{}).with(ecmajson.MaxBytes(0), "MaxBytes[0]"), drawSubject(s)
		unlimited := marshalOutcome(plain.config(), v)
		if unlimited.Failed() {
			return
		}
		limits := drawLimits(s, len(unlimited.Text))
		if plain.has("EscapeNonASCII") {
			limits = allowingEscapedMark(limits)
		}
		setup := plain.abridged(limits)
		got := requireConfigAgrees(t, setup, setup.config(), v)
		require.False(t, got.Failed(), "%v: %v", setup, got)
		require.True(t, json.Valid([]byte(got.Text)) && utf8.ValidString(got.Text), "%v: %q", setup, got.Text)
		if limits.Bytes != 0 {
			require.LessOrEqual(t, len(got.Text), limits.Bytes, "%v: %q", setup, got.Text)
		}
		if limits == (ecmajson.Limits{Bytes: limits.Bytes}) && len(unlimited.Text) <= limits.Bytes {
			require.Equal(t, unlimited, got, "%v", setup)
		}
	})
}

func TestAbridgeChangesNothingThatFits(t *testing.T) {
	runCases(t, 2*caseCount(), func(t *testing.T, s *draw.Source) {
		plain, v := setup{goRules: !s.OneIn(3)}, draw.Pick(s, drawSubject(s), any(verbatim(s.Document(3))))
		plain = plain.with(ecmajson.Space(s.Below(2)), "Space")
		if whole := marshalOutcome(plain.config(), v); !whole.Failed() && utf8.ValidString(whole.Text) {
			n := max(5, len(whole.Text))
			setup := plain.abridged(ecmajson.Limits{Bytes: n, Depth: n, Items: n, StringBytes: 2 * n})
			requireSameOutcome(t, setup, "Abridge", whole, marshalOutcome(setup.config(), v))
		}
	})
}

func TestMaxBytesIsExactUnderAnyOptions(t *testing.T) {
	runCases(t, 2*caseCount(), func(t *testing.T, s *draw.Source) {
		setup, v := drawSetup(s).with(draw.Pick(s, nil, compare.Identity), "perhaps Identity"), drawSubject(s)
		whole := marshalOutcome(setup.config(ecmajson.MaxBytes(0)), v)
		if whole.Failed() || len(whole.Text) < 2 {
			return
		}
		exact := requireConfigAgrees(t, setup, setup.config(ecmajson.MaxBytes(len(whole.Text))), v)
		// A marshaler's output may be refused for its size before the fault that a Fallback would mend is met.
		if !marshalOutcome(setup.config(ecmajson.MaxBytes(0), ecmajson.Fallback(nil)), v).Failed() {
			requireSameOutcome(t, setup, "MaxBytes", whole, exact)
		}
		_, err := setup.config(ecmajson.MaxBytes(len(whole.Text) - 1)).Marshal(v)
		require.ErrorIs(t, err, ecmajson.ErrTooLarge, "%v", setup)
	})
}
