package wire

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// checkHolds holds the fast paths to the general rule under all rules, and the general rule
// to encoding/json. It reports whether text holds under the most lenient rules.
func checkHolds(t *testing.T, text string, depth int) bool {
	for rules := range 24 {
		v := Verbatim{HTML: rules&1 != 0, Indented: rules&2 != 0, BigInts: rules&4 != 0, Parsed: rules >= 8, Reprinted: rules >= 16}
		want := v.holdsByRule(text, depth)
		onEachCPU(func() {
			if v.Holds(text, depth) != want {
				t.Fatalf("%+v at depth %d: the general rule says %t of %q", v, depth, want, text)
			}
		})
	}
	holds := new(Verbatim).Holds(text, depth)
	var compact bytes.Buffer
	want := json.Compact(&compact, []byte(text)) == nil && compact.String() == text &&
		utf8.ValidString(text) && !strings.ContainsAny(text, "\u2028\u2029")
	if isShallow := depth+strings.Count(text, "[")+strings.Count(text, "{") < 63; holds != want && (holds || isShallow) {
		t.Fatalf("Holds says %t of %q", holds, text)
	}
	return holds
}

var (
	someScalars = []string{
		"0", "7", "10", "-0", "-12", "0.5", "1.50", "1e9", "2.5E-3", "9007199254740993", "123456789012", "true", "false", "null",
	}
	someContents = []string{"a", "key", "7", "plain, [text]: {0}", `\"`, `\\`, `\\\"`, `\n`, `\u00e9`, `\/`, "é", "日本語😀", "<"}
	someFaults   = append(strings.Split(`" \ , : [ ] { } 0 1 - . e t "" "a": ,, [] {} null`, " "), "", " ", "\n", "\xff", "\xe2\x80", "\u2028")
)

func randomString(r *rand.Rand) string {
	text, choices := `"`, 1+r.IntN(len(someContents))
	for range r.IntN(1 << r.IntN(6)) {
		text += someContents[r.IntN(choices)]
	}
	return text + `"`
}

func randomJSON(r *rand.Rand, depth int) string {
	kind := r.IntN(2 + 2*min(depth, 2))
	switch kind {
	case 0:
		return someScalars[r.IntN(len(someScalars))]
	case 1:
		return randomString(r)
	}
	items := make([]string, r.IntN(6))
	for i := range items {
		items[i] = randomJSON(r, depth-1)
		if kind%2 == 0 {
			items[i] = randomString(r) + ":" + items[i]
		}
	}
	if kind%2 == 0 {
		return "{" + strings.Join(items, ",") + "}"
	}
	return "[" + strings.Join(items, ",") + "]"
}

func TestHoldsOnRandomTextsAndTheirFaults(t *testing.T) {
	r, rounds := rand.New(rand.NewPCG(5, 6)), 3000
	if testing.Short() {
		rounds = 100
	}
	for range rounds {
		text := randomJSON(r, r.IntN(4))
		checkHolds(t, text, MaxDepth-r.IntN(4))
		checkHolds(t, text, 0)
		for range 12 {
			at := r.IntN(len(text) + 1)
			checkHolds(t, text[:at]+someFaults[r.IntN(len(someFaults))]+text[min(at+r.IntN(3), len(text)):], 0)
		}
		checkHolds(t, text[:r.IntN(len(text))], 0)
	}
}

// Every short run of tokens is tried across the end of a block, in each kind of container.
func TestHoldsOnEveryRunOfTokens(t *testing.T) {
	tokens, length := []string{`"k"`, "0", "12", ",", ":", "[", "]", "{", "}"}, 4
	if testing.Short() {
		length = 2
	}
	var try func(run string, left int)
	try = func(run string, left int) {
		for shift := range len(run) + 2 {
			filler := `"` + strings.Repeat("x", blockSize-3-shift) + `"`
			checkHolds(t, "["+filler+run+"]", 0)
			checkHolds(t, "{"+filler+run+"}", 0)
		}
		checkHolds(t, `"`+strings.Repeat("x", blockSize)+`"`+run, 0)
		for i := 0; left > 0 && i < len(tokens); i++ {
			try(run+tokens[i], left-1)
		}
	}
	try("", length)
}

func TestHoldsOnEverySpellingOfANumber(t *testing.T) {
	length := 5
	if testing.Short() {
		length = 3
	}
	var try func(number string)
	try = func(number string) {
		checkHolds(t, number, 0)
		checkHolds(t, "1234567"+number, 0)
		for shift := range len(number) + 3 {
			checkHolds(t, `["`+strings.Repeat("x", blockSize-4-shift)+`",`+number+",1]", 0)
		}
		for i := 0; len(number) < length && i < len("01.-e"); i++ {
			try(number + "01.-e"[i:i+1])
		}
	}
	try("")
}

func TestHoldsWithEachByteInEachPlace(t *testing.T) {
	lengths := []int{1, 2, 3, 4, 7, 8, 9, 16, 17, 32, 33, 61, 62, 63, 64, 65, 130}
	if testing.Short() {
		lengths = []int{3, 7, 9}
	}
	for _, length := range lengths {
		for at := 0; at < length; at += 1 + length/24 {
			for c := range 256 {
				content := strings.Repeat("1", length-at-1) + string([]byte{byte(c)}) + strings.Repeat("1", at)
				checkHolds(t, content, 0)
				checkHolds(t, `"`+content+`"`, 0)
			}
		}
	}
}

func TestHoldsGivesUpOnDeepNesting(t *testing.T) {
	for depth := 60; depth < 68; depth++ {
		assert.Equal(t, depth < 64, checkHolds(t, strings.Repeat("[", depth)+strings.Repeat("]", depth), 0), depth)
	}
}

func FuzzHolds(f *testing.F) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 30 {
		f.Add(randomJSON(r, 3))
	}
	f.Fuzz(func(t *testing.T, text string) { checkHolds(t, text, 0) })
}

func BenchmarkHolds(b *testing.B) {
	r := rand.New(rand.NewPCG(9, 10))
	list := func(item func() string) string {
		items := make([]string, 200)
		for i := range items {
			items[i] = item()
		}
		return "[" + strings.Join(items, ",") + "]"
	}
	words := func(n int) string { return textKinds[0].sample[:r.IntN(n)] }
	for _, sample := range [][2]string{
		{"word", `"ready"`}, {"time", `"2030-01-02T03:04:05Z"`}, {"uuid", `"123e4567-e89b-12d3-a456-426614174000"`},
		{"integer", "1893553445"}, {"decimal", "1249.95"},
		{"object", `{"pier":"north","hour":9,"open":true,"boats":["ferry","tug"],"tide":null}`},
		{"records", list(func() string {
			return fmt.Sprintf(`{"id":%d,"name":%q,"open":%t,"tags":[%q],"owner":{"login":%q}}`, r.IntN(1e6), words(40), r.IntN(2) == 0, words(9), words(12))
		})},
		{"floats", list(func() string { return fmt.Sprint(r.Float64() * 100) })},
		{"prose", `"` + textOfLength(textKinds[0].sample, 4096) + `"`},
		{"japanese", `"` + textOfLength(textKinds[4].sample, 4096) + `"`},
	} {
		v, text := &Verbatim{HTML: true}, sample[1]
		require.True(b, v.Holds(text, 0), sample[0])
		b.Run(sample[0]+"/fast", func(b *testing.B) {
			for b.Loop() {
				v.Holds(text, 0)
			}
		})
		b.Run(sample[0]+"/plainly", func(b *testing.B) {
			for b.Loop() {
				v.holdsByRule(text, 0)
			}
		})
	}
}
