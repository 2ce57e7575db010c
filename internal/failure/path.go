package failure

import (
	"slices"
	"strconv"
	"unicode/utf8"
)

// pointer spells keys, innermost first, as RFC 6901 does.
func pointer(keys []string) string {
	var path []byte
	for _, name := range slices.Backward(keys) {
		path = Member(name).AppendTo(path)
	}
	return string(path)
}

// AppendTo extends an RFC 6901 pointer by k.
func (k Key) AppendTo(path []byte) []byte {
	path = append(path, '/')
	if k.Index >= 0 {
		return strconv.AppendInt(path, int64(k.Index), 10)
	}
	for _, c := range []byte(k.Name) {
		switch c {
		case '~':
			path = append(path, "~0"...)
		case '/':
			path = append(path, "~1"...)
		default:
			path = append(path, c)
		}
	}
	return path
}

// DescribePath returns an RFC 6901 pointer as a message shows it.
func DescribePath(path string) string {
	if path == "" {
		return "the root"
	}
	return Shorten(path)
}

// Shorten keeps both ends of a text that is too long for a message.
func Shorten(s string) string {
	const kept = 48
	if len(s) <= 2*kept+8 {
		return s
	}
	head, tail := kept, len(s)-kept
	for range utf8.UTFMax - 1 {
		if !utf8.RuneStart(s[head]) {
			head--
		}
		if !utf8.RuneStart(s[tail]) {
			tail++
		}
	}
	return s[:head] + "..." + s[tail:]
}
