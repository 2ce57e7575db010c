package layout

import (
	"reflect"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

func TestACopierFindsEveryPointer(t *testing.T) {
	type pair struct {
		N uintptr
		P *int
	}
	type sample struct {
		Flag    bool
		Text    string
		List    []int
		Pairs   [2]pair
		Nothing [1 << 30]struct{}
		Any     any
		Map     map[int]int
		Chan    chan int
		Func    func()
		Raw     unsafe.Pointer
		Last    int8
	}
	var to sample
	from := sample{
		Flag: true, Text: "text", List: []int{1}, Pairs: [2]pair{{1, new(2)}, {3, new(4)}}, Any: new(5),
		Map: map[int]int{}, Chan: make(chan int), Func: t.Fail, Raw: unsafe.Pointer(new(6)), Last: 7,
	}
	want := []uintptr{
		unsafe.Offsetof(to.Text), unsafe.Offsetof(to.List),
		unsafe.Offsetof(to.Pairs) + unsafe.Offsetof(pair{}.P), unsafe.Offsetof(to.Pairs) + unsafe.Sizeof(pair{}) + unsafe.Offsetof(pair{}.P),
		unsafe.Offsetof(to.Any), unsafe.Offsetof(to.Any) + unsafe.Sizeof(to.Raw),
		unsafe.Offsetof(to.Map), unsafe.Offsetof(to.Chan), unsafe.Offsetof(to.Func), unsafe.Offsetof(to.Raw),
	}
	copier := CopierFor(reflect.TypeFor[sample]())
	require.Equal(t, want, copier.pointers)

	copier.Copy(unsafe.Pointer(&to), unsafe.Pointer(&from))
	bytesOf := func(s *sample) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(s)), unsafe.Sizeof(*s)) }
	require.Equal(t, bytesOf(&from), bytesOf(&to))
}
