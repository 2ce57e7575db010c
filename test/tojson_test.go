package ecmajson_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// A visitCounter's ToJSON changes its receiver, which shows whether that was a copy.
type visitCounter struct{ Visits int }

func (c *visitCounter) ToJSON(string) (any, error) {
	if c == nil {
		return "nil receiver", nil
	}
	c.Visits++
	return c.Visits, nil
}

type returnsItself struct{ Child any }

func (r returnsItself) ToJSON(string) (any, error) { return r, nil }

type returnsItsPointer struct{ K int }

func (r *returnsItsPointer) ToJSON(string) (any, error) { return r, nil }

type halved int

func (h halved) ToJSON(string) (any, error) { return int(h) / 2, nil }

type keyedMap map[string]int

func (keyedMap) ToJSON(key string) (any, error) { return key, nil }

type keyedFunc func()

func (keyedFunc) ToJSON(key string) (any, error) { return key, nil }

func TestToJSONMayReturnItsReceiver(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"Child":"Child"}`, rules, returnsItself{ownKey})
		assertEncodes(t, `[{"K":1}]`, rules, []any{&returnsItsPointer{1}})
		assertEncodes(t, `{"K":1}`, rules, returnsItsPointer{1})
	})
}

func TestToJSONOnEveryKind(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `[2,3]`, rules, []halved{4, 6})
		assertEncodes(t, `{"a":2}`, rules, map[string]*halved{"a": new(halved(4))})
		assertEncodes(t, `{"V":"V"}`, rules, box[keyedMap]{})
		assertEncodes(t, `{"V":"V"}`, rules, box[keyedFunc]{})
		assertEncodes(t, `{"V":"V"}`, rules, box[ecmajson.ToJSONer]{ownKey})
		assertEncodes(t, `{"V":null}`, rules, box[ecmajson.ToJSONer]{})
		assertEncodes(t, `{"4":1}`, rules, map[halved]int{4: 1})
	})
}

func TestToJSONGetsTheJSONName(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"renamed":"renamed"}`, rules, tagged("renamed", ownKey))
		assertEncodes(t, `{"-7":"-7"}`, rules, map[int]toJSONHook{-7: ownKey})
		assertEncodes(t, `{"L3":"L3"}`, rules, map[logLevel]any{3: ownKey})
		assertEncodes(t, `["0","1"]`, rules, [2]any{&ownKey, new(any(ownKey))})
		assertEncodes(t, `{"a":{"V":"V"},"b":"b"}`, rules, objectOf("a", box[any]{ownKey}, "b", ownKey))
	})
}

func TestToJSONWithAPointerReceiver(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		assertGives := func(want string, v any) {
			t.Helper()
			assert.Equal(t, result{text: want}, resultOf(config.Marshal(v)))
		}

		addressable := []visitCounter{{}}
		assertGives(`[1]`, addressable)
		assert.Equal(t, 1, addressable[0].Visits, "an addressable value is its own receiver")

		var unaddressable any = visitCounter{10}
		assertGives(`[11,11]`, []any{unaddressable, unaddressable})
		assertGives(`{"V":11}`, box[visitCounter]{visitCounter{10}})
		assertGives(`{"a":11}`, map[string]visitCounter{"a": {10}})
		assert.Equal(t, visitCounter{10}, unaddressable, "any other is copied first")

		assertGives(`null`, (*visitCounter)(nil))
		assertGives(`{"V":null}`, box[*visitCounter]{})
		assertGives(`{"V":null}`, box[ecmajson.ToJSONer]{(*visitCounter)(nil)})
	})
}

func TestPromotedToJSONStandsForTheOuterStruct(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `2`, rules, struct {
			halved
			Lost int
		}{4, 1})
		assertEncodes(t, `"nil receiver"`, rules, struct{ *visitCounter }{})
	})
}

func TestToJSONAgainstMarshalers(t *testing.T) {
	for marshaled, v := range map[string]any{
		`"json"`: struct {
			halved
			verbatim
		}{4, `"json"`},
		`"text"`: struct {
			halved
			textual
		}{4, textual{"text"}},
	} {
		assertEncodes(t, `2`, ecmajson.JS, v)
		assertEncodes(t, marshaled, ecmajson.Std, v)
	}
}

func TestAHooksResultIsStillConverted(t *testing.T) {
	for want, returned := range map[string]any{
		`"2013-08-27T22:00:00.000Z"`: augustMidnight,
		`[1]`:                        verbatim("[ 1.0 ]"),
		`"L3"`:                       logLevel(3),
		`"json 1"`:                   new(jsonByPointer(1)),
	} {
		assertEncodes(t, want, ecmajson.JS, becomes(returned))
		assertEncodes(t, want, ecmajson.JS, 0, replacing("", returned))
	}
}

func TestToJSONsResultInheritsNothing(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"V":2}`, rules, quotedBox[halved]{4})
		assertEncodes(t, `[1]`, rules, []toJSONHook{becomes(jsonByPointer(1))})
	})
}

func TestToJSONIsNotCalledOnDroppedFields(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{}`, rules, tagged("-", failingToJSON))
		assertEncodes(t, `{}`, rules, tagged(",omitempty", halved(0)))
		assertEncodes(t, `{"V":0}`, rules, tagged(",omitempty", halved(1)))
	})
}
