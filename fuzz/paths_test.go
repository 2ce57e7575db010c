package fuzz_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// A pattern is a path as a list of keys, which are escaped, and wildcards.
type pattern []string

// A place lists the escaped keys that lead to a value. It has anIndex for each array.
type place []string

const anIndex = "[]"

var specialInPaths = regexp.MustCompile(`[.*\[\\]`)

func escapeKey(key string) string { return specialInPaths.ReplaceAllString(key, `\$0`) }

// reaches tries every way to match p against at. It reports whether one way uses up p,
// and whether one leaves some of p for the inside.
func (p pattern) reaches(at place) (names, passes bool) {
	if len(at) == 0 || len(p) == 0 {
		return len(at) == 0 && len(p) == 0, len(p) > 0
	}
	try := func(p pattern, at place) {
		n, s := p.reaches(at)
		names, passes = names || n, passes || s
	}
	if at[0] == anIndex || p[0] == "**" {
		try(p, at[1:])
	}
	if p[0] == "**" {
		try(p[1:], at)
	} else if p[0] == "*" || p[0] == at[0] {
		try(p[1:], at[1:])
	}
	return names, passes
}

func anyReaches(patterns []pattern, at place) (names, passes bool) {
	for _, p := range patterns {
		n, s := p.reaches(at)
		names, passes = names || n, passes || s
	}
	return names, passes
}

// A filter is Pick, Omit and Mask in their most naive form, over a result of Parse.
type filter struct {
	picks        [][]pattern
	omits, masks []pattern
}

// apply returns what is left of v. present is false if not even null stands for it in an array.
func (f filter) apply(v any, at place) (_ any, present bool) {
	onTheWay, picks := false, f.picks
	f.picks = nil
	for _, pick := range picks {
		switch names, passes := anyReaches(pick, at); {
		case names:
		case passes || len(pick) == 0 && !slices.ContainsFunc(at, func(key string) bool { return key != anIndex }):
			onTheWay, f.picks = len(at) > 0, append(f.picks, pick)
		default:
			return nil, false
		}
	}
	if omitted, _ := anyReaches(f.omits, at); omitted {
		return nil, false
	}
	if masked, _ := anyReaches(f.masks, at); masked {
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
			if member, present := f.apply(member, append(at, escapeKey(key))); present {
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
		paths = append(paths, strings.Join(p, "."))
	}
	return paths
}

func (f filter) addTo(s setup) setup {
	for _, pick := range f.picks {
		s = s.with(ecmajson.Pick(spellPaths(pick)...), fmt.Sprintf("Pick%q", spellPaths(pick)))
	}
	for _, path := range spellPaths(f.omits) {
		s = s.with(ecmajson.Omit(path), fmt.Sprintf("Omit(%q)", path))
	}
	if len(f.masks) > 0 {
		s = s.with(ecmajson.Mask(spellPaths(f.masks)...), fmt.Sprintf("Mask%q", spellPaths(f.masks)))
	}
	return s
}

// drawFilter draws paths that mostly lead somewhere in sample, a result of Parse.
func drawFilter(s *draw.Source, sample any) (f filter) {
	patterns := func(count int) (drawn []pattern) {
		for range count {
			drawn = append(drawn, drawPattern(s, sample))
		}
		return drawn
	}
	for range draw.Pick(s, 0, 0, 0, 1, 1, 2) {
		f.picks = append(f.picks, patterns(s.Below(6)))
	}
	f.omits, f.masks = patterns(draw.Pick(s, 0, 0, 1, 2)), patterns(draw.Pick(s, 1, 0, 2, 3))
	return f
}

func drawPattern(s *draw.Source, v any) (p pattern) {
	for len(p) == 0 || p[len(p)-1] == "**" || len(p) < 5 && s.Below(4) > 0 {
		key, isContainer := draw.Pick(s, s.CommonKey(), s.FieldName(), "k"), false
		switch parent := v.(type) {
		case []any:
			if len(parent) > 0 {
				if v, key = draw.Pick(s, parent...), ""; !s.OneIn(4) {
					continue
				}
			}
		case *ecmajson.Object:
			var keys []string
			for key := range parent.All() {
				keys = append(keys, key)
			}
			if len(keys) > 0 {
				key = draw.Pick(s, keys...)
				v, _ = parent.Get(key)
			}
		}
		switch v.(type) {
		case []any, *ecmajson.Object:
			isContainer = true
		}
		switch {
		case s.OneIn(6):
			p = append(p, "**")
			continue
		case key == "" || len(key) > 80 || s.OneIn(8):
			p = append(p, "*")
		default:
			p = append(p, escapeKey(key))
		}
		if !isContainer && !s.OneIn(8) {
			break
		}
	}
	return p
}

// parseExactly keeps the spelling of every number.
func parseExactly(t *testing.T, text string) any {
	t.Helper()
	v, err := ecmajson.Parse(text, ecmajson.Reviver(func(_ any, _ string, value any, source string) (any, error) {
		if _, isNumber := value.(float64); isNumber {
			return ecmajson.RawJSON(source)
		}
		return value, nil
	}))
	require.NoError(t, err, "%q", text)
	return v
}

func stringify(t *testing.T, v any, options ...ecmajson.Option) string {
	t.Helper()
	text, err := ecmajson.Stringify(v, options...)
	require.NoError(t, err)
	return text
}

// drawDefinedSubject draws a value that has no Undefined and no cycle.
func drawDefinedSubject(s *draw.Source, typeNumber uint16) any {
	switch s.Below(6) {
	case 4:
		return verbatim(s.Document(4))
	case 5:
		return repeated(twinMaker{Source: s}.parsed(4).value, 1+s.Below(5))
	}
	return draw.Pick(s, compare.Passings(drawPointer(typeNumber, draw.Filler{Source: s}))...)
}

// FuzzPaths holds Pick, Omit and Mask to a naive filter over the parsed plain output.
func FuzzPaths(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{uint16(s.Uint64()), s.Bytes(4 * choiceBytes)} })
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.From(choices)
		v := drawDefinedSubject(s, typeNumber)
		if marshalOutcome(ecmajson.Std(), v).Failed() {
			return // It may hold a func, which JavaScript's rules take as undefined.
		}
		for _, plain := range []setup{{goRules: false}, {goRules: true}} {
			whole := marshalOutcome(plain.config(), v)
			if whole.Failed() {
				continue
			}
			parsed := parseExactly(t, whole.Text)
			for range 4 {
				filter := drawFilter(s, parsed)
				left, _ := filter.apply(parsed, nil)
				requireFiltered(t, filter.addTo(plain), v, whole.Text, stringify(t, left))
			}
		}
	})
}

func requireFiltered(t *testing.T, setup setup, v any, whole, want string) {
	for _, hook := range []ecmajson.Option{nil, compare.Identity} {
		got := requireConfigAgrees(t, setup, setup.config(hook), v)
		require.False(t, got.Failed(), "%v: %v", setup, got)
		if setup.goRules { // They spell and order in their own way.
			got.Text = stringify(t, parseExactly(t, got.Text))
		}
		require.Equal(t, want, got.Text, "%v, with a replacer: %t\n%T\n%s", setup, hook != nil, v, whole)
	}
}

// TestBothWalksFindTheSameCycleUnderPaths matters because one more turn would show what a path hid.
func TestBothWalksFindTheSameCycleUnderPaths(t *testing.T) {
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		g := drawGraph(s, "<")
		v := g.vertices[0].container
		setup := drawFilter(s, parseExactly(t, stringify(t, v, ecmajson.Decycle()))).addTo(setup{goRules: s.OneIn(2)})
		setup = setup.with(ecmajson.Mask("absent"), "Mask[absent]")
		requireSameOutcome(t, setup, g.js, marshalOutcome(setup.config(), v), marshalOutcome(setup.config(compare.Identity), v))
	})
}
