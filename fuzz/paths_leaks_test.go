package fuzz_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// Nothing else in these values or in any message has a Q, so even one letter is a leak.
const pathSecret = "QQQQ"

// A disguise is a value that only its ToJSON shows.
type disguise struct{ value func() any }

func (d disguise) ToJSON(string) (any, error) { return d.value(), nil }

// drawHidingPath draws a key, and a path that must hide it at every depth.
func drawHidingPath(s *draw.Source, loose bool) (key, path string) {
	key = draw.Pick(s, "token", "api_key", "X-Auth", "clé", "ΚΛΕΙΔΊ")
	path = key
	if loose {
		key, path = compare.Respell(s, key), compare.Respell(s, path)
	}
	if s.OneIn(2) {
		key, path = draw.Pick(s, "", "access_", "É", strings.Repeat("long", 80))+key, "*"+path
	}
	if s.OneIn(2) {
		key, path = key+draw.Pick(s, "", "2", "-old", strings.Repeat("long", 80)), path+"*"
	}
	return key, "**." + path
}

// drawSecretText returns a marshaler's text that has the secret under key. It may be malformed.
func drawSecretText(s *draw.Source, key string) string {
	member := func() string {
		var spelled strings.Builder
		for _, r := range key {
			spelled.WriteString(draw.Pick(s, string(r), string(r), fmt.Sprintf(`\u%04X`, utf16.AppendRune(nil, r)[0])))
		}
		value := draw.Pick(s, `"@"`, `"@"`, `["@"]`, `{"@":1,"@":2}`, `{"@":1e999}`, `"@\ud800"`, "\"@\xff\"", `@`, `"\@"`, `"@`)
		return `"` + spelled.String() + `": ` + strings.ReplaceAll(value, "@", pathSecret)
	}
	return "{" + member() + draw.Pick(s, "}", "}", ","+member()+"}", `,"a":12345678901234567891}`, `,"a":1,"a":2}`, ",}", "")
}

// drawSecretHolder returns a value that has the secret under key, often beside something that fails.
func drawSecretHolder(s *draw.Source, key string) any {
	secret := draw.Pick[any](s, pathSecret, pathSecret+"\xff", []string{pathSecret}, map[string]float64{pathSecret: math.NaN()}, verbatim(pathSecret))
	beside := draw.Pick[any](s, 1, "é", math.NaN(), make(chan int), int64(math.MaxInt64), "\xff", verbatim("{"))
	var holder any
	switch s.Below(5) {
	case 0:
		cyclic := map[string]any{key: secret, "a": beside}
		cyclic["b"] = draw.Pick[any](s, nil, cyclic)
		holder = cyclic
	case 1:
		holder = new(ecmajson.Object).Set("a", beside).Set(key, secret)
	case 2:
		fields := reflect.New(reflect.StructOf([]reflect.StructField{
			{Name: "Hidden", Type: reflect.TypeOf(secret), Tag: reflect.StructTag(`json:"` + key + `"`)},
			{Name: "A", Type: reflect.TypeOf(beside)},
		}))
		fields.Elem().Field(0).Set(reflect.ValueOf(secret))
		fields.Elem().Field(1).Set(reflect.ValueOf(beside))
		holder = fields.Interface()
	case 3:
		holder = map[string]string{key: pathSecret}
	default:
		holder = verbatim(drawSecretText(s, key))
	}
	for range s.Below(4) {
		inner := holder
		holder = draw.Pick[any](s, []any{inner, inner}, repeated(inner, 2), map[string]any{"c": inner}, disguise{func() any { return []any{inner} }})
	}
	return holder
}

// allThatShows returns what Write sends, even before an error, and every error that it or a Fallback gets.
func allThatShows(setup setup, v any, recovers bool) string {
	var shown bytes.Buffer
	show := func(err error) {
		for ; err != nil; err = errors.Unwrap(err) {
			fmt.Fprintf(&shown, " %v", err)
			if fields := fmt.Sprintf("%#v", err); strings.Contains(fields, pathSecret) {
				shown.WriteString(fields)
			}
		}
	}
	if recovers {
		setup = setup.with(ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { show(err); return nil, nil }), "Fallback")
	}
	text, err := setup.config().Marshal(v)
	shown.Write(text)
	show(err)
	show(setup.config().Write(&shown, v))
	return shown.String()
}

// FuzzPathsLeakNothing hunts for a secret that a starred or loose path should hide, in output and in errors.
func FuzzPathsLeakNothing(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{s.Bytes(choiceBytes)} })
	f.Fuzz(func(t *testing.T, choices []byte) {
		s := draw.From(choices)
		for range 4 {
			loose := s.OneIn(2)
			key, path := drawHidingPath(s, loose)
			v, hiding := drawSecretHolder(s, key), drawSetup(s).with(draw.Pick(s, ecmajson.Mask, ecmajson.Omit)(path), "hiding "+path)
			if loose {
				hiding = hiding.with(ecmajson.MatchLoosely(), "MatchLoosely")
			}
			for _, setup := range []setup{hiding, hiding.with(compare.Identity, "Identity")} {
				require.NotContains(t, allThatShows(setup, v, s.OneIn(3)), pathSecret[:1], "%v, the key %q", setup, key)
			}
		}
	})
}

func TestTheHuntFindsASecretThatNoPathHides(t *testing.T) {
	found := 0
	for number := range caseCount() {
		s := caseSource(number)
		if strings.Contains(allThatShows(drawSetup(s), drawSecretHolder(s, "token"), s.OneIn(3)), pathSecret[:1]) {
			found++
		}
	}
	require.Greater(t, found, caseCount()/4)
}
