package selection

import (
	"unicode/utf8"
	"unsafe"
)

// A KeyFilter rules out nearly every key that matches no pattern, in one pass that neither folds
// the key nor depends on the number of patterns. It never rules out a key that matches.
//
// It runs the shift-or search of Baeza-Yates and Gonnet for the last eight bytes of each folded
// pattern. The patterns are dealt into eight groups, which are searched for at once: a word has
// a byte for each of the eight places, and that byte has a bit for each group. A set bit means
// that the group cannot match up to that place.
type KeyFilter struct {
	misfits [256]uint64 // the places in which each byte cannot stand
	// strides holds the shift by which each byte moves the search on. An ignored byte fits every
	// place and does not move it.
	strides [256]uint8
	empty   uint64 // the word for a key of no bytes
	// anywhere has the last place of each group in use whose patterns end in a star. The others
	// can match only at the end of a key.
	anywhere uint64
	count    int
}

const (
	places    = 8
	lastPlace = 8 * (places - 1) // as a shift
)

// These are for assembly that does what passes does.
const (
	KeyFilterMisfitsOffset  = unsafe.Offsetof(KeyFilter{}.misfits)
	KeyFilterStridesOffset  = unsafe.Offsetof(KeyFilter{}.strides)
	KeyFilterEmptyOffset    = unsafe.Offsetof(KeyFilter{}.empty)
	KeyFilterAnywhereOffset = unsafe.Offsetof(KeyFilter{}.anywhere)
	KeyFilterPlaces         = places
)

// IsUniform reports whether every path that remains goes on with **. Then any element, and any
// member that the KeyFilter rules out, leads back to s.
func (s *State) IsUniform() bool {
	return s.isUniform
}

// LeadsBack reports whether the member with the given key is kept, and is written under s too.
func (s *State) LeadsBack(key string) bool {
	verdict, next := s.Member(key)
	return verdict == Keep && next == s
}

// IsLeast reports whether only the paths that start with ** remain. Those apply at every depth, so no
// other State of its Config hides less than s.
func (s *State) IsLeast() bool {
	return s.isUniform && len(s.nodes) == 1 && s.nodes[0].isFirst
}

// MatchesBeyondASCII reports whether a key that is not ASCII may match in a way that the bytes of
// a pattern do not show.
func (s *State) MatchesBeyondASCII() bool {
	return s.filter.loose || s.filter.beyondASCII
}

// passAllFilter is the KeyFilter that rules nothing out.
var passAllFilter KeyFilter

// KeyFilter returns a filter for the keys of an object under s. Each key that it rules out is kept,
// and its value is written under s too.
func (s *State) KeyFilter() *KeyFilter {
	if !s.isUniform {
		return &passAllFilter
	}
	known := s.keyFilter.Load()
	if known != nil {
		return known
	}
	keyFilter := newKeyFilter()
	for _, n := range s.nodes {
		for _, key := range n.keys.list {
			keyFilter.add(pattern{text: key})
		}
		if n.starred != nil {
			for _, p := range n.starred.list {
				keyFilter.add(p)
			}
		}
	}
	s.keyFilter.Store(keyFilter)
	return keyFilter
}

func newKeyFilter() *KeyFilter {
	s := &KeyFilter{empty: ^uint64(0)}
	for c := range s.misfits {
		if c != '_' && c != '-' {
			s.misfits[c], s.strides[c] = s.empty, 8
		}
	}
	return s
}

func (s *KeyFilter) add(p pattern) {
	group := s.count % 4
	s.count++
	if p.openEnd {
		group += 4
		s.anywhere |= 1 << (lastPlace + group)
	}
	text := appendFolded(make([]byte, 0, foldedSize), p.text)
	for place := range places {
		bit := uint64(1) << (8*place + group)
		if at := len(text) - places + place; at >= 0 {
			s.misfits[text[at]] &^= bit
			if text[at]-'a' < 26 {
				s.misfits[text[at]-'a'+'A'] &^= bit
			}
		} else if s.empty&bit != 0 { // anything may come before a short pattern
			s.empty &^= bit
			for c := range s.misfits {
				s.misfits[c] &^= bit
			}
		}
	}
}

// passes reports whether key may match a pattern. It passes what is not ASCII, unless the end
// of the key decides.
func (s *KeyFilter) passes(key string) bool {
	word := s.empty
	if s.anywhere == 0 && len(key) > places {
		word, key = 0, key[len(key)-places:] // The earlier bytes are assumed to match.
	}
	always, all := word, byte(0)
	for _, c := range []byte(key) {
		word = word<<(s.strides[c]&63) | s.misfits[c]
		always, all = always&word, all|c
	}
	return ^word>>lastPlace|^always&s.anywhere != 0 || all >= utf8.RuneSelf
}
