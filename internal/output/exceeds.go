package output

import "github.com/ecmajson/ecmajson/internal/wire"

// exceeds reports whether valid JSON text has more than maxDepth arrays and objects open at once,
// or one with more than maxItems items, or a string value for which isLong is true. isLong gets
// the position of the string and what stands between its quotes. Every copy of a repeated key counts.
func exceeds(text string, maxDepth, maxItems int, isLong func(at int, spelling string) bool) bool {
	commas := make([]int, 0, 32) // of each open container
	for at := 0; at < len(text); at++ {
		switch last := len(commas) - 1; text[at] {
		case '"':
			end := wire.EndOfString(text, at)
			if next := wire.SkipSpace(text, end); (next == len(text) || text[next] != ':') && isLong(at, text[at+1:end-1]) {
				return true
			}
			at = end - 1
		case '[', '{':
			commas = append(commas, 0)
			if len(commas) > maxDepth {
				return true
			}
		case ',':
			commas[last]++
			if commas[last] >= maxItems {
				return true
			}
		case ']', '}':
			commas = commas[:last]
		}
	}
	return false
}
