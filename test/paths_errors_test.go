package ecmajson_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// assertShowsNoSecret checks the message and the fields of err and of all that it wraps.
func assertShowsNoSecret(t *testing.T, err error) {
	t.Helper()
	assert.NotContains(t, fmt.Sprintf("%v %#v", err, err), secretText)
	if unsupported, ok := errors.AsType[*json.UnsupportedValueError](err); ok {
		assert.False(t, unsupported.Value.IsValid(), "the Value of %v", err)
	}
	if cause := errors.Unwrap(err); cause != nil {
		assertShowsNoSecret(t, cause)
	}
}

// assertDiscreet checks the errors that v causes under a path and under a ToJSONFor, also as a Fallback gets them.
func assertDiscreet(t *testing.T, v any, opts ...ecmajson.Option) {
	t.Helper()
	inspect := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		assertShowsNoSecret(t, err)
		return nil, err
	})
	for _, rules := range []ruleSet{ecmajson.JS, ecmajson.Std} {
		for _, hiding := range []ecmajson.Option{ecmajson.Mask("**.k"), writing[password](0)} {
			for _, fallback := range []ecmajson.Option{nil, inspect} {
				for _, err := range refusals(t, rules, v, append(options{hiding, fallback}, opts...)...) {
					assertShowsNoSecret(t, err)
					assert.NotRegexp(t, `'.'|12345`, err.Error())
				}
			}
		}
	}
}

func TestNoErrorShowsWhatIsHidden(t *testing.T) {
	const hidden = `{"k":"` + secretText + `",`
	cyclic := map[string]any{"k": secretText}
	cyclic["self"] = cyclic
	assertDiscreet(t, cyclic)
	assertDiscreet(t, verbatim(`{"k":`+secretText+`}`))
	assertDiscreet(t, verbatim(hidden))
	assertDiscreet(t, verbatim(hidden+`"a":`+strings.Repeat("[", 10001)))
	assertDiscreet(t, verbatim(hidden+`"a":12345678901234567891}`), ecmajson.BigInts(ecmajson.BigIntError))
	for _, v := range []any{
		verbatim(hidden + "\"a\":\"\xff\"}"), verbatim(hidden + `"a":"\ud800"}`), verbatim(hidden + `"a":1e999}`),
		verbatim(`{"k":{"` + secretText + `":1,"` + secretText + `":2}}`),
		verbatim(`{"k":{"` + secretText + `":{"a":1,"a":2}}}`),
		math.NaN(), secretText + "\xff",
	} {
		assertDiscreet(t, v, ecmajson.Canonical())
	}
}

func TestHiddenOutputIsCheckedOnlyForItsForm(t *testing.T) {
	for _, value := range []string{`1e999`, `12345678901234567891`, `"\ud800"`, "\"\xff\"", "{\"\xff\":1}"} {
		v := verbatim(`{"k":` + value + `}`)
		assertBothEncode(t, `{"k":"***"}`, v, ecmajson.Canonical(), ecmajson.Mask("k"))
		assertBothEncode(t, `{}`, v, ecmajson.BigInts(ecmajson.BigIntError), ecmajson.Omit("k"))
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		deep := strings.Repeat("[", 10000) + strings.Repeat("]", 10000)
		assertRefusedFor(t, ecmajson.ErrTooDeep, rules, verbatim(`{"k":`+deep+`}`), ecmajson.Omit("k"))
	})
}

type (
	ringNode struct {
		Key  string `json:"k"`
		Pad  string
		Next *ringNode
		List []ringNode
		Map  map[string]*ringNode
		Pair [1]*ringNode
		Any  any
		*ringTail
	}
	ringTail struct{ Tail []*ringNode }
)

// On a second turn of a cycle the path would no longer match, and Write would have sent the secret.
func TestWriteSendsNoSecondTurnOfACycle(t *testing.T) {
	runEach(t, map[string]func(n *ringNode){
		"pointer":          func(n *ringNode) { n.Next = n },
		"slice":            func(n *ringNode) { n.List = []ringNode{{Next: n}} },
		"map":              func(n *ringNode) { n.Map = map[string]*ringNode{"m": n} },
		"array":            func(n *ringNode) { n.Pair[0] = n },
		"interface":        func(n *ringNode) { n.Any = []any{map[string]any{"m": n}} },
		"Object":           func(n *ringNode) { n.Any = objectOf("m", n) },
		"ToJSON":           func(n *ringNode) { n.Any = becomes(n) },
		"Seq":              func(n *ringNode) { n.Any = seqOf(n) },
		"embedded pointer": func(n *ringNode) { n.ringTail = &ringTail{[]*ringNode{n}} },
	}, func(t *testing.T, closeRing func(n *ringNode)) {
		n := &ringNode{Key: secretText, Pad: strings.Repeat("x", 70<<10)}
		closeRing(n)
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			for _, v := range []any{n, []*ringNode{n}, box[*ringNode]{n}, box[any]{n}, map[string]*ringNode{"V": n}} {
				for walk, opts := range walks(ecmajson.Mask("k", "V.k")) {
					var sent strings.Builder
					assert.ErrorIs(t, rules(opts...).Write(&sent, v), ecmajson.ErrCycle)
					assert.False(t, strings.Contains(sent.String(), secretText), "the %s, from a %T", walk, v)
				}
			}
		})
	})
}

func TestAHiddenCycleIsNoError(t *testing.T) {
	ring := new(link)
	ring.Next = ring
	assertBothEncode(t, `{"next":"***"}`, ring, ecmajson.Mask("next"))
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertRefusedAt(t, "/next", rules, ring, ecmajson.Mask("next.next"))
		assertRefusedAt(t, "/next", rules, ring, ecmajson.Pick("next.next.absent"))
		assertRefusedAt(t, "/next", rules, ring, ecmajson.MaxBytes(20))
	})
}
