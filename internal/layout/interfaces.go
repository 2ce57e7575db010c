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

// MethodsOf returns the first word of an I that holds a value of type t, or nil if t lacks its methods.
// I is an interface type with methods.
func MethodsOf[I any](t Type) unsafe.Pointer {
	asI, _ := makeInterface(t.Word, nil).(I)
	return (*Words)(unsafe.Pointer(&asI)).Type
}

// WithMethods returns the I that has the given words. The first is from [MethodsOf].
func WithMethods[I any](methods, data unsafe.Pointer) (v I) {
	*(*Words)(unsafe.Pointer(&v)) = Words{methods, data}
	return v
}
