package main

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// A float64 keeps every integer of this many digits.
const safeDigits = 15

// A loss is data that JavaScript drops from a text without a word.
type loss struct {
	offset  int
	message string
}

// losses yields each repeated key, rounded integer and overflowing number of a
// valid text, except in members that the allowlist, unless nil, leaves out anyway.
func losses(text string, allowlist []string) iter.Seq[loss] {
	isLeftOut := func(s step) bool {
		return allowlist != nil && s.inObject() && !slices.Contains(allowlist, s.key)
	}
	return func(yield func(loss) bool) {
		for s := range sites(text) {
			for _, find := range [...]func(site) (loss, bool){repeatedKey, changedNumber} {
				if l, found := find(s); found && !slices.ContainsFunc(s.path, isLeftOut) && !yield(l) {
					return
				}
			}
		}
	}
}

func repeatedKey(s site) (loss, bool) {
	member, ok := s.member()
	if !ok || !member.repeated {
		return loss{}, false
	}
	message := fmt.Sprintf("the key %q is repeated; only its last value is kept, as in JavaScript", shorten(member.key))
	return loss{member.keyOffset, message}, true
}

func changedNumber(s site) (loss, bool) {
	if !s.isNumber() || len(s.token) <= safeDigits && !strings.ContainsAny(s.token, "eE") {
		return loss{}, false
	}

	number, _ := strconv.ParseFloat(s.token, 64) // The only error left is overflow, which gives ±Inf.
	isInteger := !strings.ContainsAny(s.token, ".eE")
	var change string
	switch {
	case math.IsInf(number, 0):
		change = "is too large"
	case isInteger && strconv.FormatFloat(number, 'f', -1, 64) != s.token:
		change = "loses digits"
	default:
		return loss{}, false
	}
	written, _ := ecmajson.Stringify(number) // Every float64 has a text.
	return loss{s.offset, fmt.Sprintf("%s %s and becomes %s, as in JavaScript", shorten(s.token), change, written)}, true
}
