package main

import (
	"fmt"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A loss is data that JavaScript silently drops from a text. These functions put one
// into words, given the text from its place on.

func (o *options) describeRepeat(rest string) string {
	return o.nameKey(rest) + " is repeated; only its last value is kept, as in JavaScript; -verbatim keeps them all"
}

// nameKey does not quote a key that may be a part of what the paths hide.
func (o *options) nameKey(rest string) string {
	if o.hasPaths() {
		return "a key"
	}
	key, _, _ := parse.String(rest, 0)
	return fmt.Sprintf("the key %q", shorten(key))
}

func describeInexact(rest string) string {
	spelled, written := respellNumber(rest)
	change := "loses digits"
	switch written {
	case "null":
		change = "is too large"
	case "0":
		change = "is too small"
	}
	return fmt.Sprintf("%s %s and becomes %s, as in JavaScript", spelled, change, written)
}

// respellNumber returns the number that starts rest, shortened, and JavaScript's text for it.
func respellNumber(rest string) (spelled, written string) {
	end, _ := wire.SkipNumber(rest, 0)
	written, _ = ecmajson.Stringify(wire.ParseNumber(rest[:end])) // Every float64 has a text.
	return shorten(rest[:end]), written
}
