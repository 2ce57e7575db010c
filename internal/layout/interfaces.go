package layout

import "unsafe"

// Advance moves the pointer in the interface at v on by stride bytes. I is an interface type, with
// or without methods: both kinds keep a pointer in their second word.
func Advance[I any](v *I, stride uintptr) {
	words := (*Words)(unsafe.Pointer(v))
	words.Data = unsafe.Add(words.Data, stride)
}

// BytesOf returns a view of the value in v, which has the given size and a type that is not Direct.
// Unlike any other string, the view changes if the value does. Values without floats are equal if
// their bytes are, though they may also be equal otherwise.
func BytesOf(v any, size uintptr) string {
	return unsafe.String((*byte)(WordsOf(&v).Data), size)
}
