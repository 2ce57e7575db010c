// Package ecmajson encodes any Go value as JSON, with exactly the bytes of
// encoding/json or exactly those of JavaScript's JSON.stringify. The two differ
// in escapes, numbers, dates and the order of keys. This documentation calls the
// two behaviours Go's rules and JavaScript's rules.
//
// # Go's rules
//
// [Marshal], [MarshalIndent] and [NewEncoder] give the bytes and the errors of
// the encoding/json that the program is built with, faster. Every other name of
// that package is here too, so most programs only need to change the import:
//
//	import json "github.com/ecmajson/ecmajson"
//
// After that change, a type that implements [ToJSONer] is written as what its
// ToJSON method returns, unless it also has MarshalJSON or MarshalText. And go vet
// no longer checks the argument of [Unmarshal]. On Go 1.26, GOEXPERIMENT=jsonv2
// changes the bytes of encoding/json, but not those of this package.
//
// # JavaScript's rules
//
// [Stringify] gives the bytes of JSON.stringify, for signatures, hashes and files
// that JavaScript also writes. One law says how Go values map to JavaScript's:
// Stringify(v) is the text that JavaScript would give for
//
//	JSON.stringify(JSON.parse(Marshal(v)))
//
// So a struct or a map is an object, a slice is an array, a []byte is a base64
// string, and a nil pointer, slice or map is null. Struct tags, embedding and
// MarshalJSON work as in Go. Keys that are array indices come first, in numeric
// order, and the other keys of a map are sorted. The main exceptions to the law
// are these:
//
//   - NaN and ±Inf are null.
//   - A func, a channel and [Undefined] are left out of an object, are null in an
//     array, and give [ErrUndefined] on their own.
//   - A [time.Time] is written as a JavaScript Date is: in UTC, with milliseconds.
//   - An integer keeps all its digits where JavaScript would round it, unless you give [BigIntRound].
//   - Two keys of one map that would be written alike are an error.
//
// [Parse] reads a text as JSON.parse does, and the option [Reviver] stands for that
// function's second argument. Parse returns each JSON object as an [*Object], which
// keeps its keys in order, so that Stringify writes a parsed document as JavaScript
// would.
//
// # Marshalers and hooks
//
// A marshaler is a value that writes its own text, by a MarshalJSON or
// MarshalText method. A [RawMessage] is one.
//
// A hook is code of yours that gets a value and returns another Go value to be
// written in its place. There are three: a ToJSON method (see [ToJSONer]), a
// function given to [ToJSONFor], and a function given to [Replacer], which runs
// last. Hooks work under both sets of rules.
//
// A member is a key of an object together with its value, an element is a value
// in an array, and the root is the value that you pass to the encoder.
//
// # Options
//
// [Std] makes a [Config] from Go's rules and any options, and [JS] makes one from
// JavaScript's. A Config can also stream its output, by [Config.Write].
//
//   - Layout and escapes: [Space], [Gap], [SortKeys], [EscapeHTML],
//     [EscapeLineSeparators], [EscapeNonASCII], and [Canonical] for signing.
//   - The form of values: [NilAsEmpty], [BigInts], [Dates], [Durations],
//     [ToJSONFor] and [Replacer].
//   - Which members are shown: [Pick], [Omit], [Mask], [MatchLoosely] and [Allowlist].
//   - Struct fields, by their tags: [Tags], [Names], [Empties], [Retag], [View]
//     and [MaskTag]. [Unmarshal] knows none of these.
//   - Values that are cyclic, broken or huge: [Decycle], [Fallback], [MaxBytes]
//     and [Abridge].
//
// Replacer and Decycle inspect each value, which makes encoding several times slower.
// To write an iterator as an array, convert it to a [Seq] or a [SeqErr].
//
// # Errors and limits
//
// Stringify and the methods of Config return a [*PathError], which says where in
// the value the error is, and wraps its cause. A cycle is an error, and so is
// nesting deeper than 10,000 levels; neither overflows the stack.
package ecmajson
