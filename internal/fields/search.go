package fields

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// This file finds the hidden fields that a type's methods could show.

// Findings describe the hidden fields of a type, at any depth.
type Findings struct {
	// Field names one of them, or is "" if there are none.
	Field string
	// IsWrapped is true if each lies behind an unexported field of a generic type.
	IsWrapped bool
	// Paths hide the wrapped fields in JSON text, and Whole is the visibility of those that no path can name.
	Paths selection.Options
	Whole Visibility
}

// A lead is a type to search, and what is known from the way to it.
type lead struct {
	t         reflect.Type
	inherited Visibility // from the struct that embeds t
	isWrapped bool
	isText    bool // it is written as part of a string, where fields have no names
}

// Search does not look into interfaces. It looks at an unexported field only if that is embedded,
// which gives its methods to its struct, or belongs to a generic type, which is likely a wrapper.
func (h Hiders) Search(root reflect.Type, elementOf func(reflect.Type) reflect.Type) (found Findings) {
	queue, seen := []lead{{t: root}}, make(map[lead]bool)
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if at.t == nil || seen[at] {
			continue
		}
		seen[at] = true
		at.isText = at.isText || writesText(at.t, false) || writesText(at.t, true)
		queue = append(queue, lead{elementOf(at.t), at.inherited, at.isWrapped, at.isText})
		if at.t.Kind() == reflect.Map {
			queue = append(queue, lead{at.t.Key(), Shown, at.isWrapped, true})
		}
		if at.t.Kind() == reflect.Func && at.t.NumOut() > 0 && at.isWrapped { // a wrapper may make its value on demand
			queue = append(queue, lead{at.t.Out(0), Shown, true, at.isText})
		}
		for i := 0; at.t.Kind() == reflect.Struct && i < at.t.NumField(); i++ {
			field := at.t.Field(i)
			isPrivate := !field.IsExported() && !field.Anonymous
			if isPrivate && (field.Name == "_" || !at.isGeneric()) {
				continue
			}
			next := lead{field.Type, max(at.inherited, h.visibilityOf(field)), at.isWrapped || isPrivate, at.isText}
			switch {
			case next.inherited == Shown:
				queue = append(queue, next)
			case !next.isWrapped:
				return Findings{Field: describe(at.t, field)}
			default:
				found.Field, found.IsWrapped = describe(at.t, field), true
				queue = append(queue, found.hide(field, next, isPrivate))
			}
		}
	}
	return found
}

// isGeneric also holds for a struct literal inside a generic type.
func (l lead) isGeneric() bool {
	return strings.Contains(l.t.Name(), "[") || l.t.Name() == "" && l.isWrapped
}

func writesText(t reflect.Type, addressable bool) bool {
	method := dialect.MethodOf(t, addressable, dialect.NoMethod)
	return method == dialect.MarshalText || method == dialect.AppendText
}

var pathEscapes = strings.NewReplacer(`\`, `\\`, ".", `\.`, "*", `\*`, "[", `\[`)

// hide notes a wrapped field that is hidden. It returns the lead to follow, which is zero unless the
// field's own fields take its place.
func (f *Findings) hide(field reflect.StructField, to lead, isPrivate bool) lead {
	tag := dialect.ParseTag(field.Tag.Get("json"))
	path := "**." + pathEscapes.Replace(cmp.Or(tag.Name, field.Name))
	lendsMethod := field.Anonymous && dialect.MethodOf(field.Type, true, dialect.NoMethod) != dialect.NoMethod
	switch {
	case to.isText || isPrivate || lendsMethod || isSpreading(field, tag):
		f.Whole = max(f.Whole, to.inherited)
	case field.Tag.Get("json") == "-":
	case isPromoting(field, tag):
		return to
	case to.inherited == Masked:
		f.Paths.Masks = append(f.Paths.Masks, path)
	default:
		f.Paths.Omits = append(f.Paths.Omits, path)
	}
	return lead{}
}

// A Method finds one method of a type. It names that by a constant, which lets the linker drop other methods.
type Method func(reflect.Type) (reflect.Method, bool)

// ToJSON is the Method of that name.
func ToJSON(t reflect.Type) (reflect.Method, bool) {
	return t.MethodByName("ToJSON")
}

// of also finds the method on a pointer to t.
func (m Method) of(t reflect.Type) (reflect.Method, bool) {
	method, ok := m(t)
	if !ok {
		return m(reflect.PointerTo(t))
	}
	return method, true
}

// OfMethod returns the visibility of the embedded field from which t gets a method. That is Shown if t
// declares the method itself. As in Go, the shallowest field counts.
func (h Hiders) OfMethod(t reflect.Type, m Method) Visibility {
	queue := []lead{{t: targetOf(reflect.StructField{Type: t})}}
	for i := 0; i < len(queue); i++ {
		at, mayBePromoted := queue[i], false
		for j := 0; at.t.Kind() == reflect.Struct && j < at.t.NumField(); j++ {
			field := at.t.Field(j)
			if !field.Anonymous {
				continue
			}
			next := lead{t: targetOf(field), inherited: max(at.inherited, h.visibilityOf(field))}
			_, lendsIt := m.of(next.t)
			mayBePromoted = mayBePromoted || lendsIt
			if lendsIt && !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
		method, ok := m.of(at.t)
		if !ok || !mayBePromoted || at.t.Name() != "" && layout.IsDeclared(method) {
			return at.inherited
		}
	}
	return Shown
}
