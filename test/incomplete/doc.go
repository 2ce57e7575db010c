// Package incomplete tests pointers to incomplete C types, which are structs that C
// declares but does not define. Unlike every other pointer, such a pointer is not
// stored directly in an interface.
//
// A test file cannot use cgo, so the C part is in handle.go. Without cgo, as in a
// build for another platform, this package is empty.
package incomplete
