// Package fields works out the JSON members of a struct type from its tags and
// embedded structs, as the toolchain's encoding/json does. It knows nothing about
// how the values of those members are encoded.
package fields

import (
	"reflect"
	"slices"
	"sort"
	"strconv"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A Field is a member of a struct's JSON object.
type Field struct {
	dialect.Tag // with the Name filled in
	Type        reflect.Type
	// Via holds the offsets of the embedded pointers that lead to the field. The first is
	// within the outer struct, and each other is within the struct that the previous
	// pointer points to. Offset is the field's own offset in the last of these structs.
	Via    []uintptr
	Offset uintptr

	Visibility Visibility

	index  []int // as for reflect.Value.FieldByIndex
	tagged bool
	// A field that a Style has named keeps its Go name, and a description for errors.
	unstyled, description string
}

// In returns the field of the struct v, or the zero Value if it lies behind a nil pointer.
func (f *Field) In(v reflect.Value) reflect.Value {
	field, _ := v.FieldByIndexErr(f.index)
	return field
}

// Depth returns how many embedded structs lead to the field.
func (f *Field) Depth() int {
	return len(f.index) - 1
}

// A Struct is the JSON form of a struct type.
type Struct struct {
	Fields []Field
	// Spread is the field that Go 1.27's tag option embed flattens into the struct, or
	// nil. It is a map or a RawMessage, or a pointer to one. Its members are written
	// after the Fields.
	Spread *Field
	// Refusal, if not empty, says why values of the type cannot be encoded.
	Refusal string
}

// A Finder resolves the members of a struct type. Its values must be comparable.
type Finder interface {
	Of(t reflect.Type) Struct
}

// Of resolves the members of the struct type t.
func (r Reading) Of(t reflect.Type) Struct {
	s := survey{reading: r, queue: []embedding{{Field: Field{Type: t}, descend: true}}, seen: map[reflect.Type]bool{t: true}}
	for i := 0; i < len(s.queue); i++ { // breadth first, so shallow fields are found first
		s.visit(s.queue[i])
	}
	result := Struct{Fields: winners(slices.Clone(s.fields)), Refusal: s.refusal}
	if r.Style != asDeclared && result.Refusal == "" {
		result.Refusal = collision(s.fields, result.Fields)
	}
	// A field that is omitted has still won its contest, so that nothing shows from under it.
	result.Fields = slices.DeleteFunc(result.Fields, func(f Field) bool { return f.Visibility == Omitted })
	if len(s.spreads) == 1 || len(s.spreads) > 1 && len(s.spreads[0].index) < len(s.spreads[1].index) {
		if s.spreads[0].Visibility != Omitted {
			result.Spread = &s.spreads[0]
		}
	}
	return result
}

// An embedding is a struct whose fields are promoted.
type embedding struct {
	Field
	// descend is whether the structs that this one embeds are visited too. They are only
	// the first time that a type is met, so a type that embeds itself causes no loop.
	descend bool
}

// A survey collects the fields of a struct and of all that it embeds, before clashes
// between their names are settled.
type survey struct {
	reading         Reading
	queue           []embedding
	seen            map[reflect.Type]bool
	fields, spreads []Field
	refusal         string
}

func (s *survey) visit(parent embedding) {
	for i, tag := range s.reading.tagsOf(parent.Type) {
		if tag == "-" {
			continue
		}
		declared := parent.Type.Field(i)
		field := Field{
			Tag: dialect.ParseTag(tag), Type: declared.Type,
			Via: parent.Via, Offset: parent.Offset + declared.Offset,
			Visibility: max(parent.Visibility, s.reading.Hiders.visibilityOf(declared)),
			index:      append(slices.Clip(parent.index), i),
		}
		field.tagged = field.Name != ""
		if s.reading.Style != asDeclared {
			field.description = describe(parent.Type, declared)
			if s.reading.names(declared, s.reading.chosenTag(declared)) && field.Name == s.reading.Style.Of(declared.Name) {
				field.unstyled = declared.Name
			}
		}
		switch {
		case isPromoting(declared, field.Tag):
			s.promote(parent, field, targetOf(declared))
		case isSpreading(declared, field.Tag):
			s.spreads = append(s.spreads, field)
		case declared.IsExported() || !dialect.HidesUnexported(targetOf(declared), field.Tag):
			s.add(field, declared.Name)
		}
	}
}

// targetOf returns the type of a field, or what that points to.
func targetOf(field reflect.StructField) reflect.Type {
	if field.Type.Kind() == reflect.Pointer && field.Type.Name() == "" {
		return field.Type.Elem()
	}
	return field.Type
}

func embedsStruct(field reflect.StructField) bool {
	return field.Anonymous && targetOf(field).Kind() == reflect.Struct
}

// isPromoting reports whether the fields of a field's own struct take its place.
func isPromoting(field reflect.StructField, tag dialect.Tag) bool {
	return tag.Name == "" && (field.Anonymous || tag.Embed) && targetOf(field).Kind() == reflect.Struct
}

func isSpreading(field reflect.StructField, tag dialect.Tag) bool {
	return tag.Name == "" && tag.Embed && dialect.Spreads(targetOf(field))
}

func describe(parent reflect.Type, field reflect.StructField) string {
	if parent.Name() == "" {
		return field.Name
	}
	return parent.String() + "." + field.Name
}

// promote queues the embedded struct target, so that its fields are visited later.
func (s *survey) promote(parent embedding, field Field, target reflect.Type) {
	if !parent.descend {
		s.seen[target] = true
		return
	}
	if field.Type != target {
		field.Type, field.Via, field.Offset = target, append(slices.Clip(field.Via), field.Offset), 0
	}
	s.queue = append(s.queue, embedding{Field: field, descend: !s.seen[target]})
	s.seen[target] = true
}

func (s *survey) add(field Field, goName string) {
	if !field.tagged {
		if field.Embed { // The option embed does not apply here, but still cancels the others.
			field.Tag = dialect.Tag{}
		}
		field.Name = goName
	}
	if field.Format && s.refusal == "" {
		s.refusal = "Go struct field " + goName + " has unsupported `format` tag option"
	}
	s.fields = append(s.fields, field)
}

// winners settles clashes between fields of the same name. The field that is embedded
// least deeply wins, and at equal depth one that has its name from a tag. If that
// leaves a tie, the name is dropped. candidates must be in order of depth, and the
// result is in order of declaration.
func winners(candidates []Field) []Field {
	type contest struct {
		best int
		tied bool
	}
	contests := make(map[string]contest, len(candidates))
	for i, field := range candidates {
		standing, contested := contests[field.Name]
		best := candidates[standing.best]
		switch {
		case !contested, len(field.index) == len(best.index) && field.tagged && !best.tagged:
			contests[field.Name] = contest{best: i}
		case len(field.index) == len(best.index) && field.tagged == best.tagged:
			contests[field.Name] = contest{best: standing.best, tied: true}
		}
	}
	kept := candidates[:0]
	for i, field := range candidates {
		if contests[field.Name] == (contest{best: i}) {
			kept = append(kept, field)
		}
	}
	sort.SliceStable(kept, func(i, j int) bool { return slices.Compare(kept[i].index, kept[j].index) < 0 })
	return kept
}

// collision describes a field that is not among those kept, but would be if no Style had named any.
func collision(candidates, kept []Field) string {
	unstyled := slices.Clone(candidates)
	for i := range unstyled {
		f := &unstyled[i]
		if f.unstyled != "" {
			f.Name, f.tagged = f.unstyled, false
		}
	}
	for _, winner := range winners(unstyled) {
		isIt := func(f Field) bool { return slices.Equal(f.index, winner.index) }
		if slices.ContainsFunc(kept, isIt) {
			continue
		}
		name := candidates[slices.IndexFunc(candidates, isIt)].Name
		rival := candidates[slices.IndexFunc(candidates, func(f Field) bool { return f.Name == name && !isIt(f) })]
		return "the option Names gives the fields " + winner.description + " and " + rival.description + " the same name, " + strconv.Quote(name)
	}
	return ""
}
