package layout

import "unsafe"

// Advance moves the pointer in the interface at v on by stride bytes. I is an interface type, with
// or without methods: both kinds keep a pointer in their second word.
func Advance[I any](v *I, stride uintptr) {
	words := (*Words)(unsafe.Pointer(v))
	words.Data = unsafe.Add(words.Data, stride)
}

// AreCopies is a shortcut for a == b, which it implies. It reports whether both hold the same
// word, or whether both hold a value of type t and its size bytes are the same. t is not Direct,
// and has no floats.
func (t Type) AreCopies(a, b any, size uintptr) bool {
	x, y := WordsOf(&a), WordsOf(&b)
	return x.Type == y.Type &&
		(x.Data == y.Data || x.Type == t.Word && unsafe.String((*byte)(x.Data), size) == unsafe.String((*byte)(y.Data), size))
}
