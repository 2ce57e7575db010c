package selection

import (
	"errors"
	"strings"
)

// Paths may come from a request, so their size is limited. The time that one key of
// the value can take grows at most with maxKeys.
const (
	// maxPathBytes is the limit on the length of one path.
	maxPathBytes = 1024
	// maxKeys is the limit on the keys and wildcards of all paths together.
	maxKeys = 8192
)

// A segment is the part of a path between two dots.
type segment struct {
	key      pattern
	wildcard string // "*" or "**", or "" if the segment is a key
}

// cutSegment reads the first segment of path. more is true if a dot follows it.
func cutSegment(path string) (first segment, rest string, more bool, err error) {
	end, stars, lastStar := 0, 0, -1
	for ; end < len(path) && path[end] != '.'; end++ {
		switch path[end] {
		case '[':
			return first, "", false, errors.New(`a path has no brackets, because it passes through arrays; write a bracket in a key as \[`)
		case '*':
			stars, lastStar = stars+1, end
		case '\\':
			end++
			if end == len(path) {
				return first, "", false, errors.New("it ends in a backslash")
			}
		}
	}
	text := path[:end]
	rest, more = strings.CutPrefix(path[end:], ".")
	switch {
	case text == "":
		err = errors.New("it has an empty key")
	case text == "**" && !more:
		err = errors.New("it ends in **, which must be followed by a key")
	case text == "*" || text == "**":
		first.wildcard = text
	default:
		first.key.openEnd = lastStar == end-1
		if first.key.openEnd {
			text, stars = text[:end-1], stars-1
		}
		text, first.key.openStart = strings.CutPrefix(text, "*")
		if first.key.openStart {
			stars--
		}
		first.key.text = unescape(text)
		if stars > 0 {
			err = errors.New(`* stands only for a whole key, or for its start or end; write a star in a key as \*`)
		}
	}
	return first, rest, more, err
}

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	key := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		}
		key = append(key, text[i])
	}
	return string(key)
}
