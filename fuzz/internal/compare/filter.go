package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// A pattern is a path that has been taken apart.
type pattern []segment

// A place lists the keys that lead to a value. It has anIndex for each array.
type place []string

const anIndex = "\xff" // which no parsed key holds

// reaches tries every way to match p against at. It reports whether one way uses up p,
// and whether one leaves some of p for the inside.
func (p pattern) reaches(at place, loose bool) (names, passes bool) {
	if len(at) == 0 || len(p) == 0 {
		return len(at) == 0 && len(p) == 0, len(p) > 0
	}
	try := func(p pattern, at place) {
		n, s := p.reaches(at, loose)
		names, passes = names || n, passes || s
	}
	if at[0] == anIndex || p[0].wildcard == "**" {
		try(p, at[1:])
	}
	switch {
	case p[0].wildcard == "**":
		try(p[1:], at)
	case p[0].wildcard == "*", at[0] != anIndex && p[0].matches(at[0], loose):
		try(p[1:], at[1:])
	}
	return names, passes
}

func anyReaches(patterns []pattern, at place, loose bool) (names, passes bool) {
	for _, p := range patterns {
		n, s := p.reaches(at, loose)
		names, passes = names || n, passes || s
	}
	return names, passes
}

// A Filter is Pick, Omit and Mask in their most naive form, over a result of Parse.
type Filter struct {
	picks        [][]pattern
	omits, masks []pattern
	loose        bool
}

// apply returns what is left of v. present is false if not even null stands for it in an array.
func (f Filter) apply(v any, at place) (_ any, present bool) {
	onTheWay, picks := false, f.picks
	f.picks = nil
	for _, pick := range picks {
		switch names, passes := anyReaches(pick, at, false); {
		case names:
		case passes || len(pick) == 0 && !slices.ContainsFunc(at, func(key string) bool { return key != anIndex }):
			onTheWay, f.picks = len(at) > 0, append(f.picks, pick)
		default:
			return nil, false
		}
	}
	if omitted, _ := anyReaches(f.omits, at, f.loose); omitted {
		return nil, false
	}
	if masked, _ := anyReaches(f.masks, at, f.loose); masked {
		return "***", true
	}
	switch v := v.(type) {
	case []any:
		kept := []any{}
		for _, element := range v {
			if element, present := f.apply(element, append(at, anIndex)); present {
				kept = append(kept, element)
			}
		}
		return kept, true
	case *ecmajson.Object:
		kept := new(ecmajson.Object)
		for key, member := range v.All() {
			if member, present := f.apply(member, append(at, key)); present {
				kept.Set(key, member)
			}
		}
		return kept, true
	}
	if onTheWay {
		return ecmajson.Undefined, true
	}
	return v, true
}

func spellPaths(patterns []pattern) (paths []string) {
	for _, p := range patterns {
		var segments []string
		for _, g := range p {
			segments = append(segments, g.String())
		}
		paths = append(paths, strings.Join(segments, "."))
	}
	return paths
}

// Options returns the options that must do what f does.
func (f Filter) Options() (options []ecmajson.Option) {
	for _, pick := range f.picks {
		options = append(options, ecmajson.Pick(spellPaths(pick)...))
	}
	for _, path := range spellPaths(f.omits) {
		options = append(options, ecmajson.Omit(path))
	}
	if f.loose {
		options = append(options, ecmajson.MatchLoosely())
	}
	return append(options, ecmajson.Mask(spellPaths(f.masks)...))
}

// String lists the paths, for a failure's message.
func (f Filter) String() string {
	return fmt.Sprintf("Picks %q, Omit %q, Mask %q, loose: %t", f.picks, f.omits, f.masks, f.loose)
}
