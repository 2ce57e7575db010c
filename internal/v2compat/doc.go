// Package v2compat lets the engine follow encoding/json/v2. It turns that package's options into
// behaviours, and settles what the engine cannot: which tags are refused, how an unusual key is
// named, and what each error is.
//
// It gets most answers from encoding/json/v2 itself, by having it encode a small stand-in for the
// value in question. A stand-in repeats what a user's method returned, so no method runs twice.
// The package is empty where encoding/json/v2 does not exist.
package v2compat
