package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// The assembly loop writes a small map from the map's own memory, and Go does the step at which it
// stops. These tests hold that to encoding/json and to the walk, which uses no assembly.

// afterAMap returns v behind a map, since the assembly reads none until an emitter has met one,
// and a failure makes the emitter new. The type is v's own, since the assembly enters only a few types
// that an any holds.
func afterAMap(v any) any {
	outer := reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "First", Type: reflect.TypeFor[map[string]bool]()},
		{Name: "V", Type: reflect.TypeOf(v)},
	})).Elem()
	outer.Field(0).Set(reflect.ValueOf(map[string]bool{"a": true}))
	outer.Field(1).Set(reflect.ValueOf(v))
	return outer.Interface()
}

// linkingRounds is how often a value is encoded. The assembly enters only what Go has entered before.
const linkingRounds = 2

func textOrError(text []byte, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	return string(text)
}

func requireMapsLikeEncodingJSON(t *testing.T, v any) {
	t.Helper()
	v = afterAMap(v)
	compact, indented := textOrError(json.Marshal(v)), textOrError(json.MarshalIndent(v, ">", "     "))
	for range linkingRounds {
		require.Equal(t, compact, textOrError(ecmajson.Marshal(v)))
		require.Equal(t, indented, textOrError(ecmajson.MarshalIndent(v, ">", "     ")))
	}
}

// requireMapsLikeTheWalk compares texts, and errors with their paths.
func requireMapsLikeTheWalk(t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) {
	t.Helper()
	v = afterAMap(v)
	walk := rules(append(options{ecmajson.Replacer(identity), ecmajson.Fallback(decline)}, opts...)...)
	want, config := textOrError(walk.Marshal(v)), rules(opts...)
	for range linkingRounds {
		require.Equal(t, want, textOrError(config.Marshal(v)), "Marshal of a %T", v)
	}
	var written strings.Builder
	err := config.Write(&written, v)
	require.Equal(t, want, textOrError([]byte(written.String()), err), "Write of a %T", v)
}

// plainKeys need no escapes. Many are equal in their first eight bytes, or in all of the shorter one.
var plainKeys = func() []string {
	keys := []string{"", " ", "/", ":", "A", "b", "ba", "~"}
	for _, length := range []int{1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 24, 25, 65, 256} {
		same := strings.Repeat("k", length)
		keys = append(keys, same, same[1:]+"j", same[1:]+"l", same[:length/2]+"a"+same[length/2+1:])
		if length > 2 {
			keys = append(keys, same[2:]+"az", same[2:]+"za")
		}
	}
	return keys
}()

// oddKeys stop the assembly, either while it sorts or when their turn comes.
var oddKeys = []string{
	"0", "9", "10", "01", "4294967295", "\x00", "k\x00", "k\x00\x00", "kkkkkkkk\x00", "<", "k\"", "\x7f", "é", "ké",
	"kkkkkkké", "kkkkkkkké", "\u2028", "\uffff", "\U00010000", "\xff", "\xfe", "\xed\xa0\x80", strings.Repeat("k", 257),
}

func TestSmallMapsAreSorted(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range scaled(320, 48) {
		// Neighbours in the list are the most alike.
		near := plainKeys[r.IntN(len(plainKeys)-24):][:24]
		m := map[string]int{}
		for range round % 3 {
			m[oddKeys[r.IntN(len(oddKeys))]] = -1
		}
		for len(m) < 1+round%16 {
			m[near[r.IntN(len(near))]] = len(m)
		}
		requireMapsLikeEncodingJSON(t, m)
		for _, option := range []ecmajson.Option{nil, ecmajson.SortKeys(), ecmajson.Canonical()} {
			requireMapsLikeTheWalk(t, ecmajson.JS, m, option)
		}
	}
}

func TestSmallMapsThatWereLarger(t *testing.T) {
	for _, peak := range []int{8, 9, 14, 15, 28, 29, 60, 2000} {
		m := map[string]int{}
		for i := range peak {
			m[fmt.Sprint("k", i)] = i
		}
		for i := range peak {
			delete(m, fmt.Sprint("k", i))
			if len(m) <= 16 {
				requireMapsLikeEncodingJSON(t, m)
			}
		}
		m["again"] = 1
		requireMapsLikeEncodingJSON(t, m)
	}
}

type (
	smallMapKey  string
	smallMapTree map[smallMapKey]smallMapTree
	// byAddress has a method that encoding/json skips for a value in a map.
	byAddress struct{ N int }
)

func (*byAddress) MarshalJSON() ([]byte, error) { return []byte(`"by address"`), nil }

func TestSmallMapsOfEachLayout(t *testing.T) {
	type largestInSlot struct {
		_ [112]byte
		S string
	}
	type outsideSlot struct {
		_ [120]byte
		S string
	}
	type holder struct {
		Own   byAddress
		Slice []byAddress
	}
	for _, v := range []any{
		map[string]struct{}{"b": {}, "a": {}, "c": {}},
		map[string]int8{"b": -1, "a": 2, "c": 3},
		map[string]uint16{"b": 1, "a": 2, "c": 3},
		map[string]largestInSlot{"b": {S: "<"}, "a": {S: "x"}, "c": {S: "y"}},
		map[string]outsideSlot{"b": {S: "<"}, "a": {S: "x"}, "c": {S: "y"}},
		map[string]holder{"b": {byAddress{1}, []byAddress{{2}}}, "a": {}},
		map[string]*holder{"b": {byAddress{1}, []byAddress{{2}}}, "a": nil},
		map[int]map[string]int{10: {"b": 1, "a": 2}, 9: {"<": 3}},
		smallMapTree{"b": {"d": nil, "<": {}, "c": {"e": {}}}, "a": nil},
	} {
		requireMapsLikeEncodingJSON(t, v)
	}
}

// A mapMaker makes values of random types, in which the assembly stops here and there.
type mapMaker struct {
	*rand.Rand
	// One in so many keys, strings and floats is odd.
	rarity int
	// budget is how many more items the containers may get, apart from their first.
	budget int
}

func oneOf[T any](g *mapMaker, choices ...T) T {
	return choices[g.IntN(len(choices))]
}

// upperText is a string with a marshal method, which refuses a "<".
type upperText string

func (s upperText) MarshalText() ([]byte, error) {
	if s == "<" {
		return nil, assert.AnError
	}
	return []byte(strings.ToUpper(string(s))), nil
}

// SmallMapPart is exported, since the fields of an unexported one could not be set.
type SmallMapPart struct {
	Inner map[string]string `json:",omitempty"`
	Last  string
}

type smallMapWhole struct {
	*SmallMapPart
	Own map[string]float64
}

func (g *mapMaker) newType(depth int) reflect.Type {
	if depth <= 0 {
		return reflect.TypeOf(oneOf[any](g, "", "", "", 0.0, 0.0, 0, true, upperText(""), time.Time{}, smallMapWhole{}, []any{}, map[string]any{}))
	}
	elem := g.newType(depth - 1)
	switch g.IntN(10) {
	case 0, 1:
		return reflect.SliceOf(elem)
	case 2:
		return oneOf(g, reflect.PointerTo(elem), reflect.ArrayOf(2, elem))
	case 3, 4, 5:
		return reflect.StructOf([]reflect.StructField{
			{Name: "A", Type: g.newType(0), Tag: oneOf[reflect.StructTag](g, "", `json:",omitempty"`)},
			{Name: "B", Type: elem, Tag: oneOf[reflect.StructTag](g, "", `json:",omitempty"`)},
			{Name: "Secret", Type: g.newType(g.IntN(2)), Tag: `log:"secret"`},
		})
	}
	return reflect.MapOf(reflect.TypeFor[string](), elem)
}

func (g *mapMaker) isOdd() bool {
	return g.IntN(g.rarity) == 0
}

func (g *mapMaker) length() int {
	more := min(oneOf(g, 0, 1, 1, 2, 3, 9, 17), g.budget)
	g.budget -= more
	return 1 + more
}

func (g *mapMaker) newValue(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	switch kind := t.Kind(); {
	case g.IntN(16) == 0 || t == reflect.TypeFor[time.Time]():
	case kind == reflect.String && g.isOdd():
		v.SetString(oneOf(g, "<", "é\n", strings.Repeat("long", 70)))
	case kind == reflect.String:
		v.SetString("text"[g.IntN(4):])
	case kind == reflect.Float64 && g.isOdd():
		v.SetFloat(oneOf(g, 1e21, 1e-9, 1e21, 1e-9, math.NaN()))
	case kind == reflect.Float64:
		v.SetFloat(float64(g.IntN(100)) / 4)
	case kind == reflect.Int:
		v.SetInt(g.Int64N(1000))
	case kind == reflect.Interface && g.isOdd():
		v.Set(reflect.ValueOf(oneOf[any](g, int8(1), smallMapWhole{}, func() {})))
	case kind == reflect.Interface:
		v.Set(g.newValue(reflect.TypeOf(oneOf[any](g, "", 0.0, 0, []any{}, map[string]any{}))))
	case kind == reflect.Pointer:
		v.Set(g.newValue(t.Elem()).Addr())
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			field.Set(g.newValue(field.Type()))
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			v.Index(i).Set(g.newValue(t.Elem()))
		}
	case kind == reflect.Slice:
		for range g.length() {
			v.Set(reflect.Append(v, g.newValue(t.Elem())))
		}
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range g.length() {
			key := string(rune('a' + g.IntN(26)))
			if g.isOdd() {
				key = oneOf(g, oddKeys...)
			}
			v.SetMapIndex(reflect.ValueOf(key), g.newValue(t.Elem()))
		}
	}
	return v
}

// eachNestOfMaps calls test with a few values of each of so many types.
func eachNestOfMaps(types int, test func(g *mapMaker, v any)) {
	g := &mapMaker{Rand: rand.New(rand.NewPCG(3, 4))}
	for i := range types {
		t := reflect.MapOf(reflect.TypeFor[string](), g.newType(i%13))
		for _, g.rarity = range []int{3, 12, 100} {
			g.budget = 40
			test(g, g.newValue(t).Interface())
		}
	}
}

func TestNestedSmallMapsEqualEncodingJSON(t *testing.T) {
	eachNestOfMaps(scaled(91, 26), func(_ *mapMaker, v any) { requireMapsLikeEncodingJSON(t, v) })
}

var showError = ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { return err.Error(), nil })

func TestNestedSmallMapsEqualTheWalk(t *testing.T) {
	leaveOut := ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return ecmajson.Undefined, nil })
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		eachNestOfMaps(scaled(26, 13), func(g *mapMaker, v any) {
			for _, option := range []ecmajson.Option{
				nil, showError, leaveOut, ecmajson.Canonical(), ecmajson.NilAsEmpty(), ecmajson.MaskTag("log"),
				oneOf(g, ecmajson.Mask("**.Secret"), ecmajson.Mask("V.*.a", "V.b"), ecmajson.Omit("V.*.B.c", "V.*.A")),
				ecmajson.Abridge(ecmajson.Limits{Bytes: 5 + g.IntN(900)}),
				ecmajson.Abridge(oneOf(g, ecmajson.Limits{Depth: 1 + g.IntN(6)}, ecmajson.Limits{Items: 3}, ecmajson.Limits{StringBytes: 2})),
			} {
				requireMapsLikeTheWalk(t, rules, v, option, oneOf(g, nil, ecmajson.Space(9)))
			}
			if _, err := rules().Marshal(v); err == nil { // else either error may come first
				requireMapsLikeTheWalk(t, rules, v, ecmajson.MaxBytes(1+g.IntN(900)))
			}
		})
	})
}

// The assembly stops when it has written 16 kB, or the buffer is full. Here that is at each byte of a row.
func TestSmallMapsAtTheEndOfARun(t *testing.T) {
	type cell struct {
		N []bool
		M map[string]int
	}
	row := map[string]map[string]cell{"b": {"d": {[]bool{true}, map[string]int{"f": 1, "e": 2}}, "c": {}}, "a": {}}
	rows := make([]map[string]map[string]cell, scaled(500, 250))
	for i := range rows {
		rows[i] = row
	}
	for padding := range scaled(90, 8) {
		rows[0] = map[string]map[string]cell{strings.Repeat("p", padding): nil}
		v := afterAMap(rows)
		want := textOrError(json.Marshal(v))
		var written strings.Builder
		require.NoError(t, ecmajson.Std().Write(&written, v))
		require.Equal(t, want, written.String())
		require.Equal(t, want, textOrError(ecmajson.Marshal(v)))
	}
}

// These run a function when they are written, as a marshaler and as a hook.
type (
	marshalsAfter struct{ do func() }
	convertsAfter struct{ do func() }
)

func (m marshalsAfter) MarshalJSON() ([]byte, error) { m.do(); return []byte("0"), nil }
func (c convertsAfter) ToJSON(string) (any, error)   { c.do(); return 0, nil }

type changingEntry struct {
	Inner map[string]any
	After string
}

// changingMaps returns two maps, one inside the other, and in them a value that changes both.
func changingMaps(wrap func(change func()) any) any {
	inner := map[string]any{"a": 1, "c": 3, "d": 4}
	outer := map[string]changingEntry{"a": {}, "b": {inner, "old"}, "c": {After: "old"}, "d": {}}
	inner["b"] = wrap(func() {
		outer["b"], outer["c"], inner["c"] = changingEntry{After: "new"}, changingEntry{After: "new"}, "new"
		delete(outer, "d")
		delete(inner, "d")
		for i := range 40 { // so that both move
			outer[fmt.Sprint("added", i)], inner[fmt.Sprint("added", i)] = changingEntry{}, i
		}
		runtime.GC()
	})
	return afterAMap(outer)
}

func TestMarshalerChangesOpenSmallMaps(t *testing.T) {
	wrap := func(change func()) any { return marshalsAfter{change} }
	want := `{"First":{"a":true},"V":{"a":{"Inner":null,"After":""},"b":{"Inner":{"a":1,"b":0,"c":3,"d":4},"After":"old"},` +
		`"c":{"Inner":null,"After":"old"},"d":{"Inner":null,"After":""}}}`
	for range linkingRounds + 1 {
		assert.Equal(t, want, textOrError(ecmajson.Marshal(changingMaps(wrap))))
	}
}

// As in JavaScript, the keys are fixed on entry, and each value is read when its turn comes.
func TestHookChangesOpenSmallMaps(t *testing.T) {
	wrap := func(change func()) any { return convertsAfter{change} }
	want := `{"First":{"a":true},"V":{"a":{"Inner":null,"After":""},"b":{"Inner":{"a":1,"b":0,"c":"new"},"After":"old"},` +
		`"c":{"Inner":null,"After":"new"}}}`
	for range linkingRounds + 1 {
		assert.Equal(t, want, mustStringify(t, changingMaps(wrap)))
	}
}

func TestCyclesThroughSmallMaps(t *testing.T) {
	type link struct{ Next map[string]link }
	untyped, tree, links := map[string]any{"a": 1}, smallMapTree{"a": nil}, map[string]link{"a": {}}
	untyped["b"], tree["b"], links["b"] = []any{map[string]any{"c": untyped}}, smallMapTree{"c": tree}, link{links}
	type node struct {
		Pointers map[string]*node
		Slices   map[string][]node
	}
	pointer, slice := new(node), make([]node, 2)
	pointer.Pointers, slice[1].Slices = map[string]*node{"a": {}, "b": pointer}, map[string][]node{"a": {{}}, "b": slice}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{untyped, tree, links, pointer, slice} {
			assertRefusedFor(t, ecmajson.ErrCycle, rules, v)
			requireMapsLikeTheWalk(t, rules, v)
			requireMapsLikeTheWalk(t, rules, v, showError) // which finds it on first re-entry
		}
	})
}

func TestEmptySmallMapsAtTheLimitOnDepth(t *testing.T) {
	v := afterAMap(map[string]map[string]int{"a": {}, "b": nil, "c": {}})
	want := `{"First":{"a":true},"V":{"a":"…","b":null,"c":"…"}}`
	assertEncodes(t, want, ecmajson.Std, v, ecmajson.Abridge(ecmajson.Limits{Depth: 2}))
}

// A Fallback replaces the whole map, so none of it may have been written.
func TestFallbackForTheKeysOfASmallMap(t *testing.T) {
	v := map[string]map[string]int{"a": {"b": 1}, "c": {"d": 1, "\xfe": 2, "\xff": 3}, "e": nil}
	fallback := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { return err.Path, nil })
	for range linkingRounds {
		assertEncodes(t, `{"First":{"a":true},"V":{"a":{"b":1},"c":"/V/c","e":null}}`, ecmajson.JS, afterAMap(v), fallback)
	}
}

// Under paths that start with **, the assembly writes the entries whose names a KeyFilter rules out.
func TestFilteredSmallMapsEqualTheWalk(t *testing.T) {
	names := []string{
		"", "a", "id", "name", "description", "key", "Key", "\u212aey", "keys", "monkey", "pin", "P_I-N", "spinning", "é", "\xff",
		"access_token", "AccessToken", "x-access-token___", "accesstoken2", "token", "secret_of_the_long_name",
	}
	r := rand.New(rand.NewPCG(5, 6))
	labels := func() map[string]string { return map[string]string{names[r.IntN(len(names))]: "text"} }
	var document func(depth int) any
	document = func(depth int) any {
		switch r.IntN(2 + depth) {
		case 0:
			return "text"
		case 1:
			if r.IntN(2) == 0 {
				return map[string][]map[string]string{"one": {labels()}, "two": {labels(), labels()}}
			}
			return map[string][]string{names[r.IntN(len(names))]: {"text"}, "other": nil}
		case 2:
			return []any{document(depth - 1), struct{ Key, Other int }{}, document(depth - 1)}[:1+r.IntN(3)]
		}
		m := map[string]any{}
		for range r.IntN(5) {
			m[names[r.IntN(len(names))]] = document(depth - 1)
		}
		return m
	}
	lists := [][]string{
		{"**.key"}, {"**.Key", "**.é"}, {"**.access_token", "**.pin"}, {"**.*pin*"}, {"**.secret*", "**.*token"},
		{"**.name.id"}, {"**.a.*"}, {"V.a.**.key"}, {"**.\ufffd"}, {"**.*"},
	}
	for range scaled(150, 30) {
		typed := map[string]map[string]struct{ Key int }{"a": {"id": {}}}
		v := map[string]any{"a": document(4), "b": document(4), "c": []any{document(3)}, "d": typed}
		for _, paths := range lists {
			for _, option := range []ecmajson.Option{nil, ecmajson.MatchLoosely(), ecmajson.Space(1)} {
				requireMapsLikeTheWalk(t, ecmajson.Std, v, ecmajson.Mask(paths...), option)
				requireMapsLikeTheWalk(t, ecmajson.JS, v, ecmajson.Omit(paths...), option)
			}
		}
	}
}

func TestFilteringStopsAfterASmallMap(t *testing.T) {
	type lists = map[string][]map[string]string
	for _, c := range []struct{ last, masked map[string]string }{
		{map[string]string{"password": "secret"}, map[string]string{"password": "***"}},
		{map[string]string{"name": "<"}, map[string]string{"name": "<"}},
	} {
		v := lists{"admins": {{"name": "a"}}, "users": {{"id": "1", "name": "b"}, c.last}}
		want := textOrError(json.Marshal(lists{"admins": v["admins"], "users": {v["users"][0], c.masked}}))
		// The assembly enters only maps that Go has written where no path reached them.
		requireMapsLikeTheWalk(t, ecmajson.Std, v, ecmajson.Mask("other"))
		assertEncodes(t, want, ecmajson.Std, v, ecmajson.Mask("**.password"))
	}
}

func TestRowsOfMapsThatShareKeys(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	keys := append(plainKeys[:len(plainKeys):len(plainKeys)], oddKeys...)
	for _, size := range []int{2, 5, 33, 64, 65} {
		for range scaled(6, 2) {
			r.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
			var untyped []map[string]any
			var typed []map[string]int32
			for i := range 24 {
				row, numbers := map[string]any{}, map[string]int32{}
				for _, key := range keys[r.IntN(5)/3:][:size] { // there are two sets, which differ in one key
					row[key], numbers[key] = fmt.Sprint(i, key), r.Int32()
				}
				if i%8 == 7 {
					row[keys[1]] = untyped[i-3 : i]
				}
				untyped, typed = append(untyped, row), append(typed, numbers)
			}
			v := []any{untyped, typed}
			requireMapsLikeEncodingJSON(t, v)
			for _, option := range []ecmajson.Option{nil, ecmajson.SortKeys(), ecmajson.EscapeNonASCII(true), showError, ecmajson.Mask("**.b")} {
				requireMapsLikeTheWalk(t, ecmajson.JS, v, option)
			}
		}
	}
}
