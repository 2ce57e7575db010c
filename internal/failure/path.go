package failure

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// pointer spells keys, innermost first, as RFC 6901 does.
func pointer(keys []string) string {
	var path strings.Builder
	for _, name := range slices.Backward(keys) {
		path.WriteString("/" + strings.ReplaceAll(strings.ReplaceAll(name, "~", "~0"), "/", "~1"))
	}
	return path.String()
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
