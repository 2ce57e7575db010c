package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

type (
	shopItem struct {
		ID   int    `json:"id"`
		Name string `json:"name"`
	}
	shopOwner struct {
		ID    int    `json:"id"`
		Token string `json:"token"`
	}
	shop struct {
		ID    int        `json:"id"`
		Items []shopItem `json:"items"`
		Owner *shopOwner `json:"owner"`
	}
)

const shopText = `{"id":1,"items":[{"id":2,"name":"a"},{"id":3,"name":"b"}],"owner":{"id":4,"token":"t"}}`

// shopForms returns values of many kinds whose JSON is shopText.
func shopForms(t *testing.T) map[string]any {
	typed := shop{1, []shopItem{{2, "a"}, {3, "b"}}, &shopOwner{4, "t"}}
	var untyped any
	assert.NoError(t, json.Unmarshal([]byte(shopText), &untyped))
	type flat struct {
		ID    int         `json:"id"`
		Items [2]shopItem `json:"items"`
		Owner shopOwner   `json:"owner"`
	}
	return map[string]any{
		"struct":           typed,
		"embedded":         struct{ shop }{typed},
		"embedded pointer": &struct{ *shop }{&typed},
		"flat":             flat{1, [2]shopItem(typed.Items), *typed.Owner},
		"maps":             untyped,
		"Objects":          mustParse(t, shopText),
		"ToJSON":           becomes(typed),
		"RawMessage":       json.RawMessage(shopText),
		"mixed":            objectOf("id", 1, "items", seqOf(typed.Items...), "owner", verbatim(`{"id":4,"token":"t"}`)),
	}
}

func TestPathsNameTheJSONThatWouldBeWritten(t *testing.T) {
	pick, omit, mask := ecmajson.Pick, ecmajson.Omit, ecmajson.Mask
	changed := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(shopText) }
	cases := []struct {
		opts options
		want string
	}{
		{options{mask("owner.token")}, changed(`"t"`, `"***"`)},
		{options{mask("items.id")}, changed(`2`, `"***"`, `3`, `"***"`)},
		{options{mask("items.*.id")}, changed(`2`, `"***"`, `3`, `"***"`)},
		{options{mask("*.token"), mask("id")}, changed(`"t"`, `"***"`, `1`, `"***"`)},
		{options{mask("items.*", "owner")}, `{"id":1,"items":["***","***"],"owner":"***"}`},
		{options{mask("Owner", "token", "items.0", "id.id"), omit(), mask()}, shopText},
		{options{omit("**.id")}, `{"items":[{"name":"a"},{"name":"b"}],"owner":{"token":"t"}}`},
		{options{omit("items.*", "owner.*")}, `{"id":1,"items":[],"owner":{}}`},
		{options{omit("items"), mask("*"), omit("id")}, `{"owner":"***"}`},
		{options{pick()}, `{}`},
		{options{pick("owner", "id")}, `{"id":1,"owner":{"id":4,"token":"t"}}`},
		{options{pick("items.name", "id.x")}, `{"items":[{"name":"a"},{"name":"b"}]}`},
		{options{pick("**.token")}, `{"items":[{},{}],"owner":{"token":"t"}}`},
		{options{pick("id", "owner.id"), pick("owner", "items")}, `{"owner":{"id":4}}`},
		{options{mask("owner.token"), pick("owner.token")}, `{"owner":{"token":"***"}}`},
		{options{ecmajson.Allowlist("owner", "id"), mask("owner.id")}, `{"owner":{"id":"***"},"id":1}`},
		{options{pick("owner.token"), mask("**.token"), ecmajson.Space(1)}, "{\n \"owner\": {\n  \"token\": \"***\"\n }\n}"},
	}
	runEach(t, shopForms(t), func(t *testing.T, v any) {
		for _, c := range cases {
			assertBothEncode(t, c.want, v, c.opts...)
		}
	})
}

func TestPickMakesOtherValuesOnTheWayUndefined(t *testing.T) {
	assertBothEncode(t, `1`, 1, ecmajson.Pick("a"))
	assertBothEncode(t, `"s"`, verbatim(`"s"`), ecmajson.Pick("a"))
	assertBothEncode(t, `[{},null]`, []any{leaf{}, 1}, ecmajson.Pick())
	assertBothEncode(t, timesOver("null", 100), make([]int, 100), ecmajson.Pick("a"))
	for _, v := range []any{
		box[int]{}, box[[]byte]{[]byte("a")}, box[*leaf]{}, box[[]int]{}, box[map[string]int]{}, box[any]{"s"}, quotedBox[int]{},
		box[verbatim]{"1"}, box[logLevel]{}, box[any]{augustMidnight}, map[string]string{"V": "s"}, box[any]{mustRaw(t, "1")},
	} {
		assertBothEncode(t, `{}`, v, ecmajson.Pick("V.a"))
	}
}

func TestABackslashMakesACharacterOfAPathPlain(t *testing.T) {
	v := map[string]int{"a.b": 1, "*": 2, "**": 3, "[0]": 4, `\`: 5, "a": 6}
	assertBothEncode(t, `{"a":6}`, v, ecmajson.Omit(`a\.b`, `\*`, `\*\*`, `\[0]`, `\\`))
}

func TestABadPathFailsEveryCallAndIsNamed(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, path := range []string{"", ".", "a.", ".a", "a..b", "a[0]", "a*b", "***", "**", "a.**", `a\`} {
			for name, option := range map[string]func(...string) ecmajson.Option{"Pick": ecmajson.Pick, "Omit": ecmajson.Omit, "Mask": ecmajson.Mask} {
				for _, err := range refusals(t, rules, 1, option("fine", path), answering(0)) {
					assert.ErrorContains(t, err, fmt.Sprintf("%s(%q)", name, path))
				}
			}
		}
		assert.ErrorContains(t, refusals(t, rules, 1, ecmajson.Mask(strings.Repeat("a", 1025)))[0], "1024")
		assert.ErrorContains(t, refusals(t, rules, 1, ecmajson.Pick(slices.Repeat([]string{"a"}, 8193)...))[0], "8192")
	})
}

func TestPathsDoNotFollowLaterChangesToTheirSlice(t *testing.T) {
	paths := []string{"K"}
	option := ecmajson.Mask(paths...)
	paths[0] = "other"
	assertBothEncode(t, `{"K":"***"}`, leaf{}, option)
}

func TestAHiddenValueIsNotRead(t *testing.T) {
	never := func() ([]byte, error) { panic("a hidden value was read") }
	unread := ecmajson.Seq[int](func(func(int) bool) { _, _ = never() })
	hook := ecmajson.ToJSONFor(func(password, string) (any, error) { return never() })
	for _, v := range []any{
		box[jsonHook]{jsonHook{never}}, box[toJSONHook]{}, box[password]{}, box[func()]{}, box[complex64]{}, box[any]{unread},
		map[string]any{"V": ecmajson.Undefined}, objectOf("V", jsonHook{never}), box[*leaf]{}, quotedBox[int]{},
	} {
		assertBothEncode(t, `{"V":"***"}`, v, hook, ecmajson.Mask("V"))
		assertBothEncode(t, `{}`, v, hook, ecmajson.Omit("V"))
		assertBothEncode(t, `{}`, v, hook, ecmajson.Pick("W"))
	}
	assert.Equal(t, []string{"", "b"}, replacerKeys(t, ecmajson.JS, objectOf("a", 1, "b", 2, "c", 3), ecmajson.Mask("a"), ecmajson.Omit("c")))
}

func TestTagsAreTestedBeforePaths(t *testing.T) {
	type optional struct {
		A string `json:",omitempty"`
		B leaf   `json:",omitzero"`
		C int    `json:"-"`
		*shopItem
	}
	assertBothEncode(t, `{}`, optional{C: 1}, ecmajson.Mask("*"))
	assertBothEncode(t, `{"A":"***","B":"***","id":"***","name":"***"}`, optional{"a", leaf{1}, 1, &shopItem{}}, ecmajson.Mask("*"))
}

func TestPathsApplyToTheResultOfAReplacer(t *testing.T) {
	v := box[leaf]{leaf{1}}
	calls := replacerCalls(t, ecmajson.JS, v, ecmajson.Omit("V.K"))
	assert.Equal(t, replacerCall{v, "V", leaf{1}}, calls[1])
	assertBothEncode(t, `{"V":{"id":"***","name":""}}`, v, replacing("V", shopItem{}), ecmajson.Mask("V.id"))
}

func TestPathsReachMarshalerOutputByTheDecodedKey(t *testing.T) {
	v := verbatim(`{"\u0061":1.0,"b":"\u0041"}`)
	assertEncodes(t, string(v), ecmajson.Std, v, ecmajson.Mask("c"))
	assertEncodes(t, `{"a":1.0,"b":"***"}`, ecmajson.Std, v, ecmajson.Mask("b"))
	assertBothEncode(t, `{"b":"A"}`, v, ecmajson.Omit("a"))

	assertBothEncode(t, `{"a":"***"}`, verbatim(`{"a":1,"\u0061":2}`), ecmajson.Mask("a"))
	assertBothEncode(t, `{"a":3}`, verbatim(`{"a":{"k":"`+secretText+`"},"a":3}`), ecmajson.Mask("a.k"))
	assertBothEncode(t, `{}`, verbatim(`{"a":{"k":1},"a":3}`), ecmajson.Pick("a.k"))

	unreached, err := ecmajson.Std(ecmajson.Mask("c")).Marshal(verbatim(`{"a":{"k":1,"k":2.0}}`))
	assert.NoError(t, err)
	assert.Equal(t, `{"a":{"k":1,"k":2.0}}`, string(unreached))
}

func TestPathsNameAnInvalidKeyAsItIsWritten(t *testing.T) {
	for _, v := range []any{map[string]int{"a\xff": 1}, objectOf("a\xff", 1), map[textual]int{{"a\xff"}: 1}, verbatim("{\"a\xff\":1}")} {
		assertBothEncode(t, `{}`, v, ecmajson.Omit("a\ufffd"))
		assertBothEncode(t, `{}`, v, ecmajson.Omit("a\xff"))
	}
	assertEncodes(t, `{}`, ecmajson.Std, map[string]int{"\xfe": 1, "\xff": 2}, ecmajson.Omit("\ufffd"))
	assertBothEncode(t, `{"2":2}`, map[int]int{1: 1, 2: 2}, ecmajson.Omit("1"))
	assertBothEncode(t, `{}`, map[string]int{"<\u2028": 1}, ecmajson.Omit("<\u2028"))
	assertBothEncode(t, `{}`, verbatim(`{"\ud83d\ude00":1,"\ud800":2}`), ecmajson.Omit("😀", "\xed\xa0\x80"))
}

func TestNoShortcutCarriesAValuePastAPath(t *testing.T) {
	assertBothEncode(t, timesOver(`"***"`, 100), slices.Repeat([]string{secretText}, 100), ecmajson.Mask("*"))
	assertBothEncode(t, `{"V":["***","***"]}`, box[[2]float64]{}, ecmajson.Mask("V.*"))
	assertBothEncode(t, `[`+timesOver(`"***"`, 9)+`]`, [][9]int{{}}, ecmajson.Mask("*.*"))

	// The same set of keys is met first where no path reaches it.
	rows := slices.Repeat([]map[string]string{{"a": "1", "b": "2"}}, 20)
	plain, masked := timesOver(`{"a":"1","b":"2"}`, 20), timesOver(`{"b":"***"}`, 20)
	assertBothEncode(t, `{"p":{"V":`+plain+`},"q":{"V":`+masked+`},"r":{"V":`+plain+`}}`,
		map[string]box[any]{"p": {rows}, "q": {rows}, "r": {rows}}, ecmajson.Omit("q.V.a"), ecmajson.Mask("q.V.b"))
}

// Each set of the last keys that were "a" is a state of its own, so no cache can hold them all.
func TestPathsHoldWhenWildcardsExhaustTheCache(t *testing.T) {
	type fork struct {
		A *fork `json:"a,omitempty"`
		B any   `json:"b,omitempty"`
		S []int `json:"s"`
	}
	const distance, height = 11, 12
	var grow func(keys string) (*fork, string)
	grow = func(keys string) (*fork, string) {
		secret := `"s":[1]}`
		if len(keys) >= distance && keys[len(keys)-distance] == 'a' {
			secret = `"s":"***"}`
		}
		if len(keys) == height {
			return &fork{S: []int{1}}, "{" + secret
		}
		a, aText := grow(keys + "a")
		b, bText := grow(keys + "b")
		return &fork{a, b, []int{1}}, `{"a":` + aText + `,"b":` + bText + `,` + secret
	}
	v, want := grow("")
	assertBothEncode(t, want, v, ecmajson.Mask("**.a"+strings.Repeat(".*", distance-1)+".s"))
}

func TestNoCacheGrowsWithTheNumberOfPaths(t *testing.T) {
	v := shopForms(t)["struct"]
	before := liveHeap()
	for i := range scaled(20_000, 2000) {
		mustStringify(t, v, ecmajson.Pick("owner.id", fmt.Sprint("items.k", i)))
	}
	assert.Less(t, liveHeap()-before, int64(256<<10))
}

func TestOneConfigWithPathsServesManyGoroutines(t *testing.T) {
	forms := shopForms(t)
	want := strings.NewReplacer(`"t"`, `"***"`, `"id":2,`, "", `"id":3,`, "").Replace(shopText)
	for range scaled(20, 2) {
		config := ecmajson.JS(ecmajson.Mask("**.token"), ecmajson.Omit("items.id"), writing[password](0))
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				for name, v := range forms {
					got, err := config.Marshal(v)
					assert.NoError(t, err)
					assert.Equal(t, want, string(got), name)
				}
			})
		}
		group.Wait()
	}
}

func TestDecycleRefersOnlyToWhatTheSamePathsShaped(t *testing.T) {
	shared := &shopOwner{1, "t"}
	const whole, masked = `{"id":1,"token":"t"}`, `{"id":1,"token":"***"}`
	assertBothEncode(t, `{"a":`+whole+`,"b":`+masked+`,"c":{"$ref":"$[\"a\"]"},"d":"***"}`,
		objectOf("a", shared, "b", shared, "c", shared, "d", shared), ecmajson.Decycle(), ecmajson.Mask("b.token", "d"))
	assertBothEncode(t, `[{"id":1},{"$ref":"$[0]"}]`, []any{shared, shared}, ecmajson.Decycle(), ecmajson.Pick("id"), ecmajson.Mask("$ref"))
}
