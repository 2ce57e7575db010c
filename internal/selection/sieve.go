package selection

import (
	"unicode/utf8"
	"unsafe"
)

// A Sieve rules out nearly every key that matches no pattern, in one pass that neither folds
// the key nor depends on the number of patterns. It never rules out a key that matches.
//
// It runs the shift-or search of Baeza-Yates and Gonnet for the last eight bytes of each folded
// pattern. The patterns are dealt into eight groups, which are searched for at once: a word has
// a byte for each of the eight places, and that byte has a bit for each group. A set bit means
// that the group cannot match up to that place.
type Sieve struct {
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
	SieveMisfitsOffset  = unsafe.Offsetof(Sieve{}.misfits)
	SieveStridesOffset  = unsafe.Offsetof(Sieve{}.strides)
	SieveEmptyOffset    = unsafe.Offsetof(Sieve{}.empty)
	SieveAnywhereOffset = unsafe.Offsetof(Sieve{}.anywhere)
	SievePlaces         = places
)

// Sieve returns nil unless every path that remains goes on with **. Then s hides nothing in a value
// if the result rules out all the keys there, at every depth. s is not nil.
func (s *State) Sieve() *Sieve {
	if !s.isUniform {
		return nil
	}
	if known := s.sieve.Load(); known != nil {
		return known
	}
	sieve := newSieve()
	for _, n := range s.nodes {
		for _, key := range n.keys.list {
			sieve.add(pattern{text: key})
		}
		if n.starred != nil {
			for _, p := range n.starred.list {
				sieve.add(p)
			}
		}
	}
	s.sieve.Store(sieve)
	return sieve
}

func newSieve() *Sieve {
	s := &Sieve{empty: ^uint64(0)}
	for c := range s.misfits {
		if c != '_' && c != '-' {
			s.misfits[c], s.strides[c] = s.empty, 8
		}
	}
	return s
}

func (s *Sieve) add(p pattern) {
	group := s.count % 4
	if s.count++; p.openEnd {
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
func (s *Sieve) passes(key string) bool {
	word := s.empty
	if s.anywhere == 0 && len(key) > places {
		word, key = 0, key[len(key)-places:] // what came before is taken to fit
	}
	always, all := word, byte(0)
	for _, c := range []byte(key) {
		word = word<<(s.strides[c]&63) | s.misfits[c]
		always, all = always&word, all|c
	}
	return ^word>>lastPlace|^always&s.anywhere != 0 || all >= utf8.RuneSelf
}
