package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// Embedded is exported so that reflect.StructOf can embed it.
type Embedded struct {
	Optional int `json:",omitempty"`
	Required int
}

// A compiled struct merges its commas and names into the text between values, by
// what is known of the members before. So every kind of member meets every other.
func TestEveryThreeKindsOfMemberInARow(t *testing.T) {
	type emptyFields struct{ A, B struct{} }
	kinds := []struct {
		tag      string
		value    any
		vanishes bool // it is undefined, and must go as if tagged "-"
	}{
		{value: 1}, {value: emptyFields{}}, {value: Embedded{}}, {value: [0]int{}},
		{tag: ",omitempty", value: 0}, {tag: ",omitempty", value: "x"}, {tag: ",omitempty", value: 0.0},
		{tag: ",omitzero", value: Embedded{Required: 1}}, {tag: strings.Repeat("long", 9), value: true},
		{value: new(any)}, {value: new(any(ecmajson.Undefined)), vanishes: true},
		{tag: "embedded", value: (*Embedded)(nil)}, {tag: "embedded", value: &Embedded{}},
	}
	build := func(choice int, forOracle bool) any {
		var fields []reflect.StructField
		var values []any
		for i := range 3 {
			kind := kinds[choice%len(kinds)]
			choice /= len(kinds)
			field := reflect.StructField{Name: fmt.Sprint("F", i), Type: reflect.TypeOf(kind.value)}
			switch {
			case kind.vanishes && forOracle:
				continue
			case kind.tag == "embedded":
				field.Anonymous = true
			default:
				field.Tag = reflect.StructTag(`json:"` + kind.tag + `"`)
			}
			fields, values = append(fields, field), append(values, kind.value)
		}
		v := reflect.New(reflect.StructOf(fields)).Elem()
		for i, value := range values {
			v.Field(i).Set(reflect.ValueOf(value))
		}
		return v.Interface()
	}
	for choice := 0; choice < len(kinds)*len(kinds)*len(kinds); choice += scaled(1, 5) {
		ours, theirs := build(choice, false), build(choice, true)
		require.Equal(t, resultOf(json.Marshal(theirs)), resultOf(ecmajson.Marshal(ours)), "%T", ours)
		require.Equal(t, resultOf(json.MarshalIndent(theirs, "", " ")), resultOf(ecmajson.MarshalIndent(ours, "", " ")), "%T", ours)
	}
}
