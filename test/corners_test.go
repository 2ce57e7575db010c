package ecmajson_test

import (
	"encoding"
	"errors"
	"io"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

type spelledKey struct{ name string }

func (k spelledKey) MarshalText() ([]byte, error) { return []byte(k.name), nil }

func TestTextKeysFollowTheRulesForStrings(t *testing.T) {
	assert.Equal(t, `{"\ud800":1,"\ud801":2}`, mustStringify(t, map[spelledKey]int{{"\xed\xa0\x80"}: 1, {"\xed\xa0\x81"}: 2}))
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertRefusedAs[*ecmajson.UnsupportedValueError](t, rules, map[spelledKey]int{{"a\xff"}: 1}, ecmajson.Canonical())
	})
}

func TestAllowlistOrdersIndexKeysInMarshalerOutput(t *testing.T) {
	output := ecmajson.RawMessage(`{"b":"\u0041","1":2}`)
	assertEncodes(t, `{"1":2,"b":"A"}`, ecmajson.Std, output, ecmajson.Allowlist("1", "b"))
	assertEncodes(t, string(output), ecmajson.Std, output, ecmajson.Allowlist("b", "1"))
}

type refusesNil struct{}

func (*refusesNil) MarshalJSON() ([]byte, error) { return nil, errors.ErrUnsupported }
func (*refusesNil) MarshalText() ([]byte, error) { return nil, io.ErrNoProgress }

func TestAFailingMethodOfANilPointerInAnInterface(t *testing.T) {
	assertLikeEncodingJSON(t, []ecmajson.Marshaler{(*refusesNil)(nil)})
	assertLikeEncodingJSON(t, []encoding.TextMarshaler{(*refusesNil)(nil)})
	assertLikeEncodingJSON(t, map[encoding.TextMarshaler]int{(*refusesNil)(nil): 1})
}

type selfNode struct{ Next *selfNode }

func (n selfNode) ToJSON(string) (any, error) { return n, nil }

func TestAValueReceiverThatReturnsItselfKeepsItsIdentity(t *testing.T) {
	ring := new(selfNode)
	ring.Next = ring
	assertRefusedFor(t, ecmajson.ErrCycle, ecmajson.JS, ring)
	assertEncodes(t, `{"Next":{"$ref":"$"}}`, ecmajson.JS, ring, ecmajson.Decycle())
}

func TestDecycleSeesOneMapUnderTwoTypes(t *testing.T) {
	type renamed map[string]int
	m := map[string]int{"a": 1}
	assertEncodes(t, `[{"a":1},{"$ref":"$[0]"}]`, ecmajson.JS, []any{m, renamed(m)}, ecmajson.Decycle())
}

// An overwriter has no size, so a struct of it and a pointer lies in an interface.
type overwriter struct{}

var overwritten []any

func (overwriter) ToJSON(string) (any, error) {
	overwritten[0] = &[2]int{8, 8}
	return 0, nil
}

func TestAHookMayOverwriteTheInterfaceBeingWritten(t *testing.T) {
	type onePointer struct {
		First overwriter
		Text  *string
	}
	for _, option := range []ecmajson.Option{nil, ecmajson.Decycle(), ecmajson.Replacer(identity)} {
		overwritten = []any{onePointer{Text: new("kept")}}
		assert.Equal(t, `[{"First":0,"Text":"kept"}]`, mustStringify(t, overwritten, option))
		overwritten = []any{onePointer{Text: new("kept")}}
		assert.Equal(t, `{"First":0,"Text":"kept"}`, mustStringify(t, &overwritten[0], option))
	}
}

type countedAddress struct{ address netip.Addr }

var addressesNamed int

func (a countedAddress) MarshalText() ([]byte, error) {
	addressesNamed++
	return a.address.MarshalText()
}

func (a *countedAddress) UnmarshalText(text []byte) error { return a.address.UnmarshalText(text) }

func TestGetFindsATextKeyWithoutSearching(t *testing.T) {
	hosts := map[countedAddress]byte{}
	for i := range byte(200) {
		hosts[countedAddress{netip.AddrFrom4([4]byte{192, 0, 2, i})}] = i
	}
	addressesNamed = 0
	for range 10 {
		require.Equal(t, byte(7), ecmajson.Get(hosts, "192.0.2.7"))
	}
	assert.Equal(t, 10, addressesNamed)
	assert.Equal(t, ecmajson.Undefined, ecmajson.Get(hosts, "192.0.2.255"))
}
