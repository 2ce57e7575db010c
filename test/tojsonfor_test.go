package ecmajson_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// secretText must appear in no output and in no error.
const secretText = "hunter2"

type password string

// writing gives a ToJSONFor that turns every T into result.
func writing[T any](result any) ecmajson.Option {
	return ecmajson.ToJSONFor(func(T, string) (any, error) { return result, nil })
}

// assertBothEncode is assertEncodes for an output on which the two sets of rules agree.
func assertBothEncode(t *testing.T, want string, v any, opts ...ecmajson.Option) {
	t.Helper()
	assertEncodes(t, want, ecmajson.JS, v, opts...)
	assertEncodes(t, want, ecmajson.Std, v, opts...)
}

// timesOver returns a JSON array of count copies of element.
func timesOver(element string, count int) string {
	return "[" + strings.Join(slices.Repeat([]string{element}, count), ",") + "]"
}

func TestToJSONForMatchesATypeWhereverItIs(t *testing.T) {
	type Credentials struct{ P password }
	type named *password
	p := password(secretText)
	runEach(t, map[string]struct {
		v    any
		want string
	}{
		"root":                {p, `"x"`},
		"pointers":            {new(&p), `"x"`},
		"named pointer":       {named(&p), `"x"`},
		"nil pointer":         {box[*password]{}, `{"V":null}`},
		"interface":           {box[any]{p}, `{"V":"x"}`},
		"option string":       {quotedBox[password]{p}, `{"V":"x"}`},
		"batch":               {slices.Repeat([]password{p}, 100), timesOver(`"x"`, 100)},
		"short array":         {box[[2]password]{}, `{"V":["x","x"]}`},
		"long array":          {[9]password{}, timesOver(`"x"`, 9)},
		"maps of one key set": {slices.Repeat([]map[string]password{{"k": p}}, 9), timesOver(`{"k":"x"}`, 9)},
		"reflected map":       {map[int]*password{1: &p}, `{"1":"x"}`},
		"untyped":             {map[string]any{"k": []any{p, "s"}}, `{"k":["x","s"]}`},
		"Object":              {objectOf("k", p), `{"k":"x"}`},
		"Seq":                 {seqOf(p), `["x"]`},
		"flattened struct":    {struct{ Credentials }{Credentials{p}}, `{"P":"x"}`},
		"embedded pointer":    {struct{ *Credentials }{&Credentials{p}}, `{"P":"x"}`},
		"result of ToJSON":    {becomes(&p), `"x"`},
		"not a map's key":     {map[password]int{"k": 1}, `{"k":1}`},
		"not another type":    {namedString("s"), `"s"`},
	}, func(t *testing.T, c struct {
		v    any
		want string
	}) {
		assertBothEncode(t, c.want, c.v, writing[password]("x"))
		assertBothEncode(t, c.want, c.v, writing[*password]("x"), ecmajson.Mask("**.absent"))
	})
}

func TestToJSONForMatchesTheTypesOfDecodedJSON(t *testing.T) {
	v := []any{"s", 1.5, 2, true, map[string]any{"k": "s"}, map[string]string{"k": "s"}}
	assertBothEncode(t, `[0,1.5,2,true,{"k":0},{"k":0}]`, v, writing[string](0))
	assertBothEncode(t, `["s","f","i","b",{"k":"s"},{"k":"s"}]`, v, writing[float64]("f"), writing[int]("i"), writing[bool]("b"))
	assertBothEncode(t, `["s",1.5,2,true,0,{"k":"s"}]`, v, writing[map[string]any](0))
	assertBothEncode(t, `{"V":0}`, box[any]{v}, writing[[]any](0))
	assertBothEncode(t, `[0,0]`, []byte("ab"), writing[byte](0))
	assertBothEncode(t, `{"V":0}`, box[func()]{}, writing[func()](0))
}

func TestToJSONForWinsOverMethodsAndOptions(t *testing.T) {
	assertBothEncode(t, `[1,2,3,4,5,6]`,
		[]any{failingToJSON, failingJSON{}, failingText{}, augustMidnight, time.Hour, box[json.Marshaler]{big.NewInt(9)}.V},
		ecmajson.Dates(ecmajson.DateOnly), ecmajson.Durations(time.Second),
		writing[toJSONHook](1), writing[failingJSON](2), writing[failingText](3),
		writing[time.Time](4), writing[time.Duration](5), writing[*big.Int](6))
	assertBothEncode(t, `[1,null]`, []json.Marshaler{new(jsonByPointer), (*jsonByPointer)(nil)}, writing[*jsonByPointer](1))
}

func TestToJSONForAPointerGetsTheAddressOrACopy(t *testing.T) {
	v := &box[leaf]{leaf{1}}
	isOriginal := ecmajson.ToJSONFor(func(p *leaf, _ string) (any, error) { return []any{p.K, p == &v.V}, nil })
	assertBothEncode(t, `{"V":[1,true]}`, v, isOriginal)
	assertBothEncode(t, `{"V":[1,false]}`, *v, isOriginal)
}

func TestToJSONForAnInterface(t *testing.T) {
	message := ecmajson.ToJSONFor(func(err error, _ string) (any, error) { return err.Error(), nil })
	assertBothEncode(t, `["EOF",null,null]`, []error{io.EOF, nil, (*json.SyntaxError)(nil)}, message)
	assertBothEncode(t, `{"V":"7"}`, box[big.Int]{*big.NewInt(7)},
		ecmajson.ToJSONFor(func(s fmt.Stringer, _ string) (any, error) { return s.String(), nil }))
	assertBothEncode(t, `[true]`, []any{io.EOF},
		ecmajson.ToJSONFor(func(err error, _ string) (any, error) { return errors.Is(err, io.EOF), nil }))
}

func TestTheFirstToJSONForWins(t *testing.T) {
	hooks := options{writing[fmt.Stringer](0), writing[*time.Duration](1), writing[time.Duration](2)}
	for i := range hooks {
		assertBothEncode(t, fmt.Sprintf("[%d,%d]", i, i), []any{time.Hour, new(time.Hour)}, slices.Concat(hooks[i:], hooks[:i])...)
	}
}

func TestToJSONForMatchesTheResultsOfHooks(t *testing.T) {
	hide := writing[password]("x")
	assertBothEncode(t, `"x"`, leaf{}, hide, writing[leaf](password(secretText)))
	assertBothEncode(t, `{"K":"x"}`, leaf{}, hide, replacing("K", password(secretText)))
	assertBothEncode(t, `{"K":"x"}`, verbatim(`{"K":1}`), hide, replacing("K", password(secretText)))
	assertBothEncode(t, `{"K":{"V":"x"}}`, verbatim(`{"K":1}`), writing[string]("x"), replacing("K", box[string]{secretText}))
	assertBothEncode(t, `{"K":"x","L":"s"}`, verbatim(`{"K":"s","L":"s"}`), writing[string]("x"), replacing("K", secretText))
	assertBothEncode(t, `{"V":"x"}`, box[logLevel]{}, writing[string]("x"), replacing("V", secretText))
	assertBothEncode(t, `["x"]`, []any{failingJSON{}}, hide, answering(password(secretText)))
}

func TestEachToJSONForRunsOnceForOnePlace(t *testing.T) {
	increment := ecmajson.ToJSONFor(func(n int, _ string) (any, error) { return n + 1, nil })
	for _, count := range []int{1, 64, 65, 130} {
		assertBothEncode(t, fmt.Sprintf(`[%d,{"K":%d}]`, count, count), []any{0, leaf{}}, slices.Repeat(options{increment}, count)...)
	}
	assertBothEncode(t, `{"V":["L1",{"K":1}]}`, &box[any]{[]any{logLevel(1), &leaf{1}}},
		ecmajson.ToJSONFor(func(v any, _ string) (any, error) { return v, nil }))
}

func TestToJSONForLeavesTagsAndCyclesAsTheyAre(t *testing.T) {
	type optional struct {
		P password  `json:",omitempty"`
		T time.Time `json:",omitzero"`
	}
	hooks := options{writing[password](1), writing[time.Time](2)}
	assertBothEncode(t, `{}`, optional{T: time.Time{}.Local()}, hooks...)
	assertBothEncode(t, `{"P":1,"T":2}`, optional{"p", augustMidnight}, hooks...)

	ring := new(link)
	ring.Next = ring
	for _, same := range (options{
		ecmajson.ToJSONFor(func(v link, _ string) (any, error) { return v, nil }),
		ecmajson.ToJSONFor(func(v *link, _ string) (any, error) { return v, nil }),
		ecmajson.ToJSONFor(func(v any, _ string) (any, error) { return v, nil }),
	}) {
		assertRefusedAt(t, "/next", ecmajson.JS, ring, same, ecmajson.Mask("absent"))
		assertBothEncode(t, `{"next":{"$ref":"$"}}`, ring, same, ecmajson.Decycle())
	}
}

func TestToJSONForGetsTheKeyAndMayFailOrOmit(t *testing.T) {
	key := ecmajson.ToJSONFor(func(_ leaf, key string) (any, error) { return key, nil })
	assertBothEncode(t, `""`, leaf{}, key)
	assertBothEncode(t, `["0",{"V":"V"},{"7":"7"}]`, []any{leaf{}, box[leaf]{}, map[int]leaf{7: {}}}, key)
	assertBothEncode(t, `[null,{}]`, []any{leaf{}, box[leaf]{}}, writing[leaf](ecmajson.Undefined))
	assertBothEncode(t, `{"K":0}`, leaf{}, ecmajson.ToJSONFor[leaf](nil))
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		failing := ecmajson.ToJSONFor(func(leaf, string) (any, error) { return nil, errHook })
		assertRefusedAt(t, "/0/V", rules, []box[leaf]{{}}, failing)
		assertRefusedFor(t, errHook, rules, leaf{}, failing)
	})
}

func TestToJSONForReachesNeitherOutputNorAFlattenedStruct(t *testing.T) {
	assertBothEncode(t, `[{"k":["s"]},"L1"]`, box[any]{[2]any{verbatim(`{"k":["s"]}`), logLevel(1)}}.V,
		writing[string](0), writing[[]any](0), writing[*ecmajson.Object](0))
	assertBothEncode(t, `{"K":1}`, struct{ leaf }{leaf{1}}, writing[leaf](0))
}

func TestToJSONForReachesWhatAReplacerPutsIntoOutputInPlace(t *testing.T) {
	edit := ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		switch key {
		case "":
			value.(*ecmajson.Object).Set("changed", "secret").Set("new", []any{"secret"}).Set("inner", verbatim(`["s"]`))
		case "list":
			value.([]any)[1] = "secret"
		}
		return value, nil
	})
	const want = `{"changed":0,"list":["s",0],"new":[0],"inner":["s"],"kept":"s"}`
	v := verbatim(`{"changed":"s","list":["s","s"],"new":null,"inner":null,"kept":"s"}`)
	for _, rules := range []ruleSet{ecmajson.JS, ecmajson.Std} {
		text, err := rules(edit, writing[string](0)).Marshal(v)
		require.NoError(t, err)
		assert.Equal(t, want, string(text))
	}
}

func TestToJSONForSharesPlansButNotFunctions(t *testing.T) {
	v := []row{{}}
	for i := range 3 {
		assert.Contains(t, mustStringify(t, v, writing[bool](i)), fmt.Sprintf(`"active":%d`, i))
	}
	allocations := testing.AllocsPerRun(20, func() {
		_, err := ecmajson.Stringify(v, writing[bool](nil))
		require.NoError(t, err)
	})
	assert.Less(t, allocations, 30.0, "compiling takes many more")
}

type hiddenByPointer struct{ Password string }

func (*hiddenByPointer) MarshalJSON() ([]byte, error) { return []byte(`"***"`), nil }

func hookThat[T any](change func(T) T) ecmajson.Option {
	return ecmajson.ToJSONFor(func(v T, _ string) (any, error) { return change(v), nil })
}

func unchanged[T any](v T) T { return v }

func TestAResultOfTheArgumentsTypeIsWrittenAsItWouldBe(t *testing.T) {
	v := &struct {
		One   hiddenByPointer
		Many  []hiddenByPointer
		Via   *hiddenByPointer
		Count int  `json:",string"`
		Maybe *int `json:",string"`
	}{Many: []hiddenByPointer{{"pw"}}, Via: &hiddenByPointer{"pw"}, Maybe: new(0)}
	want, err := json.Marshal(v)
	require.NoError(t, err)
	for _, hook := range []ecmajson.Option{
		hookThat(unchanged[hiddenByPointer]), hookThat(unchanged[*hiddenByPointer]), hookThat(unchanged[json.Marshaler]),
		hookThat(unchanged[int]), hookThat(unchanged[*int]), hookThat(unchanged[any]),
		hookThat(func(hiddenByPointer) hiddenByPointer { return hiddenByPointer{"other"} }),
		hookThat(func(*int) *int { return new(0) }),
	} {
		assertEncodes(t, string(want), ecmajson.Std, v, hook)
		assertEncodes(t, string(want), ecmajson.JS, v, hook, hookThat(unchanged[any]))
	}
	assertEncodes(t, `{"One":"***","Many":["***"],"Via":"***","Count":"1","Maybe":"1"}`, ecmajson.Std, v, hookThat(func(n int) int { return n + 1 }))
}
