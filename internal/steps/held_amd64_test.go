//go:build !purego && !race

package steps_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/steps"
)

type (
	shape interface{ corners() int }

	square struct {
		Side  int
		When  *time.Time `json:",omitempty"` // which the loop leaves to Go
		Inner shape      `json:",omitempty"`
		Extra any
	}
	label   string
	polygon []shape
	named   map[string]shape
	// These two are stored in the interface itself.
	onePointer struct{ P *int }
	oneElement [1]*int
)

func (square) corners() int     { return 4 }
func (label) corners() int      { return 0 }
func (polygon) corners() int    { return 0 }
func (named) corners() int      { return 0 }
func (onePointer) corners() int { return 0 }
func (oneElement) corners() int { return 0 }

func randomShape(random *rand.Rand, depth int) shape {
	leaves := []shape{
		nil, label("a"), label("<é"), (*label)(nil), new(label("p")), (*square)(nil), polygon(nil), polygon{}, named(nil), named{},
		onePointer{}, onePointer{new(1)}, oneElement{new(2)}, &onePointer{}, square{When: new(time.Unix(0, 0).UTC())},
	}
	if depth == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	inner, leaf := randomShape(random, depth-1), randomShape(random, 0)
	return []shape{
		square{Inner: inner, Extra: leaf}, &square{Side: 1, Inner: leaf, Extra: inner}, polygon{leaf, inner, leaf},
		&polygon{inner}, named{"a": leaf, "b": inner, "c": leaf}, square{Extra: map[string]any{"z": leaf, "y": inner}},
	}[random.IntN(6)]
}

func TestLoopEntersWhatAnInterfaceHolds(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		requireLoopEqualsTwin(t, &square{Inner: randomShape(random, random.IntN(40))})
	}
}

// There are so many types that some share a slot of the table, and that the table grows.
func TestLoopFindsTheTypeThatAnAnyHolds(t *testing.T) {
	values := []any{
		int8(-1), int16(-2), int32(-3), int64(1 << 60), uint8(4), uint16(5), uint32(6), uint64(1 << 60), float32(0.1), new(true),
		[]string{"a"}, []byte("b"), []int{1}, map[string]string{"b": "1", "a": "2"}, map[int]bool{10: true, 9: false},
		time.Second, json.Number("1.50"), struct{}{}, [2]int{1, 2}, new(new(3)),
	}
	for i := range 100 {
		field := reflect.StructField{Name: fmt.Sprint("F", i), Type: reflect.TypeFor[int]()}
		values = append(values, reflect.Zero(reflect.StructOf([]reflect.StructField{field})).Interface())
	}
	var maps []any
	for chunk := range slices.Chunk(values, 2) {
		maps = append(maps, map[string]any{"first": chunk[0], "last": chunk[len(chunk)-1]})
	}
	requireLoopEqualsTwin(t, slices.Repeat([]any{values, maps}, 2))
}

func TestLoopCopiesOnlyValidNumbers(t *testing.T) {
	if !steps.Available {
		t.Skip("this CPU lacks the AVX2 that the loop needs")
	}
	texts := []string{""}
	for i := 0; len(texts[i]) < 5; i++ {
		for _, c := range "-.09e/:" {
			texts = append(texts, texts[i]+string(c))
		}
	}
	for length := 1; length < 36; length++ {
		nines := strings.Repeat("9", length)
		texts = append(texts, nines, "-"+nines, "0."+nines, nines+".50", nines+".5", "0."+strings.Repeat("0", length)+"1", nines+"x")
	}
	var valid []json.Number
	for _, text := range texts {
		if _, err := json.Marshal(json.Number(text)); err == nil {
			valid = append(valid, json.Number(text))
			continue
		}
		call := engine.Begin(compactGo)
		_, _, f := call.Marshal([]json.Number{json.Number(text)})
		require.NotNil(t, f, "%q", text)
		call.Release()
	}
	requireLoopEqualsTwin(t, valid)
}
