package ecmajson

import (
	"encoding"
	"reflect"
	"strconv"
	"unsafe"
)

// Get returns what holder[key] would in JavaScript: the member of a struct, map
// or [Object] with that JSON name, or the element with that index. It returns
// [Undefined] if there is none, as for a field that its tag omits.
//
// The value is as declared, before ToJSON or any conversion, so a [Replacer] can
// tell that a string was a time. As for a replacer, a nil pointer is nil, and a
// pointer to a bool, number or string is followed.
//
// Keys that have MarshalText but no UnmarshalText are searched one by one.
func Get(holder any, key string) any {
	e := jsDefaults.begin()
	value, f := e.get(holder, key)
	if e.failed = f != nil; e.failed {
		value = Undefined
	}
	e.release()
	return value
}

func (e *emitter) get(holder any, name string) (any, *failure) {
	parent := target{ref: e.plans.values.refOf(holder)}
	if f := e.resolve(&parent, nil); f != nil {
		return nil, f
	}
	if parent.plan.kind == kindJSON {
		value, _, f := e.convert(parent.ref, 0)
		if f != nil {
			return nil, f
		}
		return e.get(value, name)
	}
	child, f := e.child(parent.ref, name)
	if f != nil || child.plan == nil {
		return Undefined, f
	}
	return followToScalar(reflect.NewAt(child.plan.typ, child.ptr).Elem()), nil
}

func followToScalar(v reflect.Value) any {
	end := v
	for hops := 0; hops < 2*maxDepth && (end.Kind() == reflect.Pointer || end.Kind() == reflect.Interface); hops++ {
		if end = end.Elem(); !end.IsValid() {
			return nil
		}
	}
	if isScalar(end.Type()) {
		return end.Interface()
	}
	return v.Interface()
}

// child returns the zero ref if v has no such member or element.
func (e *emitter) child(v ref, name string) (ref, *failure) {
	switch p := v.plan; p.kind {
	case kindObject:
		if value, ok := (*Object)(v.ptr).Get(name); ok {
			return ref{e.plans.anyValue, unsafe.Pointer(&value)}, nil
		}
	case kindArray:
		return elementAt(p.elem, v.ptr, p.typ.Len(), name), nil
	case kindSlice:
		first, length := sliceAt(v.ptr)
		return elementAt(p.elem, first, length, name), nil
	case kindMap:
		return e.entryNamed(p, pointerAt(v.ptr), name), nil
	case kindStruct:
		return e.memberNamed(v, name)
	}
	return ref{}, nil
}

func elementAt(elem *plan, first unsafe.Pointer, length int, name string) ref {
	if index := indexRank(name); index < min(uint64(length), notAnIndex) {
		return ref{elem, unsafe.Add(first, uintptr(index)*elem.size)}
	}
	return ref{}
}

func (e *emitter) memberNamed(v ref, name string) (ref, *failure) {
	for i := range v.plan.members {
		if m := &v.plan.members[i]; m.name == name {
			if address := m.locate(v.ptr); address != nil {
				return ref{m.plan, address}, nil
			}
		}
	}
	if v.plan.spread == nil || v.plan.spread.locate(v.ptr) == nil {
		return ref{}, nil
	}
	spread := ref{v.plan.spread.plan, v.plan.spread.locate(v.ptr)}
	if spread.plan.kind == kindMap {
		return e.child(spread, name)
	}
	value, f := e.get(*(*RawMessage)(spread.ptr), name)
	return ref{e.plans.anyValue, unsafe.Pointer(&value)}, f
}

func (e *emitter) entryNamed(p *plan, m unsafe.Pointer, name string) ref {
	var value reflect.Value
	source, k := reflect.ValueOf(makeInterface(p.typeWord, m)), reflect.New(p.typ.Key()).Elem()
	switch {
	case p.entries.naming == byDialect:
		value = e.findByName(source, k, name)
	case setKey(k, name):
		value = source.MapIndex(k)
	}
	if !value.IsValid() {
		return ref{}
	}
	copied := reflect.New(p.typ.Elem())
	copied.Elem().Set(value)
	return ref{p.elem, copied.UnsafePointer()}
}

// findByName searches a map whose keys have names of their own making. k is a
// key for scratch.
func (e *emitter) findByName(m, k reflect.Value, name string) reflect.Value {
	hasName := func(k reflect.Value) bool {
		candidate, err := e.keyName(m.Type(), k)
		return err == nil && candidate == name
	}
	if reader, ok := k.Addr().Interface().(encoding.TextUnmarshaler); ok && !mayNeedSetup(k.Type()) &&
		reader.UnmarshalText([]byte(name)) == nil && k.Comparable() && m.MapIndex(k).IsValid() && hasName(k) {
		return m.MapIndex(k)
	}
	for entry := m.MapRange(); entry.Next(); {
		if hasName(entry.Key()) {
			return entry.Value()
		}
	}
	return reflect.Value{}
}

// mayNeedSetup reports a struct whose method may be promoted from a nil field.
func mayNeedSetup(t reflect.Type) bool {
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if t.Field(i).Anonymous {
			return true
		}
	}
	return false
}

// setKey sets the string or integer k to the key that has the given name.
func setKey(k reflect.Value, name string) (exists bool) {
	switch {
	case k.CanInt():
		n, _ := strconv.ParseInt(name, 10, 64)
		k.SetInt(n)
		return strconv.FormatInt(k.Int(), 10) == name
	case k.CanUint():
		n, _ := strconv.ParseUint(name, 10, 64)
		k.SetUint(n)
		return strconv.FormatUint(k.Uint(), 10) == name
	}
	k.SetString(name)
	return true
}
