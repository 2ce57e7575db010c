// Package fuzz holds the differential tests of ecmajson. They take every expected
// value from encoding/json, from a running Node.js, from an npm package or from Python. Options
// that have no such oracle are held to a naive model of their rule.
// A test skips, saying so, where its oracle is missing.
//
// A plain run tries seeded cases. Flags choose other ones, and more:
//
//	go test ./fuzz
//	go test ./fuzz -seed 7 -cases 10000
//	go test ./fuzz -run GeneratedTypes -v -seed 7 -types 2000
//	go test ./fuzz -run '^$' -fuzz '^FuzzMarshal$' -fuzztime 10m -fuzzminimizetime 20x
//
// Without that last flag the fuzzer spends most of its time shrinking inputs that pass.
//
// The generated types are compiled by the toolchain that runs the test. For another
// CPU, name the emulator twice: -exec qemu-s390x for go test, and -types.exec qemu-s390x.
//
// The reviver's test needs a Node.js that gives revivers the source text, such as
// version 26. The tests of Decycle need the npm package cycle on NODE_PATH, and that of
// SortKeys needs fast-json-stable-stringify.
package fuzz
