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
	// IsWrapped is true if each lies behind an unexported field, a function or a channel of a generic type.
	IsWrapped bool
	// Paths hide the wrapped fields in JSON text, and Whole is the visibility of those that no path can name.
	Paths selection.Options
	Whole Visibility
}

// A lead is a type that is yet to be searched, with what the types around it imply for its fields.
type lead struct {
	t         reflect.Type
	inherited Visibility // from the struct that embeds t
	isWrapped bool
	isText    bool // it is written as part of a string, where fields have no names
}

// Search finds the hidden fields of root. asText says that root is written as a string.
//
// It does not look into interfaces. It looks at an unexported field only if that is embedded,
// which gives its methods to its struct, or belongs to a generic type, which is likely a wrapper.
func (h Hiders) Search(root reflect.Type, asText bool, elementOf func(reflect.Type) reflect.Type) (found Findings) {
	queue, seen := []lead{{t: root, isText: asText}}, make(map[lead]bool)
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
		if at.isWrapped || at.isGeneric() {
			for _, t := range producedBy(at.t) {
				queue = append(queue, lead{t, Shown, true, at.isText})
			}
		}
		for i := 0; at.t.Kind() == reflect.Struct && i < at.t.NumField(); i++ {
			field := at.t.Field(i)
			isPrivate := !field.IsExported() && !field.Anonymous
			if isPrivate && (!at.isGeneric() || field.Name == "_" && !hasUntypedField(at.t)) {
				continue
			}
			next := lead{field.Type, max(at.inherited, h.visibilityOf(field)), at.isWrapped || isPrivate, at.isText}
			switch {
			case next.inherited == Shown:
				next.isWrapped = next.isWrapped || at.isGeneric() && producedBy(field.Type) != nil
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

// isGeneric reports whether the type has type arguments, or has no name and lies inside a wrapper.
func (l lead) isGeneric() bool {
	return strings.Contains(l.t.Name(), "[") || l.t.Name() == "" && l.isWrapped
}

// producedBy returns the types that a channel, a function or an iterator gives, since a wrapper may
// get its value on demand.
func producedBy(t reflect.Type) (types []reflect.Type) {
	switch t.Kind() {
	case reflect.Chan:
		types = append(types, t.Elem())
	case reflect.Func:
		types = slices.Collect(t.Outs())
		if t.NumIn() == 1 && t.In(0).Kind() == reflect.Func {
			types = slices.AppendSeq(types, t.In(0).Ins())
		}
	}
	return types
}

// hasUntypedField reports whether the struct t may hold a value whose type only a blank field shows,
// as an atomic.Pointer does.
func hasUntypedField(t reflect.Type) bool {
	return slices.ContainsFunc(slices.Collect(t.Fields()), func(field reflect.StructField) bool {
		return field.Type.Kind() == reflect.UnsafePointer || field.Type.Kind() == reflect.Interface
	})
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
	_, hasToJSON := Method(ToJSON).of(field.Type) // which counts if the wrapper calls this library
	lendsMethod := field.Anonymous && (hasToJSON || dialect.MethodOf(field.Type, true, dialect.NoMethod) != dialect.NoMethod)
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

// A Method finds one method of a type. It is a function and not a name, because the linker keeps every
// method of a program that calls MethodByName with a variable.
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
