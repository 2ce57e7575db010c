//go:build cgo

package incomplete

import (
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

type withToJSON Handle

func (h *withToJSON) ToJSON(key string) (any, error) {
	return fmt.Sprintf("%s=%d", key, Number((*Handle)(h))), nil
}

func keep(_ any, _ string, value any) (any, error) { return value, nil }

// assertEncodes checks both sets of rules, on the compiled path and on the walk.
func assertEncodes(t *testing.T, want string, v any, opts ...ecmajson.Option) {
	t.Helper()
	for _, rules := range []func(...ecmajson.Option) *ecmajson.Config{ecmajson.Std, ecmajson.JS} {
		for _, path := range []ecmajson.Option{nil, ecmajson.Replacer(keep), ecmajson.MaxBytes(1 << 20)} {
			got, err := rules(append([]ecmajson.Option{path}, opts...)...).Marshal(v)
			if assert.NoError(t, err, "a %T", v) {
				assert.Equal(t, want, string(got), "a %T", v)
			}
		}
	}
}

// assertLikeTwins checks that each value gets the text that encoding/json gives its twin.
func assertLikeTwins(t *testing.T, values, twins []any) {
	t.Helper()
	require.Len(t, twins, len(values))
	for i, v := range values {
		want, err := json.Marshal(twins[i])
		require.NoError(t, err)
		assertEncodes(t, string(want), v)
	}
}

// placements returns the pointer p in each kind of position.
func placements[P any](p P) []any {
	type options struct {
		Empty  P `json:",omitempty"`
		Zero   P `json:",omitzero"`
		Quoted P `json:",string"` //nolint:staticcheck // The option must be ignored.
	}
	return []any{
		p, &p, struct{ C P }{p}, &struct{ C P }{p}, struct{ A, B P }{p, p}, struct{ C any }{p},
		struct{ C struct{ C P } }{struct{ C P }{p}}, options{p, p, p}, &options{p, p, p},
		[1]P{p}, []P{p, p}, []any{p, p}, map[string]P{"a": p, "b": p}, map[int]P{1: p}, map[string]any{"a": p},
		map[string][1]P{"a": {p}},
	}
}

// inInterfaces returns its arguments in interfaces that have methods.
func inInterfaces(marshaler json.Marshaler, text encoding.TextMarshaler, zero zeroer) []any {
	return []any{
		struct{ C json.Marshaler }{marshaler},
		[]encoding.TextMarshaler{text},
		struct {
			C zeroer `json:",omitzero"`
		}{zero},
	}
}

func TestPointersAreEncodedAsGoPointersAre(t *testing.T) {
	for name, h := range map[string]*Handle{"nil": nil, "zero": Open(0), "other": Open(2)} {
		t.Run(name, func(t *testing.T) {
			g := twinOf(h)
			assertLikeTwins(t, placements(h), placements(g))
			assertLikeTwins(t, placements((*withJSON)(h)), placements((*twinWithJSON)(g)))
			assertLikeTwins(t, placements((*withText)(h)), placements((*twinWithText)(g)))
			assertLikeTwins(t, placements((*withAppend)(h)), placements((*twinWithAppend)(g)))
			assertLikeTwins(t, placements((*withZero)(h)), placements((*twinWithZero)(g)))
			assertLikeTwins(t,
				inInterfaces((*withJSON)(h), (*withText)(h), (*withZero)(h)),
				inInterfaces((*twinWithJSON)(g), (*twinWithText)(g), (*twinWithZero)(g)))
			assertLikeTwins(t,
				[]any{struct{ *withJSON }{(*withJSON)(h)}, struct{ *Handle }{h}},
				[]any{struct{ *twinWithJSON }{(*twinWithJSON)(g)}, struct{ *twin }{g}})
		})
	}
}

func TestANilPointerAtTheRootIsNull(t *testing.T) {
	got, err := ecmajson.Marshal((*Handle)(nil))
	require.NoError(t, err)
	assert.Equal(t, "null", string(got))
}

func TestPointersAsMapKeys(t *testing.T) {
	one, two := (*withText)(Open(1)), (*withText)(Open(2))
	assertLikeTwins(t,
		[]any{map[*withText]int{one: 1, two: 2, nil: 3}, map[encoding.TextMarshaler]*withText{one: two}},
		[]any{map[*twinWithText]int{{1}: 1, {2}: 2, nil: 3}, map[encoding.TextMarshaler]*twinWithText{&twinWithText{1}: {2}}})
}

func TestToJSON(t *testing.T) {
	h := (*withToJSON)(Open(2))
	assertEncodes(t, `"=2"`, h)
	assertEncodes(t, `{"A":"A=2","B":null,"C":"C=2"}`, struct {
		A, B *withToJSON
		C    ecmajson.ToJSONer
	}{h, nil, h})
	assertEncodes(t, `["0=2",null]`, []*withToJSON{h, nil})
	assertEncodes(t, `{"k":"k=2"}`, map[string]*withToJSON{"k": h})
	assertEncodes(t, `{"k":"k=2","nil":null}`, map[string]any{"k": h, "nil": (*withToJSON)(nil)})
}

func TestToJSONFor(t *testing.T) {
	byType := ecmajson.ToJSONFor(func(h *Handle, _ string) (any, error) { return Number(h), nil })
	byInterface := ecmajson.ToJSONFor(func(z zeroer, _ string) (any, error) { return z.IsZero(), nil })
	h := Open(2)
	assertEncodes(t, `2`, h, byType)
	assertEncodes(t, `[{"C":2},[2,null],{"k":2},2,null]`,
		[]any{struct{ C *Handle }{h}, []*Handle{h, nil}, map[string]*Handle{"k": h}, &h, (*Handle)(nil)}, byType)
	assertEncodes(t, `[true,false,null]`, []*withZero{(*withZero)(Open(0)), (*withZero)(h), nil}, byInterface)
}

func TestAReplacerGetsThePointerItself(t *testing.T) {
	numbers := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		if h, ok := value.(*Handle); ok {
			return Number(h), nil
		}
		return value, nil
	})
	h := Open(2)
	assertEncodes(t, `2`, h, numbers)
	assertEncodes(t, `[{"C":2},[2,null],{"k":2},null]`,
		[]any{struct{ C *Handle }{h}, []*Handle{h, nil}, map[string]*Handle{"k": h}, (*Handle)(nil)}, numbers)
}

func TestAReplacerMayReturnAPointer(t *testing.T) {
	returning := func(result any) ecmajson.Option {
		return ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
			if key == "0" {
				return result, nil
			}
			return value, nil
		})
	}
	assertEncodes(t, `[{"json":3}]`, []int{0}, returning((*withJSON)(Open(3))))
	assertEncodes(t, `[null]`, []int{0}, returning((*Handle)(nil)))
}

func TestGet(t *testing.T) {
	h := Open(2)
	for _, got := range []any{
		ecmajson.Get(struct{ C *Handle }{h}, "C"),
		ecmajson.Get(&struct{ A, C *Handle }{nil, h}, "C"),
		ecmajson.Get([]*Handle{h}, "0"),
		ecmajson.Get([1]*Handle{h}, "0"),
		ecmajson.Get(map[string]*Handle{"k": h}, "k"),
		ecmajson.Get(map[string]any{"k": h}, "k"),
		ecmajson.Get(map[*withText]*Handle{(*withText)(h): h}, "text 2"),
	} {
		require.Equal(t, reflect.TypeOf(h), reflect.TypeOf(got))
		assert.Equal(t, 2, Number(got.(*Handle)))
	}
	assert.True(t, ecmajson.Get([]*Handle{nil}, "0") == nil)
	assert.True(t, ecmajson.Get(h, "k") == ecmajson.Undefined)
	assert.True(t, ecmajson.Get((*Handle)(nil), "k") == ecmajson.Undefined)
}

func TestASequenceOfPointers(t *testing.T) {
	assertEncodes(t, `[{"json":1},null]`, ecmajson.Seq[*withJSON](func(yield func(*withJSON) bool) {
		_ = yield((*withJSON)(Open(1))) && yield(nil)
	}))
}
