//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/fields"
)

// A tagReading finds the members of a struct as encoding/json/v2 does. Those are the ones that
// encoding/json finds, except that a struct is refused where encoding/json would overlook a fault.
type tagReading struct {
	omitsZero   bool // every field has the option omitzero
	ignoresCase bool // every field without an option case has case:ignore
	// heedsDelimiters is whether _ and - count in a name whose case does not.
	heedsDelimiters bool
}

// Of implements fields.Finder.
func (r tagReading) Of(t reflect.Type) fields.Struct {
	if refusal := refusalOf(t); refusal != nil {
		return fields.Struct{Refusal: refusal.Error()}
	}
	found := fields.Reading{}.Of(t)
	for i := range found.Fields {
		field := &found.Fields[i]
		field.OmitZero = field.OmitZero || r.omitsZero
		field.IgnoresCase = field.IgnoresCase || r.ignoresCase && !field.HeedsCase
	}
	if found.Spread != nil {
		r.yieldToShallower(found.Fields)
	}
	return found
}

// yieldToShallower settles which field takes a name in another case: the one that is embedded
// least deeply. The others then answer only to their exact names.
func (r tagReading) yieldToShallower(all []fields.Field) {
	for i := range all {
		field := &all[i]
		field.IgnoresCase = field.IgnoresCase && !slices.ContainsFunc(all, func(rival fields.Field) bool {
			return rival.IgnoresCase && rival.Depth() < field.Depth() && r.sameName(rival.Name, field.Name)
		})
	}
}

var delimiters = strings.NewReplacer("_", "", "-", "")

func (r tagReading) sameName(a, b string) bool {
	if r.heedsDelimiters {
		return strings.EqualFold(a, b)
	}
	return strings.EqualFold(delimiters.Replace(a), delimiters.Replace(b))
}

// refusalOf returns the error that encoding/json/v2 has for every value of t, apart from its
// methods, or nil. It offers a value where a name is due, so that a struct is turned away just
// after its tags were read, and no field is looked at. The legacy option skips t's own methods there.
func refusalOf(t reflect.Type) *json.SemanticError {
	enc := jsontext.NewEncoder(io.Discard)
	_ = enc.WriteToken(jsontext.BeginObject)
	refusal, _ := json.MarshalEncode(enc, pointerToZero(t), jsonv1.CallMethodsWithLegacySemantics(true)).(*json.SemanticError)
	return refusal
}

// pointerToZero gives an incomplete C type, which cannot be allocated, a struct that is refused alike.
func pointerToZero(t reflect.Type) (pointer any) {
	defer func() {
		if recover() != nil {
			pointer = new(opaque)
		}
	}()
	return reflect.New(t).Interface()
}

type opaque struct{ _ int }
