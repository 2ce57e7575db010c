// Package ecmajson encodes any Go value as JSON, with exactly the bytes of
// encoding/json or exactly those of JavaScript's JSON.stringify.
//
// # Go's rules
//
// [Marshal], [MarshalIndent] and [NewEncoder] give the bytes and the errors of
// the encoding/json that the program is built with, faster. Every other name of
// that package is here too, so changing the import is the whole migration:
//
//	import json "github.com/ecmajson/ecmajson"
//
// # JavaScript's rules
//
// [Stringify] gives the bytes of JSON.stringify, for signatures, hashes and files
// that JavaScript also writes. Struct tags, embedding and marshalers work as in
// Go; escapes, numbers, dates and the order of keys are JavaScript's. It has
// toJSON ([ToJSONer]), the replacer ([Replacer], [Allowlist]), the space
// ([Space], [Gap]) and [Undefined].
//
// [Parse] is JSON.parse, with its [Reviver]. It keeps the order of keys in an
// [Object], so that Stringify writes a parsed document as JavaScript would.
//
// # Options
//
// [Std] and [JS] make a [Config] from either set of rules and any options:
// [EscapeHTML], [EscapeLineSeparators], [NilAsEmpty], [BigInts], [Dates],
// [Durations], [Decycle], and [Canonical] for RFC 8785. A Config can also stream,
// by [Config.Write].
//
// # Errors and limits
//
// Stringify and the methods of Config return a [*PathError], which names the
// place and wraps the cause. A cycle is an error, and so is nesting deeper than
// 10,000 levels; neither overflows the stack.
package ecmajson
