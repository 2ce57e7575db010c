package fields

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A Reading finds members as encoding/json would if each field's json tag were first rewritten.
// The zero Reading rewrites nothing and hides nothing.
type Reading struct {
	// Keys lists the tag keys to take a field's tag from, with spaces between them. "" means json.
	Keys    string
	Style   Style
	Empties Empties
	Retag   *Retagger
	Hiders  Hiders
}

// An Empties is an ecmajson.EmptyMode.
type Empties int

// The modes, with the values of the root package's constants.
const (
	asTagged Empties = iota
	keepEmpty
	omitEmpty
	omitZero
)

// A Retagger holds the function of the option Retag, and its answers.
type Retagger struct {
	fn      func(field reflect.StructField, tag string) string
	answers sync.Map // from a struct's reflect.Type to a func() []string
}

// NewRetagger returns a Retagger that has not yet asked fn anything.
func NewRetagger(fn func(field reflect.StructField, tag string) string) *Retagger {
	return &Retagger{fn: fn}
}

// tagsOf returns the rewritten tag of each field of the struct t. One that cannot be a member has "-".
func (r Reading) tagsOf(t reflect.Type) []string {
	rewriteAll := func() []string {
		tags := slices.Repeat([]string{"-"}, t.NumField())
		for i := range tags {
			field := t.Field(i)
			if field.IsExported() || embedsStruct(field) {
				tags[i] = r.rewrite(field)
			}
		}
		return tags
	}
	if r.Retag == nil {
		return rewriteAll()
	}
	once, _ := r.Retag.answers.LoadOrStore(t, sync.OnceValue(rewriteAll))
	return once.(func() []string)()
}

func (r Reading) rewrite(field reflect.StructField) string {
	tag := r.chosenTag(field)
	if r.names(field, tag) {
		_, options, hasOptions := strings.Cut(tag, ",")
		tag = r.Style.Of(field.Name)
		if hasOptions {
			tag += "," + options
		}
	}
	if tag != "-" {
		tag = r.Empties.rewrite(tag)
	}
	if r.Retag != nil {
		return r.Retag.fn(field, tag)
	}
	return tag
}

func (r Reading) chosenTag(field reflect.StructField) string {
	for key := range strings.FieldsSeq(r.Keys) {
		tag, ok := field.Tag.Lookup(key)
		if ok {
			return tag
		}
	}
	// Changing the key must not uncover a field that json:"-" hides.
	tag := field.Tag.Get("json")
	if r.Keys == "" || tag == "-" {
		return tag
	}
	return ""
}

// names reports whether the Style gives a name to a field that has the given tag.
func (r Reading) names(field reflect.StructField, tag string) bool {
	if r.Style == asDeclared || tag == "-" {
		return false
	}
	parsed := dialect.ParseTag(tag)
	return parsed.Name == "" && !isPromoting(field, parsed) && !isSpreading(field, parsed)
}

func (e Empties) rewrite(tag string) string {
	parsed := dialect.ParseTag(tag)
	switch {
	case e == omitEmpty && !parsed.OmitEmpty:
		return strings.TrimSuffix(tag, ",") + ",omitempty"
	case e == omitZero && !parsed.OmitZero:
		return strings.TrimSuffix(tag, ",") + ",omitzero"
	case e != keepEmpty || !parsed.OmitEmpty && !parsed.OmitZero:
		return tag
	}
	parts := strings.Split(tag, ",")
	options := slices.DeleteFunc(parts[1:], func(option string) bool {
		parsed := dialect.ParseTag("," + option)
		return parsed.OmitEmpty || parsed.OmitZero
	})
	if len(options) == 0 && parts[0] != "-" { // without its comma, "-," would hide the field
		return parts[0]
	}
	return parts[0] + "," + strings.Join(options, ",")
}

// MayRewrite reports whether the struct t may have other members under r than its json tags give it.
// It does not ask Retag, which may rewrite any tag.
func (r Reading) MayRewrite(t reflect.Type) bool {
	if r.Retag != nil {
		return true
	}
	own, usual := r.Of(t), Reading{}.Of(t)
	isSame := func(a, b Field) bool { return a.Tag == b.Tag && slices.Equal(a.index, b.index) }
	return own.Refusal != usual.Refusal || own.Spread != nil || usual.Spread != nil || !slices.EqualFunc(own.Fields, usual.Fields, isSame)
}

// Prepare has Retag asked about every field that the plan of t may need. Plans are made under a
// lock, where a function of the user's must not run, since it may encode a value itself.
func (r Reading) Prepare(t reflect.Type, elementOf func(reflect.Type) reflect.Type) {
	if r.Retag == nil {
		return
	}
	seen := make(map[reflect.Type]bool)
	var visit func(reflect.Type)
	visit = func(t reflect.Type) {
		if t == nil || seen[t] {
			return
		}
		seen[t] = true
		visit(elementOf(t))
		if t.Kind() != reflect.Struct || dialect.MethodOf(t, false, dialect.MarshalJSONTo) != dialect.NoMethod {
			return
		}
		resolved := r.Of(t)
		for _, field := range resolved.Fields {
			visit(field.Type)
		}
		if resolved.Spread != nil {
			visit(resolved.Spread.Type)
		}
	}
	visit(t)
}
