//go:build !go1.28 && !goexperiment.mapsplitgroup && (amd64 || arm64) && !purego && !race

package layout

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheCheckAcceptsThisRuntime(t *testing.T) {
	assert.True(t, CanReadMaps())
}

func TestTheCheckRefusesAnotherShape(t *testing.T) {
	m := sampleMap[[3]uint32](func(i uint32) uint32 { return i }, 0, 20)
	starts := make(map[uint32]bool)
	for key := range m {
		starts[key] = true
	}
	right, wrong := ShapeOf(reflect.TypeOf(m)), ShapeOf(reflect.TypeFor[map[uint32]uint8]())
	assert.Equal(t, len(m), countAsNumbers(&right, reflect.ValueOf(m).Pointer(), starts))
	assert.NotEqual(t, len(m), countAsNumbers(&wrong, reflect.ValueOf(m).Pointer(), starts))
}

func requireReadsAsRange[K, V comparable](t *testing.T, m map[K]V) {
	t.Helper()
	if len(m) == 0 {
		return
	}
	shape, read, count := ShapeOf(reflect.TypeOf(m)), make(map[K]V, len(m)), 0
	for _, key := range shape.Keys(reflect.ValueOf(m).UnsafePointer(), len(m)) {
		read[*(*K)(key)] = *(*V)(shape.ValueBeside(key))
		count++
	}
	require.Equal(t, []int{len(m), len(m)}, []int{count, len(read)})
	for key, value := range m {
		if got, ok := read[key]; !ok || got != value {
			t.Fatalf("%T: the key %v has %v, but %v was read", m, key, value, got)
		}
	}
}

// checkThroughALife grows a map until its tables split, and then shrinks, clears and refills it.
func checkThroughALife[K, V comparable](t *testing.T, key func(int) K, value func(int) V) {
	t.Helper()
	random, m := rand.New(rand.NewPCG(1, 2)), make(map[K]V)
	for range 2 {
		for i := range 5000 {
			m[key(i)] = value(i)
			if random.IntN(4) == 0 {
				delete(m, key(random.IntN(i+1)))
			}
			if i < 40 || i%211 == 0 {
				requireReadsAsRange(t, m)
			}
		}
		for i := range 4990 {
			delete(m, key(i))
			if i%997 == 0 {
				requireReadsAsRange(t, m)
			}
		}
		requireReadsAsRange(t, m)
		clear(m)
	}
}

func TestMapsReadAsTheyRange(t *testing.T) {
	name := func(i int) string { return fmt.Sprint("key", i) }
	checkThroughALife(t, name, name)
	checkThroughALife(t, name, func(i int) any { return i })
	checkThroughALife(t, name, func(i int) bool { return i%3 == 0 })
	checkThroughALife(t, name, func(int) struct{} { return struct{}{} })
	checkThroughALife(t, name, func(int) [0]uint64 { return [0]uint64{} })
	checkThroughALife(t, name, func(i int) [maxInlineSize]byte { return [maxInlineSize]byte{maxInlineSize - 1: byte(i)} })
	checkThroughALife(t, name, func(i int) [9]string { return [9]string{8: name(i)} })
	checkThroughALife(t, func(i int) int8 { return int8(i) }, func(i int) uint8 { return uint8(i) })
	checkThroughALife(t, func(i int) int8 { return int8(i) }, func(int) struct{} { return struct{}{} })
	checkThroughALife(t, func(i int) uint16 { return uint16(i) }, func(i int) [3]byte { return [3]byte{2: byte(i)} })
	checkThroughALife(t, func(i int) int32 { return int32(i) }, name)
	checkThroughALife(t, func(i int) int32 { return int32(i) }, func(int) [0]uint64 { return [0]uint64{} })
	checkThroughALife(t, func(i int) int { return -i }, func(i int) [200]byte { return [200]byte{199: byte(i)} })
}

func TestReadingPanicsOnceItSeesAWrite(t *testing.T) {
	m := map[string]int{"a": 1, "b": 2, "c": 3}
	shape := ShapeOf(reflect.TypeOf(m))
	writes := []func(*mapHeader){func(h *mapHeader) { h.writing = 1 }, func(h *mapHeader) { h.length++ }, func(h *mapHeader) { h.length-- }}
	for _, write := range writes {
		for after := -1; after < len(m); after++ {
			header := *(*mapHeader)(reflect.ValueOf(m).UnsafePointer())
			if after < 0 {
				write(&header)
			}
			assert.PanicsWithError(t, "ecmajson: concurrent map iteration and map write", func() {
				for i := range shape.Keys(unsafe.Pointer(&header), len(m)) {
					if i == after {
						write(&header)
					}
				}
			})
		}
	}
}
