package recode

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A generator makes texts and options that are rich in corner cases.
type generator struct {
	*rand.Rand
	tame bool // nothing that Canonical refuses, except by chance
}

func newGenerator(seed uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 1)), tame: seed%2 == 0}
}

func (g *generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) space() string {
	return g.oneOf("", "", "", "", "", " ", "\n", "\r\n\t\t", "\n                   ")
}

func (g *generator) characters() string {
	if !g.tame && g.oneIn(8) {
		return g.oneOf(`\ud83d`, `\uDE00`, "\xff", "\xe2\x80", "\xed\xa0\x80", "\xf0\x9f\x98", "\x80", "\xc0\xaf")
	}
	return g.oneOf("a", "b", "0", "profile_", "some plain words, ", "<", ">", "&", "!#", "\x7f", "é", "日本語", "😀", "\uffff",
		"\ue000", "\ud7ff", "\u2028", "\u2029", "\ufffd", `\n`, `\"`, `\\`, `\/`, `\b\f\r\t`, `\u0000`, `\u001F`, `\u000a`, `\u0022`,
		`\u005c`, `\u003c`, `\u0061`, `\u007f`, `\u0080`, `\u07FF`, `\u0800`, `\u2028`, `\u2029`, `\uFFFF`, `\ud83d\uDE00`)
}

func (g *generator) string() string {
	var s strings.Builder
	for range g.IntN(5) {
		s.WriteString(g.characters())
	}
	if g.oneIn(150) {
		return `"` + strings.Repeat(s.String(), g.IntN(2000)) + `"`
	}
	return `"` + s.String() + `"`
}

func (g *generator) key() string {
	if g.oneIn(3) {
		return g.string()
	}
	return `"` + g.oneOf("a", "b", "c", "d", `\u0061`, "é", `\ud800`, "0", "7", `\u0037`, "10", "01", "4294967294", "4294967295", "") + `"`
}

func (g *generator) digits(n int) (s string) {
	for range n {
		s += g.oneOf("0", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "9")
	}
	return s
}

func (g *generator) number() string {
	sign := g.oneOf("", "", "-")
	switch g.IntN(6) {
	case 0:
		return sign + g.oneOf("0", "0.0", "1.0", "1e2", "1E+21", "1e-400", "0.000001", "0.0000001", "9007199254740991", "9007199254740993")
	case 1:
		return sign + strconv.FormatFloat(g.Float64()*math.Pow10(g.IntN(30)-10), 'f', -1, 64)
	case 2:
		return sign + "0." + strings.Repeat("0", g.IntN(9)) + g.digits(1+g.IntN(19))
	case 3:
		return sign + "1" + g.digits(g.IntN(18)) + "." + g.digits(1+g.IntN(18))
	case 4:
		return sign + "2" + g.digits(g.IntN(3)) + g.oneOf("e", "E-", ".5e+") + g.digits(1+g.IntN(3))
	}
	return sign + "3" + g.digits(g.IntN(24))
}

func (g *generator) value(depth int) string {
	kind := g.IntN(7)
	if depth <= 0 {
		kind = g.IntN(3)
	}
	switch kind {
	case 0:
		return g.string()
	case 1:
		return g.number()
	case 2:
		return g.oneOf("true", "false", "null", `"***"`, `"*\u002a*"`)
	}
	count := g.IntN(5)
	if g.oneIn(25) {
		count, depth = g.IntN(3*fewMembers), min(depth, 2)
	}
	var items []string
	used := map[string]bool{}
	for range count {
		item := g.space() + g.value(depth-1) + g.space()
		if kind == 3 {
			items = append(items, item)
		} else if key := g.key(); !g.tame || !used[key] && !strings.HasPrefix(key, `"\u`) {
			items, used[key] = append(items, g.space()+key+g.space()+":"+item), true
		}
	}
	if kind == 3 {
		return "[" + strings.Join(items, ",") + g.space() + "]"
	}
	return "{" + strings.Join(items, ",") + g.space() + "}"
}

func (g *generator) document() string {
	text := g.value(g.IntN(6))
	for range g.IntN(2) * g.IntN(2) * g.IntN(20) { // a chain of objects that are out of order
		text = `{"b":` + text + `,"1":` + g.value(1) + g.oneOf("", "", "", `,"b":0`) + "}"
	}
	return g.space() + text + g.space()
}

func (g *generator) damage(text string) string {
	at := g.IntN(len(text))
	if g.oneIn(3) {
		return text[:at]
	}
	return text[:at] + g.oneOf("", `"`, `\`, `\u`, ",", ":", "]", "}", "[", "{", "0", "-", ".", "e", "t", "\x00", "\n", "\xff") + text[at+g.IntN(2):]
}

func optionsFor(escapes wire.Escapes) *Options {
	escapes.Surrogates = true
	return &Options{Quoter: wire.NewQuoter(escapes), Escapes: escapes, Indent: new(wire.Indenter)}
}

func (g *generator) options() *Options {
	o := optionsFor(wire.Escapes{HTML: g.oneIn(3), LineSeparators: g.oneIn(3), Replacement: g.oneIn(2)})
	o.SpelledNumbers, o.SortKeys, o.Canonical = g.oneIn(4), g.oneIn(3), g.oneIn(4)
	o.RefuseInvalidUTF8, o.RoundBigIntegers, o.KeepInexactNumbers = g.oneIn(8), g.oneIn(3), g.oneIn(4)
	o.Verbatim = !o.Canonical && g.oneIn(4)
	if g.oneIn(3) {
		o.Indent.Start(g.oneOf("", ">"), g.oneOf("", "\t", "          "))
	}
	if g.oneIn(4) {
		o.BigInteger = quoteOrRefuse
	}
	return o
}

func (g *generator) paths() (paths []string) {
	for range g.IntN(3) {
		paths = append(paths, g.oneOf("", "", "*.", "**.", "a.", "b.", "b.b.")+g.oneOf("a", "b", "c", "*", "7", "é"))
	}
	return paths
}

// state returns nil half of the time.
func (g *generator) state(quoter *wire.Quoter) (*selection.State, error) {
	if g.oneIn(2) {
		return nil, nil
	}
	o := selection.Options{Masks: g.paths()}
	if g.oneIn(2) {
		o.Omits = g.paths()
	}
	if g.oneIn(2) {
		o.Picks = [][]string{g.paths()}
	}
	if g.oneIn(3) {
		o.Allowlist = map[string]int{}
		for position, i := range g.Perm(8)[:g.IntN(9)] {
			o.Allowlist[[]string{"a", "b", "c", "7", "1", "0", "é", ""}[i]] = position
		}
	}
	return selection.Compile(&o, quoter)
}
