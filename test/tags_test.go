package ecmajson_test

import (
	"testing"
	"time"
)

func TestMarshalTagNames(t *testing.T) {
	for _, tag := range []string{
		"name", "-", "-,", "-,omitempty", ",", ",,", "name,", "name,unknown", "name,OMITEMPTY", "name, omitempty",
		"a b", " ", "<a&b>", "$%-/.:;=?@[]^_{|}~", "é", "日本", "7", `a\"b`, `a\\b`, `a\tb`, "'quoted'", "'a,b'",
		"name,omitempty,omitempty", "name,string,omitzero", "omitempty", "name,case:ignore",
	} {
		t.Run(tag, func(t *testing.T) {
			assertLikeEncodingJSON(t, tagged(tag, 0))
			assertLikeEncodingJSON(t, tagged(tag, 1))
		})
	}
}

func TestMarshalClashingTags(t *testing.T) {
	assertAllLikeEncodingJSON(t, map[string]any{
		"two tags cancel":    structOf(member{"A", "x", 1}, member{"B", "x", 2}, member{"C", "", 3}),
		"a tag beats a name": structOf(member{"A", "", 1}, member{"B", "A", 2}),
		"case matters":       structOf(member{"A", "x", 1}, member{"B", "X", 2}),
		"indices stay put":   structOf(member{"A", "b", 1}, member{"B", "2", 2}, member{"C", "1", 3}),
	})
}

func TestMarshalTagOptionsOnEveryKind(t *testing.T) {
	tables := map[string]map[string]any{
		"scalars": scalarValues, "zero tests": zeroTestValues, "containers": containerValues,
		"marshalers": marshalerValues, "times": timeValues, "refused": refusedValues,
	}
	if testing.Short() {
		tables = map[string]map[string]any{"scalars": scalarValues, "zero tests": zeroTestValues}
	}
	runEach(t, tables, func(t *testing.T, values map[string]any) {
		runEach(t, values, func(t *testing.T, v any) {
			if v == nil {
				return // nil has no type to give a field
			}
			for _, option := range []string{",omitempty", ",omitzero", ",string"} {
				assertLikeEncodingJSON(t, tagged(option, v))
				assertLikeEncodingJSON(t, pointerTo(tagged(option, v)))
				assertLikeEncodingJSON(t, tagged(option, pointerTo(v)))
			}
		})
	})
}

func TestMarshalCommasAroundOmittedFields(t *testing.T) {
	type sparse struct {
		A int   `json:",omitempty"`
		B *leaf `json:",omitempty"`
		C struct {
			D string `json:",omitempty"`
			E bool   `json:",omitzero"`
		}
		F []int `json:",omitempty"`
	}
	setters := []func(*sparse){
		func(s *sparse) { s.A = 1 },
		func(s *sparse) { s.B = &leaf{} },
		func(s *sparse) { s.C.D = "d" },
		func(s *sparse) { s.C.E = true },
		func(s *sparse) { s.F = []int{1} },
	}
	for subset := range 1 << len(setters) {
		var v sparse
		for i, set := range setters {
			if subset>>i&1 == 1 {
				set(&v)
			}
		}
		assertLikeEncodingJSON(t, v)
	}
}

// zeroAtOne and zeroAtOneByPointer disagree with their zero values, which shows
// whether IsZero was called.
type (
	zeroAtOne          int
	zeroAtOneByPointer int

	zeroer interface{ IsZero() bool }

	optional[T any] struct {
		Empty T `json:",omitempty"`
		Zero  T `json:",omitzero"`
		Both  T `json:",omitempty,omitzero"`
	}
)

func (z zeroAtOne) IsZero() bool           { return z == 1 }
func (z *zeroAtOneByPointer) IsZero() bool { return *z == 1 }

func optionalOf[T any](v T) optional[T] { return optional[T]{v, v, v} }

var zeroTestValues = map[string]any{
	"IsZero says yes":          zeroAtOne(1),
	"IsZero says no":           zeroAtOne(0),
	"by pointer says yes":      zeroAtOneByPointer(1),
	"by pointer says no":       zeroAtOneByPointer(0),
	"nil with IsZero":          (*zeroAtOne)(nil),
	"nil interface":            optionalOf[zeroer](nil),
	"interface says yes":       optionalOf[zeroer](zeroAtOne(1)),
	"interface holds nil":      optionalOf[zeroer]((*zeroAtOne)(nil)),
	"any holds a zero":         optionalOf[any](0),
	"any hides IsZero":         optionalOf[any](zeroAtOne(1)),
	"zero time with a zone":    time.Time{}.In(time.FixedZone("", 3600)),
	"zero array":               [2]int{},
	"array of negative zero":   [1]float64{negativeZero},
	"struct of negative zero":  box[float64]{negativeZero},
	"struct of an empty slice": box[[]int]{[]int{}},
	"struct of a cut string":   box[string]{string([]byte("abc"))[:0]},
	"only a private field set": withPrivate{before: 1},
}
