package abridge

import "github.com/ecmajson/ecmajson/internal/wire"

// Measures describes a JSON text by what the limits of Abridge count. Every copy of a
// repeated key counts.
type Measures struct {
	Depth int // the most arrays and objects that are open at once
	Items int // of the longest array or object, where an empty one counts as 1
	// Strings holds the position of each string that is a value.
	Strings []int
}

// Measure returns the measures of valid JSON text.
func Measure(text string) (m Measures) {
	var commas []int // of each open container
	for at := 0; at < len(text); at++ {
		switch last := len(commas) - 1; text[at] {
		case '"':
			end := wire.EndOfString(text, at)
			if next := wire.SkipSpace(text, end); next == len(text) || text[next] != ':' {
				m.Strings = append(m.Strings, at)
			}
			at = end - 1
		case '[', '{':
			commas = append(commas, 0)
			m.Depth = max(m.Depth, len(commas))
		case ',':
			commas[last]++
		case ']', '}':
			m.Items, commas = max(m.Items, commas[last]+1), commas[:last]
		}
	}
	return m
}
