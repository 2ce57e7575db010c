package selection

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// element stands for an array's index in a list of keys.
const element = "[]"

var quoter = wire.NewQuoter(wire.Escapes{})

// match is the general rule. It reports whether path names the value at place, and
// whether it could name something inside that value.
func match(path, place []string, loose bool) (names, leadsOn bool) {
	if len(place) == 0 || len(path) == 0 {
		return len(place) == 0 && len(path) == 0, len(path) > 0
	}
	try := func(path, place []string) {
		n, l := match(path, place, loose)
		names, leadsOn = names || n, leadsOn || l
	}
	if path[0] == "**" {
		try(path[1:], place)
	}
	if path[0] == "**" || place[0] == element {
		try(path, place[1:])
	}
	if path[0] == "*" || place[0] != element && matchKey(path[0], place[0], loose) {
		try(path[1:], place[1:])
	}
	return names, leadsOn
}

var (
	separators  = strings.NewReplacer("_", "", "-", "")
	expressions sync.Map // saves compiling them again
)

// matchKey leaves stars and letter case to package regexp.
func matchKey(pattern, key string, loose bool) bool {
	pattern, key, flags := quoter.Repair(pattern), quoter.Repair(key), "(?s)"
	if loose {
		pattern, key, flags = separators.Replace(pattern), separators.Replace(key), "(?si)"
	}
	source := flags + "^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + "$"
	expression, found := expressions.Load(source)
	if !found {
		expression, _ = expressions.LoadOrStore(source, regexp.MustCompile(source))
	}
	return expression.(*regexp.Regexp).MatchString(key)
}

func matchAny(paths, place []string, loose bool) (names, leadsOn bool) {
	for _, path := range paths {
		n, l := match(strings.Split(path, "."), place, loose)
		names, leadsOn = names || n, leadsOn || l
	}
	return names, leadsOn
}

// judge gives the verdict on a place whose parents are all kept.
func judge(o *Options, place []string) (verdict Verdict, onTheWay bool) {
	key := place[len(place)-1]
	_, listed := o.Allowlist[key]
	if omitted, _ := matchAny(o.Omits, place, o.Loose); omitted || o.Allowlist != nil && key != element && !listed {
		return Omit, false
	}
	for _, paths := range o.Picks {
		whole := false
		for end := range place {
			names, _ := matchAny(paths, place[:end+1], false)
			whole = whole || names
		}
		// Even a Pick with no paths passes through the arrays at the root.
		pastAKey := slices.ContainsFunc(place, func(key string) bool { return key != element })
		if _, leadsOn := matchAny(paths, place, false); !whole && !leadsOn && pastAKey {
			return Omit, false
		}
		onTheWay = onTheWay || !whole
	}
	if masked, _ := matchAny(o.Masks, place, o.Loose); masked {
		return Mask, false
	}
	return Keep, onTheWay
}

var someKeys = []string{"a", "b", "c", "a", "b", "\xff", "\ufffd", "d", "e", "f", "g", "h", "i", "j"}

// Many of these match each other, loosely or once they have a star.
var similarKeys = []string{"a*", "ab", "*b", "A_b", "a", "*A*", "b-", "B", "ba", "a-B*", "É", "*é", "\xffa", "\ufffd*", "_", "-*"}

func randomPaths(random *rand.Rand, keys []string) (paths []string) {
	for range random.IntN(1 << random.IntN(6)) {
		var segments []string
		for range 1 + random.IntN(3) {
			segments = append(segments, []string{"", "", "", "", "**.", "**.**."}[random.IntN(6)]+append(keys, "*")[random.IntN(len(keys)+1)])
		}
		paths = append(paths, strings.Join(segments, "."))
	}
	return paths
}

// walk follows a random way down from s, and compares each step with judge.
func walk(t *testing.T, random *rand.Rand, o *Options, s *State, keys []string, depth int) {
	var place []string
	for range depth {
		key := slices.Concat(keys, []string{element, element, "", "other"})[random.IntN(len(keys)+4)]
		place = append(place, key)
		verdict, next := Keep, s
		if s != nil && key == element {
			verdict, next = s.Element()
		} else if s != nil {
			verdict, next = s.Member(key)
		}
		want, onTheWay := judge(o, place)
		if !assert.Equal(t, want, verdict, "%q in %+v", place, o) || verdict != Keep {
			return
		}
		assert.Equal(t, onTheWay, next.OnTheWay(), "%q in %+v", place, o)
		assert.Equal(t, o.Allowlist, next.Allowlist())
		s = next
	}
}

func TestStatesMatchThePlainRule(t *testing.T) {
	random, rounds := rand.New(rand.NewPCG(1, 2)), oracle.QuickOrSlow(150, 3000)
	for i := 0; i < rounds && !t.Failed(); i++ {
		keys := slices.Clip(someKeys[:1+random.IntN(len(someKeys))])
		if i%2 == 0 {
			keys = slices.Clip(similarKeys[:1+random.IntN(len(similarKeys))])
		}
		o := &Options{Omits: randomPaths(random, keys), Masks: randomPaths(random, keys), Loose: random.IntN(2) == 0}
		for range random.IntN(3) {
			o.Picks = append(o.Picks, randomPaths(random, keys))
		}
		if random.IntN(5) == 0 {
			o.Allowlist = map[string]int{"a": 0, "b": 1, "": 2}
		}
		root, err := Compile(o, quoter)
		require.NoError(t, err)
		require.Equal(t, o.Allowlist == nil && !o.HasPaths(), root == nil)
		for range 20 {
			walk(t, random, o, root, keys, 6)
		}
	}
}

func TestExponentiallyManyStatesAreNotAllCached(t *testing.T) {
	o := &Options{Masks: []string{"**.a" + strings.Repeat(".*", 16) + ".b"}}
	root, err := Compile(o, quoter)
	require.NoError(t, err)
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			random := rand.New(rand.NewPCG(seed, 2))
			for range 150 {
				walk(t, random, o, root, []string{"a", "a", "a", "a", "b"}, 24)
			}
		})
	}
	group.Wait()
	assert.InDelta(t, maxCachedSize+50, root.filter.cachedSize, 50, "the cache is full, and no more")
}

func TestIDTellsWhatRemainsToBeMatched(t *testing.T) {
	root, err := Compile(&Options{Omits: []string{"**.secret", "a.b"}}, quoter)
	require.NoError(t, err)
	_, inA := root.Member("a")
	_, inX := root.Member("x")
	_, inAY := inA.Member("y")
	assert.Equal(t, inX.ID(), inAY.ID())
	assert.NotEqual(t, inX.ID(), inA.ID())
}

func TestABackslashMakesACharacterPlain(t *testing.T) {
	for path, key := range map[string]string{`a\.b`: "a.b", `\*`: "*", `\*\*`: "**", `\[0]`: "[0]", `\\`: `\`, `\é`: "é"} {
		root, err := Compile(&Options{Omits: []string{path}}, quoter)
		require.NoError(t, err)
		named, _ := root.Member(key)
		other, _ := root.Member("a")
		assert.Equal(t, []Verdict{Omit, Keep}, []Verdict{named, other}, path)
	}
}

func TestBadPathsAreRefused(t *testing.T) {
	for path, cause := range map[string]string{
		"": "is empty", ".a": "empty key", "a.": "empty key", "a..b": "empty key", "a[0]": "brackets", "a*b": "whole key",
		"**a": "whole key", "a**": "whole key", "*a*b*": "whole key",
		"***.a": "whole key", "**": "ends in **", "a.**": "ends in **", `a\`: "backslash", strings.Repeat("a", maxPathBytes+1): "longer",
	} {
		for option, o := range map[string]Options{"Pick": {Picks: [][]string{{path}}}, "Omit": {Omits: []string{path}}, "Mask": {Masks: []string{path}}} {
			_, err := Compile(&o, quoter)
			assert.ErrorContains(t, err, cause)
			assert.ErrorContains(t, err, fmt.Sprintf("%s(%.100q)", option, path))
		}
	}
	_, err := Compile(&Options{Omits: slices.Repeat([]string{"a"}, maxKeys)}, quoter)
	require.NoError(t, err)
	_, err = Compile(&Options{Omits: slices.Repeat([]string{"a"}, maxKeys+1)}, quoter)
	assert.ErrorContains(t, err, "too many paths")
}
