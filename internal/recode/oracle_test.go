package recode

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

func asJavaScript() *Options {
	o := optionsFor(wire.Escapes{})
	o.RoundBigIntegers = true
	return o
}

// checkAgainstNode compares with JSON.stringify, given these further arguments.
func checkAgainstNode(t *testing.T, text, arguments string, state *selection.State, o *Options) {
	got, result := new(Encoder).Append(nil, text, state, 0, o)
	want, err := oracle.Node(t).Call(`text => JSON.stringify(JSON.parse(text), `+arguments+`)`, []byte(text))
	if _, threw := errors.AsType[*oracle.Exception](err); threw {
		require.Contains(t, []Fault{Malformed, TooDeep}, result.Fault, "%q", text)
		return
	}
	require.NoError(t, err)
	require.Equal(t, string(want), string(got), "%q", text)
}

func TestRandomTextsMatchNode(t *testing.T) {
	compact, indented := asJavaScript(), asJavaScript()
	indented.Indent.Start("", "\t")
	listed, err := selection.Compile(&selection.Options{Allowlist: map[string]int{"b": 0, "7": 1, "a": 2, "1": 3}}, nil)
	require.NoError(t, err)
	for seed := range uint64(300) {
		g := newGenerator(seed)
		text := g.document()
		checkAgainstNode(t, text, `null`, nil, compact)
		checkAgainstNode(t, g.damage(text), `null`, nil, compact)
		checkAgainstNode(t, text, `null, "\t"`, nil, indented)
		checkAgainstNode(t, text, `["b", "7", "a", "1"], "\t"`, listed, indented)
	}
}

func corpusPaths(t *testing.T, pattern string) []string {
	root := os.Getenv("ECMAJSON_CORPUS")
	if root == "" {
		t.Skip("ECMAJSON_CORPUS is unset")
	}
	paths, err := filepath.Glob(filepath.Join(root, pattern))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

func readFile(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestJSONTestSuite(t *testing.T) {
	for _, path := range corpusPaths(t, "jsontestsuite/*.json") {
		text := readFile(t, path)
		for seed := range uint64(4) {
			checkAgainstModel(t, new(Encoder), newGenerator(seed), text)
		}
		checkAgainstNode(t, text, `null`, nil, asJavaScript())
	}
}

func TestRFC8785Examples(t *testing.T) {
	o := asJavaScript()
	o.Canonical = true
	for _, path := range corpusPaths(t, "rfc8785/input/*.json") {
		got, _ := new(Encoder).Append(nil, readFile(t, path), nil, 0, o)
		assert.Equal(t, readFile(t, filepath.Join(path, "../../output", filepath.Base(path))), string(got))
	}
}

func TestIsShortestAgreesWithStrconv(t *testing.T) {
	g, shortest, proved := newGenerator(1), 0, 0
	for range 100_000 {
		f := g.Float64() * math.Pow10(g.IntN(21)-5)
		if g.oneIn(20) {
			f = math.Ldexp(1, g.IntN(68)-19)
		}
		// The decimals of 16 or 17 digits around the float, most of which are wrong.
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'e', 15+g.IntN(2), 64), "e")
		nearest, _ := strconv.ParseUint(strings.Replace(mantissa, ".", "", 1), 10, 64)
		power, _ := strconv.Atoi(exponent)
		decimals := len(mantissa) - 2 - power
		for digits := nearest - 2; digits <= nearest+2; digits++ {
			if digits%10 == 0 || digits < 1e15 || decimals < 1 || decimals >= len(negativePowersOfTen) {
				continue
			}
			spelled := strconv.FormatUint(digits, 10)
			parsed, _ := strconv.ParseFloat(spelled+"e-"+strconv.Itoa(decimals), 64)
			isRight := strings.HasPrefix(strconv.FormatFloat(parsed, 'e', -1, 64), spelled[:1]+"."+spelled[1:]+"e")
			if isRight {
				shortest++
			}
			if isShortest(digits, decimals) {
				proved++
				require.True(t, isRight, "%se-%d", spelled, decimals)
			}
		}
	}
	assert.Greater(t, proved, shortest*9/10)
}

func compile(t *testing.T, o *Options, picks ...string) *selection.State {
	state, err := selection.Compile(&selection.Options{Picks: [][]string{picks}}, o.Quoter)
	require.NoError(t, err)
	return state
}

func TestWhichFaultIsReportedAndWhere(t *testing.T) {
	o := optionsFor(wire.Escapes{})
	o.Canonical, o.BigInteger = true, quoteOrRefuse
	for marked, fault := range map[string]Fault{ // a caret precedes the place
		`{"a":1,^"\u0061":{"b":1,"b":2},"a":3}`: RepeatedKey,
		`{"a":1e999,"hidden":{"b":1,^"b":2}}`:   RepeatedKey,
		`[{"a":1,"a":2},^]`:                     Malformed,
		`{"hidden":"é^` + "\xff" + `"}`:         InvalidUTF8,
		`["\ud83d\ude00^\ud83d",1e999]`:         LoneSurrogate,
		`[0,^-1e999,"\ud83d"]`:                  Overflow,
		`[0,^12345678901234567]`:                BigInteger,
		`^{"hidden":[1e999,"\ud83d"]}`:          NoFault,
	} {
		state, err := selection.Compile(&selection.Options{Omits: []string{"hidden"}}, o.Quoter)
		require.NoError(t, err)
		_, result := new(Encoder).Append(nil, strings.Replace(marked, "^", "", 1), state, 0, o)
		assert.Equal(t, fault, result.Fault, marked)
		assert.Equal(t, strings.Index(marked, "^"), result.Offset, marked)
	}
}
