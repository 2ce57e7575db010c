// Package jsonv2 is a faster drop-in for encoding/json/v2. To use it, change the import:
//
//	import json "github.com/ecmajson/ecmajson/jsonv2"
//
// Its Marshal and MarshalWrite give the bytes and the errors of encoding/json/v2. Every other
// name, including those for decoding, is an alias of that package's or forwards to it.
//
// The package needs Go 1.27 or later, and is empty wherever encoding/json/v2 does not exist.
// The page docs/from-json-v2.md lists the few differences, and the options under which a call is
// left to encoding/json/v2.
package jsonv2
