package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// A float64 keeps every number that has at most this many digits and no exponent.
const safeDigits = 15

// A loss is data that JavaScript silently drops from a text.
type loss struct {
	offset  int
	message string
}

// isLeftOut reports whether the value lies in a member that the allowlist drops.
// A nil allowlist drops nothing.
func (s site) isLeftOut(allowlist []string) bool {
	return allowlist != nil && slices.ContainsFunc(s.path, func(s step) bool {
		return s.inObject() && !slices.Contains(allowlist, s.key)
	})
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
	if !s.isNumber() || !changesValue(s.token) {
		return loss{}, false
	}
	written, change := javaScriptText(s.token), "loses digits"
	switch written {
	case "null":
		change = "is too large"
	case "0":
		change = "is too small"
	}
	return loss{s.offset, fmt.Sprintf("%s %s and becomes %s, as in JavaScript", shorten(s.token), change, written)}, true
}

// changesValue reports whether JavaScript would write a number token with
// another decimal value. A new spelling, such as 1.5 for 1.50, is no change.
func changesValue(token string) bool {
	if len(token) <= safeDigits && !strings.ContainsAny(token, "eE") {
		return false
	}
	// Rounding cannot move a number by a factor of ten, so equal digits mean equal values.
	number := parseNumber(token)
	return math.IsInf(number, 0) || significantDigits(token) != significantDigits(strconv.FormatFloat(number, 'e', -1, 64))
}

// significantDigits returns the digits from the first to the last that is not zero.
func significantDigits(number string) string {
	if exponent := strings.IndexAny(number, "eE"); exponent >= 0 {
		number = number[:exponent]
	}
	return strings.Replace(strings.Trim(number, "-0."), ".", "", 1)
}

func parseNumber(token string) float64 {
	parsed, _ := ecmajson.Parse(token) // It was accepted as part of the whole text.
	number, _ := parsed.(float64)
	return number
}

func javaScriptText(token string) string {
	written, _ := ecmajson.Stringify(parseNumber(token)) // Every float64 has a text.
	return written
}
