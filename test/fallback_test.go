package ecmajson_test

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// answering gives a Fallback that always returns result.
func answering(result any) ecmajson.Option {
	return ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return result, nil })
}

func unwritableValues() map[string]any {
	var pointerRing any
	pointerRing = &pointerRing
	return map[string]any{
		"complex":          1i,
		"bad Number":       json.Number("x"),
		"failing ToJSON":   failingToJSON,
		"failing JSON":     failingJSON{},
		"failing text":     failingText{},
		"malformed output": verbatim(`["` + strings.Repeat("x", 70<<10) + `",`),
		"bad key":          map[failingText]int{{}: 1},
		"ring of pointers": pointerRing,
	}
}

func TestFallbackGetsTheErrorOfTheCallAndTakesTheValuesPlace(t *testing.T) {
	runEach(t, unwritableValues(), func(t *testing.T, bad any) {
		v := objectOf("a", bad, "b", []any{1, bad}, "c", 2)
		assertBothEncode(t, `{"a":"?","b":[1,"?"],"c":2}`, v, answering("?"))
		assertBothEncode(t, `{"b":[1,null],"c":2}`, v, answering(ecmajson.Undefined))
		assertBothEncode(t, `"?"`, bad, answering("?"))
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			nested := box[[]any]{[]any{bad}}
			want := refusals(t, rules, nested)[0]
			message := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { return err.Error() == want.Error(), nil })
			assertEncodes(t, `{"V":[true]}`, rules, nested, message)
			declining := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { return nil, err })
			for _, err := range refusals(t, rules, nested, declining) {
				assert.EqualError(t, err, want.Error())
			}
		})
	})
}

func TestFallbackIsAskedOnlyWhereTheRulesFail(t *testing.T) {
	v := []any{math.NaN(), func() {}}
	assertEncodes(t, `["?","?"]`, ecmajson.Std, v, answering("?"))
	assertEncodes(t, `[null,null]`, ecmajson.JS, v, answering("?"))
	assertBothEncode(t, `"?"`, ecmajson.Undefined, answering("?"))
	shared := &leaf{1}
	assertBothEncode(t, `[{"K":1},{"K":1}]`, []any{shared, shared}, answering("?"))
}

func TestFallbackEndsACycleWhereItFirstCloses(t *testing.T) {
	ring := new(link)
	ring.Next = &link{ring}
	assertBothEncode(t, `[{"next":{"next":"/0/next/next"}},{"next":{"next":"/1/next/next"}}]`, []*link{ring, ring},
		ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
			assert.ErrorIs(t, err, ecmajson.ErrCycle)
			return err.Path, nil
		}))
}

func TestFallbackEndsTooDeepANesting(t *testing.T) {
	var v any
	for range 10005 {
		v = []any{v}
	}
	assertBothEncode(t, strings.Repeat("[", 10000)+"0"+strings.Repeat("]", 10000), v, answering(0))
}

func TestAFaultAnywhereInOutputFailsAllOfIt(t *testing.T) {
	long := `"` + strings.Repeat("x", 70<<10) + `"`
	assertBothEncode(t, `["?"]`, []any{verbatim(`[` + long + `,` + long + `,1e999]`)}, ecmajson.Canonical(), answering("?"))
	assertEncodes(t, `["?"]`, ecmajson.JS, []any{map[string]string{"a": long, "\xfe": "", "\xff": ""}}, answering("?"))
}

func TestNoReferencePointsIntoOutputThatFailed(t *testing.T) {
	shared := &leaf{1}
	assertBothEncode(t, `["?",{"K":1}]`, []any{verbatim(`{"a":0,"b":1e999}`), shared},
		replacing("a", shared), ecmajson.Canonical(), ecmajson.Decycle(), answering("?"))
}

func TestPathsAndLimitsApplyToTheResultOfFallback(t *testing.T) {
	v := box[any]{failingJSON{}}
	assertBothEncode(t, `{"V":{"id":1,"token":"***"}}`, v, answering(shopOwner{1, secretText}), ecmajson.Mask("V.token"))
	assertBothEncode(t, `{}`, v, answering(secretText), ecmajson.Pick("V.id"))
	assertBothEncode(t, `{"V":"ab…"}`, v, answering("abc"), ecmajson.Abridge(ecmajson.Limits{StringBytes: 2}))
	assertRefusedFor(t, ecmajson.ErrTooLarge, ecmajson.JS, v, answering("abc"), ecmajson.MaxBytes(10))
}

func TestAFailingFallbackFailsTheCallAndIsAskedOnce(t *testing.T) {
	errRefused := errors.New("refused")
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		v, calls := []box[any]{{1i}}, 0
		for path, answer := range map[string]func() (any, error){
			"/0/V":   func() (any, error) { return nil, errRefused },
			"/0/V/0": func() (any, error) { return []any{1i}, nil },
		} {
			calls = 0
			assertRefusedAt(t, path, rules, v, ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { calls++; return answer() }))
			assert.Equal(t, 3, calls, "once on each walk")
		}
		assertRefusedFor(t, errRefused, rules, v, ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return nil, errRefused }))
		assertRefusedFor(t, ecmajson.ErrUndefined, rules, 1i, answering(ecmajson.Undefined))
		assertRefusedAt(t, "/0/V", rules, v, answering(0), ecmajson.Fallback(nil))
	})
}

func TestFallbackIsNotAskedAboutOtherFailures(t *testing.T) {
	unasked := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		t.Errorf("it was asked about %v", err)
		return 0, nil
	})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		large := []any{rowsOf(100 << 10), strings.Repeat("x", 70<<10)}
		assertRefusedFor(t, ecmajson.ErrTooLarge, rules, large, unasked, ecmajson.MaxBytes(100))
		assertRefusedFor(t, errHook, rules, large, unasked, ecmajson.Replacer(func(any, string, any) (any, error) { return nil, errHook }))
		assertRefusedAt(t, "", rules, 1, unasked, ecmajson.MaxBytes(-1))
		assert.Equal(t, errWriter, rules(unasked).Write(&flakyWriter{failAt: 1}, large))
		assert.PanicsWithValue(t, "boom", func() { _, _ = rules(unasked).Marshal(jsonHook{func() ([]byte, error) { panic("boom") }}) })
	})
}
