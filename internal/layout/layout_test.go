package layout

import (
	"bytes"
	"fmt"
	"reflect"
	"runtime"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These tests check the numbered assumptions of the package.

func TestInterfaceLayout(t *testing.T) {
	assert.Equal(t, unsafe.Sizeof(Words{}), reflect.TypeFor[any]().Size())
	n := 7
	type onePointer struct{ P *int }
	for _, v := range []any{
		n, "text", &n, map[string]int{"a": 1}, []int{1}, make(chan int), struct{}{}, uintptr(1), unsafe.Pointer(&n),
		onePointer{&n}, [1]*int{&n}, [1]onePointer{{&n}}, [2]*int{&n, &n},
		struct {
			Before struct{}
			P      *int
		}{P: &n},
		reflect.New(reflect.StructOf([]reflect.StructField{{Name: "P", Type: reflect.TypeOf(&n)}})).Elem().Interface(),
	} {
		typ := reflect.TypeOf(v)
		s := TypeOf(typ)
		assert.Equal(t, WordsOf(&v).Type, s.Word, "%T", v)
		for _, content := range []unsafe.Pointer{s.ContentAt(unsafe.Pointer(&v)), s.ContentOf(v)} {
			assert.Equal(t, v, reflect.NewAt(typ, content).Elem().Interface())
			assert.Equal(t, v, s.View(content))
		}
	}
}

func TestInterfacesWithMethodsConvertAlike(t *testing.T) {
	var full, empty fmt.Stringer = time.Second, nil
	assert.Equal(t, time.Second, InterfaceAt(unsafe.Pointer(&full), true))
	assert.Equal(t, time.Second, *(*time.Duration)(TypeOf(reflect.TypeFor[time.Duration]()).ContentAt(unsafe.Pointer(&full))))
	typeWord := PointerAt(unsafe.Add(PointerAt(unsafe.Pointer(&full)), MethodsTypeOffset))
	assert.True(t, typeWord == TypeOf(reflect.TypeFor[time.Duration]()).Word)
	assert.Nil(t, InterfaceAt(unsafe.Pointer(&empty), true))
	assert.True(t, PointerAt(unsafe.Pointer(&empty)) == nil)
}

func TestSliceAndStringLayout(t *testing.T) {
	slice, text := make([][3]string, 2, 5), "four"
	first, length := SliceAt(unsafe.Pointer(&slice))
	assert.Equal(t, unsafe.Pointer(&slice[0]), first)
	assert.Equal(t, 2, length)
	assert.Equal(t, 4, *(*int)(unsafe.Add(unsafe.Pointer(&text), LengthOffset)))
}

func TestMapLayout(t *testing.T) {
	type name string
	type counts map[name]int
	for _, size := range []int{0, 1, 8, 9, 2000} {
		named, other, want := counts{}, map[[3]float64][]byte{}, map[string]int{}
		for i := range size {
			named[name(fmt.Sprint(i))], other[[3]float64{float64(i)}], want[fmt.Sprint(i)] = i, nil, i
		}
		assert.Equal(t, size, MapLength(PointerAt(unsafe.Pointer(&other))))
		assert.Equal(t, want, AsMap[int](PointerAt(unsafe.Pointer(&named))))
		for key, value := range AsMap[uint](PointerAt(unsafe.Pointer(&named))) {
			assert.Equal(t, uint(want[key]), value)
		}
		slices := map[name][]float64{}
		for key, value := range named {
			slices[key] = make([]float64, value%5)
		}
		for key, value := range want {
			assert.Len(t, AsMap[[]byte](PointerAt(unsafe.Pointer(&slices)))[key], value%5)
		}
	}
	assert.Zero(t, MapLength(nil))
}

func TestAnInterfaceWithMethodsIsCopiedAsAnEmptyOne(t *testing.T) {
	m := map[string]fmt.Stringer{"a": time.Second}
	copied := AsMap[any](PointerAt(unsafe.Pointer(&m)))["a"]
	runtime.GC()
	assert.Equal(t, "1s", (*(*fmt.Stringer)(unsafe.Pointer(&copied))).String())
}

func TestUnclearedMemoryIsTheCallersOwn(t *testing.T) {
	var all [][]byte
	for i := range 200 {
		size := 1 + i*i*10
		memory := Uncleared(size)
		require.Equal(t, []int{0, size}, []int{len(memory), cap(memory)})
		all = append(all, append(memory, bytes.Repeat([]byte{byte(i)}, size)...))
	}
	runtime.GC()
	for i, memory := range all {
		require.Equal(t, len(memory), bytes.Count(memory, []byte{byte(i)}))
	}
}

type (
	inherits       struct{ time.Time }
	overrides      struct{ time.Time }
	generic[T any] struct{ time.Time }
)

func (overrides) String() string  { return "" }
func (generic[T]) String() string { return "" }

func TestOnlyAPromotedMethodHasNoSourceFile(t *testing.T) {
	find := func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("String") }
	assert.True(t, IsPromoted(reflect.TypeOf(inherits{}), find))
	assert.False(t, IsPromoted(reflect.TypeOf(overrides{}), find))
	assert.False(t, IsPromoted(reflect.TypeOf(generic[int]{}), find))
	assert.False(t, IsPromoted(reflect.TypeOf(struct{ time.Time }{}), find))
}
