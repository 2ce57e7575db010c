package layout

import (
	"reflect"
	"unsafe"
)

// A Copier copies the values of one type, several times as fast as reflect.Value.Set does.
type Copier struct {
	size     uintptr
	pointers []uintptr // their offsets
}

// MaxCopierSize is the size of the largest type that may have a Copier.
const MaxCopierSize = 4096

// CopierFor returns the Copier for t. If t is larger than MaxCopierSize, it must not be used.
func CopierFor(t reflect.Type) Copier {
	if t.Size() > MaxCopierSize {
		return Copier{}
	}
	return Copier{t.Size(), appendPointers(nil, t, 0)}
}

// Copy copies one value. The collector must learn of each pointer that is stored, so those go
// first. Copying all the bytes then changes only the others.
func (c *Copier) Copy(to, from unsafe.Pointer) {
	for _, offset := range c.pointers {
		*(*unsafe.Pointer)(unsafe.Add(to, offset)) = PointerAt(unsafe.Add(from, offset))
	}
	copy(unsafe.Slice((*byte)(to), c.size), unsafe.Slice((*byte)(from), c.size))
}

func appendPointers(offsets []uintptr, t reflect.Type, at uintptr) []uintptr {
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			field := t.Field(i)
			offsets = appendPointers(offsets, field.Type, at+field.Offset)
		}
	case reflect.Array:
		for offset := uintptr(0); offset < t.Size(); offset += t.Elem().Size() {
			offsets = appendPointers(offsets, t.Elem(), at+offset)
		}
	case reflect.Interface:
		offsets = append(offsets, at, at+unsafe.Offsetof(Words{}.Data))
	case reflect.Pointer, reflect.UnsafePointer, reflect.String, reflect.Slice, reflect.Map, reflect.Chan, reflect.Func:
		offsets = append(offsets, at)
	}
	return offsets
}
