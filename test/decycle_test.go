package ecmajson_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func TestDecycle(t *testing.T) {
	ring := &link{}
	ring.Next = &link{ring}
	pointer, slice, members, object := &leaf{1}, []int{1, 2}, map[string]int{"a": 1}, objectOf()
	outer := &box[leaf]{}
	empty, nothing, number, bytes := []int{}, &struct{}{}, new(1), []byte("a")
	marshaler := new(verbatim("[1]"))

	type graph struct {
		value any
		want  string
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		runEach(t, map[string]graph{
			"a ring":           {ring, `{"next":{"next":{"$ref":"$"}}}`},
			"a shared pointer": {[]*leaf{pointer, pointer}, `[{"K":1},{"$ref":"$[0]"}]`},
			"a shared slice":   {[][]int{slice, slice}, `[[1,2],{"$ref":"$[0]"}]`},
			"a shared map":     {[]any{members, members}, `[{"a":1},{"$ref":"$[0]"}]`},
			"a shared Object":  {[]any{object, object}, `[{},{"$ref":"$[0]"}]`},
			"a longer path": {
				objectOf("a", []any{0, box[any]{pointer}}, "b", pointer),
				`{"a":[0,{"V":{"K":1}}],"b":{"$ref":"$[\"a\"][1][\"V\"]"}}`,
			},
			"keys are quoted twice": {
				objectOf("7", objectOf("\"\n", pointer), "b", pointer),
				`{"7":{"\"\n":{"K":1}},"b":{"$ref":"$[\"7\"][\"\\\"\\n\"]"}}`,
			},
			"after ToJSON":        {[]any{becomes(pointer), becomes(pointer)}, `[{"K":1},{"$ref":"$[0]"}]`},
			"equal is not shared": {[]*leaf{{1}, {1}}, `[{"K":1},{"K":1}]`},
			"a shorter slice":     {[][]int{slice, slice[:1]}, `[[1,2],[1]]`},
			"a first field":       {[]any{outer, &outer.V}, `[{"V":{"K":0}},{"K":0}]`},
			"empty slices":        {[]any{empty, empty}, `[[],[]]`},
			"zero-size values":    {[]any{nothing, nothing}, `[{},{}]`},
			"primitives":          {[]any{number, number, bytes, bytes}, `[1,1,"YQ==","YQ=="]`},
			"marshaler output":    {[]any{marshaler, marshaler}, `[[1],[1]]`},
		}, func(t *testing.T, c graph) {
			assertEncodes(t, c.want, rules, c.value, ecmajson.Decycle())
		})
	})
}

func TestDecycleActsAfterTheHooks(t *testing.T) {
	shared := &leaf{1}
	v := objectOf("a", shared, "b", shared)
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assert.Equal(t, []string{"", "a", "K", "b"}, replacerKeys(t, rules, v, ecmajson.Decycle()))
		assert.Same(t, shared, replacerCalls(t, rules, v, ecmajson.Decycle())[3].Value)
		assertEncodes(t, `{"b":{"K":1}}`, rules, v, ecmajson.Decycle(), replacing("a", ecmajson.Undefined))
		assertEncodes(t, `{"b":{},"a":{"$ref":"$[\"b\"]"}}`, rules, v, ecmajson.Decycle(), ecmajson.Allowlist("b", "a"))
	})
}

func TestDecycleIndentsAReference(t *testing.T) {
	want := nodeSays(t, `JSON.stringify({next: {$ref: "$"}}, null, 2)`)
	assertEncodes(t, want, ecmajson.JS, selfLink(), ecmajson.Decycle(), ecmajson.Space(2))
}

func mustRetrocycle(t *testing.T, text string) any {
	t.Helper()
	v, err := ecmajson.Retrocycle(mustParse(t, text))
	require.NoError(t, err)
	return v
}

func TestRetrocycleRestoresSharing(t *testing.T) {
	const text = `{"a\"]":[0,{"root":{"$ref":"$"}}],"b":{"$ref":"$[\"a\\\"]\"][1]"},"c":[{"$ref":"$[\"a\\\"]\"]"}]}`
	root := mustRetrocycle(t, text)
	array := requireType[[]any](t, ecmajson.Get(root, `a"]`))

	assert.Same(t, root, ecmajson.Get(array[1], "root"))
	assert.Same(t, array[1], ecmajson.Get(root, "b"))
	assert.Same(t, &array[0], &requireType[[]any](t, ecmajson.Get(ecmajson.Get(root, "c"), "0"))[0])
	assertEncodes(t, text, ecmajson.JS, root, ecmajson.Decycle())
}

func TestRetrocycleLeavesAloneWhatIsNoReference(t *testing.T) {
	for _, text := range []string{
		`1`, `null`, `[{"$ref":1}]`, `[{"$ref":"$","other":1}]`, `[{"$ref":""}]`, `[{"$ref":"#/definitions/a"}]`,
		`[{"$ref":"$["}]`, `[{"$ref":"$[]"}]`, `[{"$ref":"$[-1]"}]`, `[{"$ref":"$[0]x"}]`, `[{"$ref":"$.a"}]`,
		`[{"$ref":"$[\"a]"}]`, `[{"$ref":"$['a']"}]`,
	} {
		assert.Equal(t, text, mustStringify(t, mustRetrocycle(t, text)))
	}
}

func TestRetrocycleRefusesAPathToNowhere(t *testing.T) {
	for _, path := range []string{`$[2]`, `$[4294967296]`, `$[\"a\"]`, `$[0][0]`, `$[0][\"a\"][\"b\"]`} {
		_, err := ecmajson.Retrocycle(mustParse(t, `[{"a":1},{"$ref":"`+path+`"}]`))
		assert.Error(t, err, path)
	}
}
