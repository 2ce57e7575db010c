package wire

import (
	"strconv"
	"strings"
)

// ParseNumber returns the float64 nearest to a well-formed number, or an
// infinity if it is too large for one.
func ParseNumber(number string) float64 {
	if f, ok := parseShortNumber(number); ok {
		return f
	}
	if len(number) > decisiveDigits {
		number = respell(number)
	}
	f, _ := strconv.ParseFloat(number, 64) // the one error left is that of an infinity
	return f
}

// parseShortNumber reads a number that has no exponent and at most 15 characters after
// its sign. Its digits and their power of ten are both exact as floats, so one division
// gives the correctly rounded result.
func parseShortNumber(number string) (f float64, ok bool) {
	digits := strings.TrimPrefix(number, "-")
	if len(digits) > 15 {
		return 0, false
	}
	whole, scale, growth := int64(0), int64(1), int64(1)
	for _, c := range []byte(digits) {
		switch {
		case c-'0' < 10:
			whole, scale = whole*10+int64(c-'0'), scale*growth
		case c == '.':
			growth = 10
		default:
			return 0, false
		}
	}
	f = float64(whole) / float64(scale)
	if len(digits) < len(number) {
		f = -f
	}
	return f, true
}

// decisiveDigits is how many digits of a number can affect its rounding: a number
// halfway between two floats always has fewer. For the digits after those, it matters
// only whether any is not zero.
const decisiveDigits = 780

// respell rewrites a number of any length as one that rounds to the same float64, but
// has few enough digits and a small enough exponent for strconv.
func respell(number string) string {
	mantissa := strings.TrimPrefix(number, "-")
	sign := number[:len(number)-len(mantissa)]
	point, _ := skipDigits(mantissa, 0)
	whole, fraction, rest := mantissa[:point], "", mantissa[point:]
	if byteAt(rest, 0) == '.' {
		end, _ := skipDigits(rest, 1)
		fraction, rest = rest[1:end], rest[end:]
	}
	whole = strings.TrimLeft(whole, "0")
	exponent := readExponent(rest) + int64(len(whole))
	if whole == "" {
		significant := strings.TrimLeft(fraction, "0")
		fraction, exponent = significant, exponent-int64(len(fraction)-len(significant))
	}
	fraction = strings.TrimRight(fraction, "0")
	if fraction == "" {
		whole = strings.TrimRight(whole, "0")
	}
	// A huge number is not copied: all that counts past these digits is that there are more.
	digits := whole[:min(len(whole), decisiveDigits+1)] + fraction[:min(len(fraction), decisiveDigits+1)]
	if len(digits) > decisiveDigits {
		digits = digits[:decisiveDigits] + "1"
	}
	return sign + "0." + digits + "0e" + strconv.FormatInt(min(max(exponent, -999), 999), 10)
}

// readExponent reads the part of a number from its e on, which may be empty. An exponent that
// no count of digits could make up for saturates.
func readExponent(part string) (exponent int64) {
	for _, digit := range []byte(strings.TrimLeft(part, "eE+-")) {
		exponent = min(exponent*10+int64(digit-'0'), 1<<47)
	}
	if byteAt(part, 1) == '-' {
		return -exponent
	}
	return exponent
}

// KeepsValue reports whether JavaScript, having read a well-formed number, would
// write one of the same decimal value. It would for 1.50 and for -0, but not for
// 9007199254740993, 1e-400 or 1e999.
func KeepsValue(number string) bool {
	if len(number) <= 15 && !strings.ContainsAny(number, "eE") { // a float64 keeps any 15 digits
		return true
	}
	var room Room
	return HaveSameDigits(number, View(room[:PutFloat64(&room, ParseNumber(number))]))
}

// HaveSameDigits reports whether written, the text of the float nearest to token, has the value of token.
// Rounding cannot move a number by a factor of ten, so equal digits mean equal values.
func HaveSameDigits(token, written string) bool {
	if token == written {
		return true
	}
	a, b := trimToDigits(token), trimToDigits(written)
	for a != "" && b != "" {
		a, b = strings.TrimPrefix(a, "."), strings.TrimPrefix(b, ".")
		if a[0] != b[0] {
			return false
		}
		a, b = a[1:], b[1:]
	}
	return a == b
}

// trimToDigits returns a number from its first to its last digit that is not zero.
func trimToDigits(number string) string {
	start, end := 0, 0
	for at := 0; at < len(number) && number[at] <= '9'; at++ {
		if number[at] > '0' {
			if end == 0 {
				start = at
			}
			end = at + 1
		}
	}
	return number[start:end]
}
