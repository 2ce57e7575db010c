package ecmajson_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// These tests are about the methods that could show a field which View or MaskTag hides.

type optionOf[T any] struct{ value T }

func (m optionOf[T]) MarshalJSON() ([]byte, error) { return json.Marshal(m.value) }

type lazy[T any] struct {
	state struct{ get func() T }
}

func (l *lazy[T]) MarshalJSON() ([]byte, error) { return json.Marshal(l.state.get()) }

type (
	swappable[T any] struct{ value atomic.Pointer[T] }
	supplier[T any]  func() (bool, T)
	deferred[T any]  struct{ Get func() T }
	listing[T any]   struct{ all iter.Seq[T] }
	future[T any]    struct{ result chan T }
)

func (s *swappable[T]) MarshalJSON() ([]byte, error) { return json.Marshal(s.value.Load()) }
func (d deferred[T]) MarshalJSON() ([]byte, error)   { return json.Marshal(d.Get()) }
func (l listing[T]) MarshalJSON() ([]byte, error)    { return json.Marshal(slices.Collect(l.all)) }

func (s supplier[T]) MarshalJSON() ([]byte, error) {
	_, value := s()
	return json.Marshal(value)
}

func (f future[T]) MarshalJSON() ([]byte, error) {
	value := <-f.result
	f.result <- value
	return json.Marshal(value)
}

type printed[T any] struct{ value T }

func (p printed[T]) MarshalText() ([]byte, error) { return fmt.Append(nil, p.value), nil }

// An idOf holds no T.
type idOf[T any] struct {
	_    [0]T
	text string
}

func (id idOf[T]) MarshalText() ([]byte, error) { return []byte(id.text), nil }

type payCard struct {
	Holder string
	Number string `json:"card.no" log:"secret"`
}

type payOrder struct{ Pay optionOf[payCard] }

func (o payOrder) MarshalJSON() ([]byte, error) { return json.Marshal([]any{o.Pay}) }

func TestTheOutputOfAGenericWrapperIsFilteredAsByAPath(t *testing.T) {
	card := payCard{"<ann>", "4111"}
	one, later := optionOf[payCard]{card}, new(lazy[payCard])
	later.state.get = func() payCard { return card }
	swapped, promised := new(swappable[payCard]), future[payCard]{make(chan payCard, 1)}
	swapped.value.Store(&card)
	promised.result <- card
	runEach(t, map[string]any{
		"plain": one, "pointer": &one, "slice": []optionOf[payCard]{one, one}, "map": map[string]*optionOf[payCard]{"a": &one, "b": nil},
		"field": &box[optionOf[payCard]]{one}, "embedded": struct{ optionOf[payCard] }{one}, "nested": optionOf[optionOf[*payCard]]{optionOf[*payCard]{&card}},
		"of a map": optionOf[map[int][]payCard]{map[int][]payCard{9: {card}, 10: nil}}, "empty": optionOf[*payCard]{},
		"in a marshaler": payOrder{one}, "as a Marshaler": []json.Marshaler{one}, "on demand": later,
		"atomic": swapped, "channel": promised, "iterator": listing[payCard]{slices.Values([]payCard{card})},
		"function": supplier[payCard](func() (bool, payCard) { return true, card }), "exported function": deferred[payCard]{later.state.get},
	}, func(t *testing.T, v any) {
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			for _, other := range []ecmajson.Option{nil, ecmajson.Space(1), ecmajson.Canonical(), ecmajson.Names(ecmajson.KebabCase), ecmajson.Tags("db")} {
				for byTag, byPath := range map[*ecmajson.Option]ecmajson.Option{
					new(ecmajson.MaskTag("log")): ecmajson.Mask(`**.card\.no`), new(ecmajson.View("log")): ecmajson.Omit(`**.card\.no`),
				} {
					want, err := rules(byPath, other).Marshal(v)
					require.NoError(t, err)
					require.NotContains(t, string(want), card.Number)
					assertEncodes(t, string(want), rules, v, *byTag, other)
				}
			}
		})
	})
}

func TestAWrapperHidesOnlyItsOwnOutput(t *testing.T) {
	type billed struct {
		Billing `log:"secret"`
		Due     int
	}
	v := objectOf("Card", 1, "v", optionOf[billed]{billed{Billing{"4111", "ann"}, 2}}, "id", idOf[payCard]{text: "c1"})
	assertBothEncode(t, `{"Card":1,"v":{"Card":"***","Name":"***","Due":2},"id":"c1"}`, v, ecmajson.MaskTag("log"))
}

type sealed[T any] struct {
	value T `log:"secret"`
}

func (s sealed[T]) MarshalJSON() ([]byte, error) { return json.Marshal(s.value) }

// A switched is a wrapper in a package that imports this library in place of encoding/json.
type switched[T any] struct{ value T }

func (s switched[T]) MarshalJSON() ([]byte, error) { return ecmajson.Marshal(s.value) }
func (s switched[T]) MarshalText() ([]byte, error) { return fmt.Append(nil, s.value), nil }

func TestAWrapperInATextMarshalerFieldIsHiddenWhole(t *testing.T) {
	v := box[encoding.TextMarshaler]{switched[payCard]{payCard{"ann", "4111"}}}
	plain, err := json.Marshal(v)
	require.NoError(t, err)
	want := `{"V":"***"}`
	if strings.Contains(string(plain), "Holder") { // this release of Go calls MarshalJSON
		want = strings.Replace(string(plain), "4111", "***", 1)
	}
	assertEncodes(t, want, ecmajson.Std, v, ecmajson.MaskTag("log"))
}

func TestAWrapperIsHiddenWholeWhereAFieldHasNoName(t *testing.T) {
	type session struct {
		sessionToken `log:"secret"`
	}
	text := printed[payCard]{payCard{"ann", "4111"}}
	for _, v := range []any{text, optionOf[[]printed[payCard]]{[]printed[payCard]{text}}, optionOf[session]{session{"4111"}}, sealed[int]{4111}, switched[hiddenTicket]{}} {
		assertBothEncode(t, `{"a":"***","b":1}`, objectOf("a", v, "b", 1), ecmajson.MaskTag("log"))
		assertBothEncode(t, `{"b":1}`, objectOf("a", v, "b", 1), ecmajson.View("log"))
	}
	for _, err := range refusals(t, ecmajson.Std, map[printed[payCard]]int{text: 1}, ecmajson.MaskTag("log")) {
		assert.ErrorContains(t, err, "payCard.Number")
	}
}

type spelled[T any] struct {
	unused T
	text   string
}

func (s spelled[T]) MarshalJSON() ([]byte, error) { return []byte(s.text), nil }

func TestAWrappersOutputIsStillCheckedAndNotQuoted(t *testing.T) {
	mask := ecmajson.MaskTag("log")
	assertEncodes(t, `{"\u0061":1.0}`, ecmajson.Std, spelled[payCard]{text: `{"\u0061":1.0}`}, mask)
	assertEncodes(t, `{"card.no":"***"}`, ecmajson.Std, spelled[payCard]{payCard{}, `{"card.no":1,"card\u002eno":2}`}, mask)
	for text, option := range map[string]ecmajson.Option{
		`{"card.no":Q}`: nil, `{"card.no":"Q","a":1,"a":2}`: ecmajson.Canonical(), "{\"card.no\":\"Q\",\"a\":\"\xff\"}": ecmajson.Canonical(),
		strings.Repeat("[", 10001): nil,
	} {
		for _, err := range refusals(t, ecmajson.Std, spelled[payCard]{text: text}, mask, option) {
			assert.NotContains(t, err.Error(), "Q")
		}
	}
}

// Ticket and Voucher lend their ToJSON to the structs that embed them.
type (
	Ticket  struct{ Code string }
	Voucher struct{}
)

func (t Ticket) ToJSON(string) (any, error) { return t.Code, nil }
func (*Voucher) ToJSON(string) (any, error) { return "s3cret", nil }

type (
	hiddenTicket struct {
		Ticket `log:"secret"`
		N      int
	}
	hiddenVoucher struct {
		Voucher `log:"secret"`
	}
	genericTicket[T any] struct {
		*Ticket `log:"secret"`
		N       T
	}
	ownToJSON struct {
		Ticket `log:"secret"`
	}
)

func (ownToJSON) ToJSON(string) (any, error) { return "own", nil }

func TestAToJSONThatIsPromotedFromAHiddenFieldIsNotCalled(t *testing.T) {
	ticket := Ticket{"s3cret"}
	hidden := hiddenTicket{Ticket: ticket}
	runEach(t, map[string]any{
		"plain": hidden, "pointer": &hidden, "pointer method": hiddenVoucher{}, "generic": genericTicket[int]{Ticket: &ticket},
		"deeper": struct{ *hiddenTicket }{&hidden},
		"at two depths": struct {
			hiddenTicket
			Ticket `log:"secret"`
		}{hidden, ticket},
		"interface": struct {
			ecmajson.ToJSONer `log:"secret"`
		}{ticket},
	}, func(t *testing.T, v any) {
		assertBothEncode(t, `"***"`, v, ecmajson.MaskTag("log"))
		assertBothEncode(t, `{"A":"***","B":1}`, structOf(member{"A", "", v}, member{"B", "", 1}), ecmajson.MaskTag("log"))
		assertBothEncode(t, `{"B":1}`, structOf(member{"A", "", v}, member{"B", "", 1}), ecmajson.View("log"))
		assertBothEncode(t, `[null]`, []any{v}, ecmajson.View("log"))
		assertBothEncode(t, `"s3cret"`, v, ecmajson.MaskTag("log", "other"))
	})
}

func TestAToJSONThatNoHiddenFieldLendsIsCalled(t *testing.T) {
	shallower := struct {
		hiddenTicket
		Ticket
	}{Ticket: Ticket{"open"}}
	assertBothEncode(t, `["own","own","own","open"]`, []any{ownToJSON{}, &ownToJSON{}, struct{ ownToJSON }{}, shallower}, ecmajson.MaskTag("log"))
	asItIs := ecmajson.ToJSONFor(func(v hiddenTicket, _ string) (any, error) { return v, nil })
	assertBothEncode(t, `{"Code":"***","N":0}`, hiddenTicket{}, ecmajson.MaskTag("log"), asItIs)
}
