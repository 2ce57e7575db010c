package compare

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A segment is the part of a path between two dots: a wildcard, or a key that may have a star at either end.
type segment struct {
	wildcard           string
	key                string
	openStart, openEnd bool
}

var specialInPaths = regexp.MustCompile(`[.*\[\\]`)

// String spells the segment as it stands in a path.
func (g segment) String() string {
	star := map[bool]string{true: "*"}
	return g.wildcard + star[g.openStart] + specialInPaths.ReplaceAllString(g.key, `\$0`) + star[g.openEnd]
}

// matches tries the segment's key at every place in key.
func (g segment) matches(key string, loose bool) bool {
	part, whole := characters(g.key), characters(key)
	if loose {
		part, whole = loosened(part), loosened(whole)
	}
	for start := 0; start+len(part) <= len(whole); start++ {
		end := start + len(part)
		if (g.openStart || start == 0) && (g.openEnd || end == len(whole)) && slices.Equal(part, whole[start:end]) {
			return true
		}
	}
	return false
}

func characters(s string) (all []rune) {
	for s != "" {
		r, size := wire.DecodeWTF8(s)
		all, s = append(all, r), s[size:]
	}
	return all
}

func spell(characters []rune) string {
	var b []byte
	for _, r := range characters {
		b = wire.AppendWTF8(b, r)
	}
	return string(b)
}

// loosened drops _ and -, and puts the lowest of a letter's cases in its place.
func loosened(key []rune) (loose []rune) {
	for _, r := range key {
		lowest := r
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			lowest = min(lowest, other)
		}
		if r != '_' && r != '-' {
			loose = append(loose, lowest)
		}
	}
	return loose
}

// Respell returns a key that matches the given one loosely, and most often not exactly.
func Respell(s *draw.Source, key string) string {
	var respelled strings.Builder
	for _, r := range characters(key) {
		if r != '_' && r != '-' || s.OneIn(2) {
			respelled.WriteString(spell([]rune{draw.Pick(s, r, unicode.SimpleFold(r))}))
		}
		respelled.WriteString(draw.Pick(s, "", "", "", "_", "-"))
	}
	if respelled.Len() == 0 {
		return key
	}
	return respelled.String()
}

// drawSegment draws a segment that matches key, which is not empty, or just fails to.
func drawSegment(s *draw.Source, key string) segment {
	if s.OneIn(4) {
		key = Respell(s, key)
	}
	if !s.OneIn(3) {
		return segment{key: key}
	}
	all := characters(key)
	start := draw.Pick(s, 0, s.Below(len(all)))
	end := draw.Pick(s, len(all), start+1+s.Below(len(all)-start))
	return segment{key: spell(all[start:end]), openStart: start > 0 != s.OneIn(4), openEnd: end < len(all) != s.OneIn(4)}
}
