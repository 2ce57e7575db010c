// Package fields works out the JSON members of a struct type from its tags and
// embedded structs, as the toolchain's encoding/json does. It knows nothing about
// how the values of those members are encoded.
package fields

import (
	"reflect"
	"slices"
	"sort"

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

	index  []int // as for reflect.Value.FieldByIndex
	tagged bool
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

// A Reading finds members as encoding/json does.
type Reading struct{}

// Of resolves the members of the struct type t.
func (Reading) Of(t reflect.Type) Struct {
	s := survey{queue: []embedding{{Field: Field{Type: t}, descend: true}}, seen: map[reflect.Type]bool{t: true}}
	for i := 0; i < len(s.queue); i++ { // breadth first, so shallow fields are found first
		s.visit(s.queue[i])
	}
	result := Struct{Fields: winners(s.fields), Refusal: s.refusal}
	if len(s.spreads) == 1 || len(s.spreads) > 1 && len(s.spreads[0].index) < len(s.spreads[1].index) {
		result.Spread = &s.spreads[0]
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
	queue           []embedding
	seen            map[reflect.Type]bool
	fields, spreads []Field
	refusal         string
}

func (s *survey) visit(parent embedding) {
	for i := range parent.Type.NumField() {
		declared := parent.Type.Field(i)
		tag, target := declared.Tag.Get("json"), declared.Type
		if target.Kind() == reflect.Pointer && target.Name() == "" {
			target = target.Elem()
		}
		embedsStruct := declared.Anonymous && target.Kind() == reflect.Struct
		if tag == "-" || !declared.IsExported() && !embedsStruct {
			continue
		}
		field := Field{
			Tag: dialect.ParseTag(tag), Type: declared.Type,
			Via: parent.Via, Offset: parent.Offset + declared.Offset,
			index: append(slices.Clip(parent.index), i),
		}
		field.tagged = field.Name != ""
		switch {
		case !field.tagged && (embedsStruct || field.Embed && target.Kind() == reflect.Struct):
			s.promote(parent, field, target)
		case !field.tagged && field.Embed && dialect.Spreads(target):
			s.spreads = append(s.spreads, field)
		case declared.IsExported() || !dialect.HidesUnexported(target, field.Tag):
			s.add(field, declared.Name)
		}
	}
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
		switch best := candidates[standing.best]; {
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
