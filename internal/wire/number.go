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
		number = abridge(number)
	}
	f, _ := strconv.ParseFloat(number, 64) // the one error left is that of an infinity
	return f
}

// parseShortNumber takes up to 15 digits with no exponent. They and their power
// of ten are exact as floats, so one division rounds correctly.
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
	if f = float64(whole) / float64(scale); len(digits) < len(number) {
		f = -f
	}
	return f, true
}

// decisiveDigits is more than any point halfway between two floats has. Of the
// digits past them it matters only whether one is not zero.
const decisiveDigits = 780

// abridge respells a number of any length within the limits that strconv has on
// digits and exponents.
func abridge(number string) string {
	unsigned := strings.TrimPrefix(number, "-")
	mantissa, exponentText, _ := strings.Cut(strings.ToLower(unsigned), "e")
	exponent, _ := strconv.ParseInt(exponentText, 10, 48) // saturates
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	exponent += int64(len(digits) - len(fraction))
	if digits = strings.TrimRight(digits, "0"); len(digits) > decisiveDigits {
		digits = digits[:decisiveDigits] + "1"
	}
	return number[:len(number)-len(unsigned)] + "0." + digits + "0e" + strconv.FormatInt(min(max(exponent, -999), 999), 10)
}
