package emit

import (
	"reflect"
	"slices"
	"unicode/utf8"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file writes objects under rules.CheckNames, one member at a time: it names the member, checks
// the name, and then writes the value, so that methods run and errors arise in encoding/json/v2's order.
// Faster code writes the objects in which no name can repeat.

// A checkedObject is an object that is being written.
type checkedObject struct {
	separator byte // of the next member
	depth     int  // of the members
	isSpread  bool
	fields    []plan.Member

	fieldsTaken uint64  // a bit for each of the first 64 fields whose name has been written
	othersTaken nameSet // the other names that have been written
	mayRepeat   bool    // two keys of the map can have one name, so their names must be noted
}

// A nameSet needs no memory of its own while it is small.
type nameSet struct {
	first [8]string
	count int
	rest  map[string]struct{}
}

func (s *nameSet) add(v string) (isNew bool) {
	_, isInRest := s.rest[v]
	switch {
	case isInRest || slices.Contains(s.first[:s.count], v):
		return false
	case s.count < len(s.first):
		s.first[s.count] = v
		s.count++
	case s.rest == nil:
		s.rest = map[string]struct{}{v: {}}
	default:
		s.rest[v] = struct{}{}
	}
	return true
}

// CheckedObject writes a struct or a map.
func (e *Emitter) CheckedObject(b []byte, v plan.Value, depth int) (_ []byte, f *failure.Failure) {
	o := checkedObject{separator: '{', depth: depth + 1}
	if v.Plan.Kind == plan.Struct {
		b, f = e.checkedFields(b, &o, v)
		if f != nil {
			return nil, f
		}
		spread := v.Plan.Spread
		if spread == nil {
			return e.CloseObject(b, o.separator, depth)
		}
		v, o.isSpread = plan.Value{Plan: spread.Plan, Ptr: spread.Locate(v.Ptr)}, true
	}
	switch {
	case v.Ptr == nil:
	case v.Plan.Kind == plan.Map:
		if m := layout.PointerAt(v.Ptr); layout.MapLength(m) > 0 {
			b, f = e.checkedEntries(b, &o, v.Plan, m)
			if f != nil {
				return nil, f
			}
		}
	case len(*(*[]byte)(v.Ptr)) > 0:
		return e.closeWithText(b, o, wire.View(*(*[]byte)(v.Ptr)))
	}
	return e.CloseObject(b, o.separator, depth)
}

// checkedMap is CheckedObject for the map m, which is not empty.
func (e *Emitter) checkedMap(b []byte, p *plan.Plan, m unsafe.Pointer, depth int) ([]byte, *failure.Failure) {
	o := checkedObject{separator: '{', depth: depth + 1}
	b, f := e.checkedEntries(b, &o, p, m)
	if f != nil {
		return nil, f
	}
	return e.CloseObject(b, o.separator, depth)
}

func (e *Emitter) checkedFields(b []byte, o *checkedObject, v plan.Value) (_ []byte, f *failure.Failure) {
	o.fields = v.Plan.Members
	for i := range o.fields {
		b, f = e.roomForMember(b)
		if f != nil {
			return nil, f
		}
		var t Target
		m := &o.fields[i]
		t.SetToMember(m, m.Locate(v.Ptr))
		if t.Ptr == nil {
			continue
		}
		at, named := failure.Member(m.Name), e.StartField(b, o.separator, m, o.depth)
		var written []byte
		if m.IsBehindPointer() {
			written, f = e.Write(named, &t, nil, &at, o.depth)
		} else {
			written, f = e.value(named, t.Value, &at, o.depth)
		}
		switch f {
		case nil:
			b, o.separator = written, ','
			o.takeField(i)
		case output.NoValue:
			e.ForgetLimit()
		default:
			return nil, f.Under(at)
		}
	}
	return b, nil
}

func (e *Emitter) roomForMember(b []byte) ([]byte, *failure.Failure) {
	if len(b) > e.Limit {
		return e.MakeRoom(b)
	}
	return b, nil
}

// takeField reports whether the name of field i was still free.
func (o *checkedObject) takeField(i int) bool {
	if i >= 64 {
		return o.othersTaken.add(o.fields[i].Name)
	}
	before := o.fieldsTaken
	o.fieldsTaken |= 1 << i
	return o.fieldsTaken != before
}

func (e *Emitter) checkedEntries(b []byte, o *checkedObject, p *plan.Plan, m unsafe.Pointer) (_ []byte, f *failure.Failure) {
	var list entries.List
	var refusal setup.ErrorAt
	keys := e.Entries.ListUnchecked(&list, p, m)
	if o.isSpread && keys.IsValid() { // no MarshalFunc applies to the keys of a spread map
		for i := range list.Names {
			list.Names[i] = keys.Index(i).String()
		}
		keys = reflect.Value{}
	}
	if !e.Rules.Has(rules.UnsortedMaps) && len(list.Names) > 1 {
		for i := 0; keys.IsValid() && i < len(list.Names); i++ {
			list.Names[i], refusal = e.Options.V2Compat.KeyName(keys.Index(i))
			if refusal != nil {
				return nil, e.atName(b, o, refusal)
			}
		}
		keys = reflect.Value{}
		e.Entries.Sort(&list)
	}
	o.mayRepeat = p.Naming == plan.ByDialect || !e.Rules.Has(rules.StrictText)
	for rank := range list.Names {
		b, f = e.roomForMember(b)
		if f != nil {
			return nil, f
		}
		i, key := list.Index(rank), reflect.Value{}
		if keys.IsValid() {
			key = keys.Index(i)
			list.Names[i], refusal = e.Options.V2Compat.KeyName(key)
			if refusal != nil {
				return nil, e.atName(b, o, refusal)
			}
		}
		at := list.Key(i)
		f = e.checkName(b, o, p, key, at.Name)
		if f != nil {
			return nil, f
		}
		b, f = e.value(e.StartMember(b, o.separator, at.Name, o.depth), list.Value(i), &at, o.depth)
		if f != nil {
			return nil, f.Under(at)
		}
		o.separator = ','
	}
	e.Entries.Release(&list)
	return b, nil
}

func (e *Emitter) checkName(b []byte, o *checkedObject, p *plan.Plan, key reflect.Value, name string) *failure.Failure {
	if e.refusesName(name) {
		return e.atName(b, o, e.Options.V2Compat.InvalidName(p.Type.Key(), o.isSpread))
	}
	name = e.Quoter.Repair(name)
	switch {
	case e.claim(o, name):
		return nil
	case o.isSpread:
		return e.FailAfter(b, e.Options.V2Compat.RepeatedName(name, key))
	}
	return e.atName(b, o, e.Options.V2Compat.RepeatedName(name, key))
}

func (e *Emitter) refusesName(name string) bool {
	return e.Rules.Has(rules.StrictText) && !wire.IsASCII(name) && !utf8.ValidString(name)
}

// atName returns the failure of the next member's name.
func (e *Emitter) atName(b []byte, o *checkedObject, refusal setup.ErrorAt) *failure.Failure {
	return e.FailAfter(e.Indent.AppendLine(append(b, o.separator), o.depth), refusal)
}

// claim takes a name, and reports false if it may not be repeated and was already taken.
func (e *Emitter) claim(o *checkedObject, name string) bool {
	if !e.Rules.Has(rules.RefuseRepeats) {
		return true
	}
	if i := e.fieldNamed(o.fields, name); i >= 0 {
		return o.takeField(i)
	}
	return !o.mayRepeat || o.othersTaken.add(name)
}

// fieldNamed returns the index of the field that a decoder would store the name's value in, or -1.
func (e *Emitter) fieldNamed(fields []plan.Member, name string) int {
	loose := -1
	for i := range fields {
		m := &fields[i]
		if m.Name == name {
			return i
		}
		if m.IgnoresCase && loose < 0 && e.Options.V2Compat.SameName(m.Name, name) {
			loose = i
		}
	}
	return loose
}

// closeWithText ends an object with the members of a spread text. It takes a copy of o, since
// the closure would otherwise move every checkedObject to the heap.
//
//go:noinline
func (e *Emitter) closeWithText(b []byte, o checkedObject, text string) ([]byte, *failure.Failure) {
	closed, refusal := e.Options.V2Compat.Spread(b, text, &e.Indent, o.depth-1, func(name string) bool { return e.claim(&o, name) })
	switch {
	case refusal != nil && o.separator == '{':
		return nil, e.FailAfter(append(b, '{'), refusal)
	case refusal != nil:
		return nil, e.FailAfter(b, refusal)
	case wire.View(closed[len(b):]) == "{}":
		return e.CloseObject(b, o.separator, o.depth-1)
	}
	closed[len(b)] = o.separator
	return closed, nil
}
