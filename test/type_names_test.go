package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// Programs print these names and match on them. An alias of a type in an internal
// package would still compile, but would change the name. The aliases of
// encoding/json's types are checked in stdlib_test.go.
func TestExportedTypesKeepTheirNames(t *testing.T) {
	for want, v := range map[string]any{
		"ecmajson.BigIntMode":  ecmajson.BigIntExact,
		"*ecmajson.Config":     ecmajson.JS(),
		"ecmajson.DateFormat":  ecmajson.DateISO,
		"*ecmajson.Encoder":    ecmajson.NewEncoder(nil),
		"ecmajson.Limits":      ecmajson.Limits{},
		"ecmajson.Object":      ecmajson.Object{},
		"ecmajson.Option":      ecmajson.Canonical(),
		"ecmajson.ParseError":  ecmajson.ParseError{},
		"ecmajson.ParseOption": ecmajson.Reviver(nil),
		"ecmajson.PathError":   ecmajson.PathError{},
		"ecmajson.Raw":         mustRaw(t, "1"),
		"ecmajson.Seq[int]":    ecmajson.Seq[int](nil),
		"ecmajson.SeqErr[int]": ecmajson.SeqErr[int](nil),
		"*ecmajson.ToJSONer":   new(ecmajson.ToJSONer),
		"ecmajson.undefined":   ecmajson.Undefined,
	} {
		assert.Equal(t, want, fmt.Sprintf("%T", v))
	}
}

func TestResultsHaveTheExportedTypes(t *testing.T) {
	_, parseErr := ecmajson.Parse("[")
	_, pathErr := ecmajson.Stringify(1i)
	for _, c := range []struct {
		want string
		v    any
	}{
		{"*ecmajson.ParseError", parseErr},
		{"*ecmajson.PathError", pathErr},
		{"*ecmajson.Object", mustParse(t, "{}")},
		{"*ecmajson.Object", replacerCalls(t, ecmajson.JS, 1)[0].Holder},
		{"*ecmajson.Object", replacerCalls(t, ecmajson.JS, json.RawMessage("{}"))[0].Value},
		{"ecmajson.Raw", mustParse(t, "1e999", ecmajson.ExactNumbers())},
		{"ecmajson.undefined", ecmajson.Get(nil, "absent")},
	} {
		assert.Equal(t, c.want, fmt.Sprintf("%T", c.v))
	}
}
