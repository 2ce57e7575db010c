// Package ecmajson, in the folder test, has only tests. They hold the library to its
// documented behaviour through the public API, so they outlive changes to its inside.
//
// Expected values come from encoding/json, from Node.js or from a standard. The
// library encodes a value in one of two ways: on the compiled path, or on the walk,
// which a replacer and some other options need. The helpers in helpers_test.go hold
// both to every expectation.
package ecmajson
