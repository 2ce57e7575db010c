package compare

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// A Family is a few generated types that refer only to each other.
type Family struct {
	Types  []reflect.Type
	Source string // their declarations, to show beside a difference
}

// Passings returns the ways to hand over the value that pointer points to: directly,
// by pointer, and both inside an interface. They differ in what is addressable.
func Passings(pointer reflect.Value) []any {
	direct := pointer.Elem().Interface()
	return []any{direct, pointer.Interface(), &[]any{direct}, map[string]any{"k": pointer.Interface()}}
}

// Families is the test that a generated package runs. It holds valuesPerType values
// of each type to encoding/json, as many again to Node, and as many to a naive filter for paths.
func Families(t *testing.T, families []Family, seed uint64, valuesPerType int) {
	t.Run("GoRules", func(t *testing.T) {
		s := draw.Seeded(seed)
		compareFamilies(t, families, draw.Filler{Source: s}, valuesPerType, func(v any) error {
			return GoRules(v, draw.Pick(s, Indents...))
		})
	})
	t.Run("Law", func(t *testing.T) {
		node := oracle.Node(t)
		compareFamilies(t, families, draw.Filler{Source: draw.Seeded(seed), Lawful: true}, valuesPerType, func(v any) error {
			return Law(node, v)
		})
	})
	t.Run("Paths", func(t *testing.T) {
		s := draw.Seeded(seed)
		compareFamilies(t, families, draw.Filler{Source: s}, valuesPerType, func(v any) error { return Paths(s, v) })
	})
}

func compareFamilies(t *testing.T, families []Family, filler draw.Filler, valuesPerType int, compare func(any) error) {
	var compared, refused int
	for _, family := range families {
		filler.Dynamic = family.Types
		var values []any
		for _, typ := range slices.Repeat(family.Types, valuesPerType) {
			values = append(values, Passings(filler.New(typ))...)
		}
		for _, v := range values {
			compared++
			if Standard(v).Failed() {
				refused++
			}
			if err := compare(v); err != nil {
				t.Errorf("a %T: %v\n%s", v, err, family.Source)
				break
			}
		}
	}
	t.Logf("compared %d values, of which encoding/json refuses %d", compared, refused)
	assert.Less(t, refused, compared/2, "errors hide too much of the output")
}
