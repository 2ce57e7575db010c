package emit

import (
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the general rule for objects under rules.CheckNames, where nothing is asked of a
// member before its turn. Programs and lists equal it for the objects in which no name can repeat.

// A checkedObject is an object that is being written.
type checkedObject struct {
	separator byte // of the next member
	depth     int  // of the members
	isSpread  bool
	// These say which names are taken.
	fields    []plan.Member
	isWritten []bool // for each of the fields
	others    map[string]struct{}
}

// CheckedObject writes a struct, or a map that is not empty.
func (e *Emitter) CheckedObject(b []byte, v plan.Value, depth int) (_ []byte, f *failure.Failure) {
	o := checkedObject{separator: '{', depth: depth + 1}
	if v.Plan.Kind == plan.Struct {
		if b, f = e.checkedFields(b, &o, v); f != nil {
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
		if b, f = e.checkedEntries(b, &o, v); f != nil {
			return nil, f
		}
	case len(*(*[]byte)(v.Ptr)) > 0:
		return e.closeWithText(b, &o, *(*[]byte)(v.Ptr))
	}
	return e.CloseObject(b, o.separator, depth)
}

func (e *Emitter) checkedFields(b []byte, o *checkedObject, v plan.Value) (_ []byte, f *failure.Failure) {
	o.fields, o.isWritten = v.Plan.Members, make([]bool, len(v.Plan.Members))
	for i := range o.fields {
		if b, f = e.roomForMember(b); f != nil {
			return nil, f
		}
		var t Target
		m := &o.fields[i]
		if t.SetToMember(m, m.Locate(v.Ptr)); t.Ptr == nil {
			continue
		}
		at, named := failure.Member(m.Name), e.StartField(b, o.separator, m, o.depth)
		switch written, f := e.Write(named, &t, nil, &at, o.depth); f {
		case nil:
			b, o.separator, o.isWritten[i] = written, ',', true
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

// A checkedEntry is an index in the copies of a map's keys and values, and the name of that key.
type checkedEntry struct {
	index int
	name  string
}

func (e *Emitter) checkedEntries(b []byte, o *checkedObject, v plan.Value) (_ []byte, f *failure.Failure) {
	var refusal setup.ErrorAt
	p := v.Plan
	keys, values := copyEntries(reflect.ValueOf(p.Boxing.Box(layout.PointerAt(v.Ptr))))
	entries := make([]checkedEntry, keys.Len())
	isSorted := !e.Rules.Has(rules.UnsortedMaps) && len(entries) > 1
	for i := range entries {
		if entries[i].index = i; isSorted {
			if entries[i].name, refusal = e.nameOf(p, keys.Index(i)); refusal != nil {
				return nil, e.atName(b, o, refusal)
			}
		}
	}
	if isSorted {
		slices.SortFunc(entries, func(x, y checkedEntry) int { return strings.Compare(x.name, y.name) })
	}
	if e.Rules.Has(rules.RefuseRepeats) && (p.Naming == plan.ByDialect || !e.Rules.Has(rules.StrictText)) {
		o.others = make(map[string]struct{}, len(entries))
	}
	for _, entry := range entries {
		if b, f = e.roomForMember(b); f != nil {
			return nil, f
		}
		var key reflect.Value // only if it is named now
		if !isSorted {
			key = keys.Index(entry.index)
			if entry.name, refusal = e.nameOf(p, key); refusal != nil {
				return nil, e.atName(b, o, refusal)
			}
		}
		if f = e.checkName(b, o, p, key, entry.name); f != nil {
			return nil, f
		}
		at, value := failure.Member(entry.name), unsafe.Add(values.UnsafePointer(), uintptr(entry.index)*p.Elem.Size)
		if b, f = e.value(e.StartMember(b, o.separator, at.Name, o.depth), plan.Value{Plan: p.Elem, Ptr: value}, &at, o.depth); f != nil {
			return nil, f.Under(at)
		}
		o.separator = ','
	}
	return b, nil
}

// copyEntries returns two slices.
func copyEntries(m reflect.Value) (keys, values reflect.Value) {
	keys = reflect.MakeSlice(reflect.SliceOf(m.Type().Key()), m.Len(), m.Len())
	values = reflect.MakeSlice(reflect.SliceOf(m.Type().Elem()), m.Len(), m.Len())
	for i, entry := 0, m.MapRange(); i < keys.Len() && entry.Next(); i++ {
		keys.Index(i).SetIterKey(entry)
		values.Index(i).SetIterValue(entry)
	}
	return keys, values
}

func (e *Emitter) nameOf(p *plan.Plan, key reflect.Value) (string, setup.ErrorAt) {
	if p.Naming == plan.ByString {
		return key.String(), nil
	}
	return e.Options.Referee.KeyName(key)
}

func (e *Emitter) checkName(b []byte, o *checkedObject, p *plan.Plan, key reflect.Value, name string) *failure.Failure {
	if e.refusesName(name) {
		return e.atName(b, o, e.Options.Referee.InvalidName(p.Type.Key(), o.isSpread))
	}
	switch name = e.Quoter.Repair(name); {
	case e.claim(o, name):
		return nil
	case o.isSpread:
		return e.FailAfter(b, e.Options.Referee.RepeatedName(name, key))
	}
	return e.atName(b, o, e.Options.Referee.RepeatedName(name, key))
}

func (e *Emitter) refusesName(name string) bool {
	return e.Rules.Has(rules.StrictText) && !utf8.ValidString(name)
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
		wasFree := !o.isWritten[i]
		o.isWritten[i] = true
		return wasFree
	}
	if o.others == nil { // they cannot repeat
		return true
	}
	count := len(o.others)
	o.others[name] = struct{}{}
	return len(o.others) > count
}

// fieldNamed returns the index of the field that a decoder would store the name's value in, or -1.
func (e *Emitter) fieldNamed(fields []plan.Member, name string) int {
	loose := -1
	for i := range fields {
		if m := &fields[i]; m.Name == name {
			return i
		} else if m.IgnoresCase && loose < 0 && e.Options.Referee.SameName(m.Name, name) {
			loose = i
		}
	}
	return loose
}

// closeWithText ends an object with the members of a spread text.
func (e *Emitter) closeWithText(b []byte, o *checkedObject, text []byte) ([]byte, *failure.Failure) {
	object, refusal := e.Options.Referee.Spread(text, func(name string) bool { return e.claim(o, name) })
	if refusal != nil {
		return nil, e.atName(b, o, refusal)
	}
	if object == "{}" {
		return e.CloseObject(b, o.separator, o.depth-1)
	}
	closed, err := wire.Compactor{Indent: &e.Indent}.Append(b, object, o.depth-1)
	if err != nil {
		return nil, failure.TooDeep()
	}
	closed[len(b)] = o.separator
	return closed, nil
}
