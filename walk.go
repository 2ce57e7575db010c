package ecmajson

import (
	"cmp"
	"slices"
	"unsafe"
)

// This file is the walker's part for arrays and objects.

func (w *walker) container(b []byte, t *target, holder any, at *key, depth int) ([]byte, *failure) {
	kind, id, decycle := t.plan.kind, t.identity(), w.settings.decycle
	guarded := id // against a cycle
	if decycle || id.address == nil {
		guarded = spreadIdentity(t.ref)
	}
	switch {
	case (kind == kindSlice || kind == kindMap) && pointerAt(t.ptr) == nil && !w.settings.nilAsEmpty:
		return append(b, "null"...), nil
	case depth >= maxDepth:
		return nil, tooDeep().inside(id)
	case decycle:
		if first := w.written.enter(id, at); first != nil {
			return w.reference(b, first, depth)
		}
		defer w.written.leave()
	}
	if guarded.address != nil {
		if !w.ancestors.enter(guarded) {
			return nil, fail(ErrCycle).inside(guarded)
		}
		defer w.ancestors.leave(guarded)
	}
	var f *failure
	if kind == kindSlice || kind == kindArray {
		b, f = w.array(b, t.ref, holder, at, depth)
	} else {
		b, f = w.object(b, t.ref, holder, at, depth)
	}
	if f != nil {
		return nil, f.inside(guarded)
	}
	return b, nil
}

// array is SerializeJSONArray.
func (w *walker) array(b []byte, v ref, holder any, parent *key, depth int) ([]byte, *failure) {
	var first unsafe.Pointer
	var length int
	if v.plan.kind == kindSlice {
		first, length = sliceAt(v.ptr)
	} else {
		first, length = v.ptr, v.plan.typ.Len()
	}
	b = append(b, '[')
	var f *failure
	at := parent.firstElement()
	for ; at.index < length; at.index++ {
		if len(b) > w.limit {
			if b, f = w.makeRoom(b); f != nil {
				return nil, f
			}
		}
		element := target{ref: ref{v.plan.elem, unsafe.Add(first, uintptr(at.index)*v.plan.elem.size)}}
		b, f = w.property(w.nextItem(b, at.index == 0, depth+1), holder, &at, &element, depth+1)
		if f == noValue {
			b = append(b, "null"...)
		} else if f != nil {
			return nil, f.under(at)
		}
	}
	if length == 0 {
		return append(b, ']'), nil
	}
	return w.end(b, ']', depth)
}

// A property is a key that an object had on entry.
type property struct {
	key key
	// member and address locate the value of a struct's property. Any other is
	// found by its position in the object's source.
	member   *member
	address  unsafe.Pointer
	position int
}

// A source holds the values of the properties that are not a struct's.
type source struct {
	list   *entryList
	object fixedKeys
	anyMap map[string]any // a small one, which has a shape
}

// object is SerializeJSONObject.
func (w *walker) object(b []byte, v ref, holder any, at *key, depth int) ([]byte, *failure) {
	var values source
	base := len(w.properties)
	if f := w.listProperties(v, &values, at, depth); f != nil {
		return nil, f
	}
	properties, f := w.arrange(w.properties[base:])
	if f != nil {
		return nil, f
	}
	separator := byte('{')
	for i := range properties {
		if len(b) > w.limit {
			if b, f = w.makeRoom(b); f != nil {
				return nil, f
			}
		}
		p, start := &properties[i], len(b)
		if p.member != nil {
			b = w.indent.AppendColon(append(w.indent.AppendLine(append(b, separator), depth+1), p.member.label...))
		} else {
			b = w.label(b, separator, p.key.name, depth+1)
		}
		var t target
		w.read(&t, p, &values)
		if b, f = w.property(b, holder, &p.key, &t, depth+1); f == nil {
			separator = ','
		} else if f == noValue {
			b = b[:start]
		} else {
			return nil, f.under(p.key)
		}
	}
	if values.list != nil {
		values.list.release()
	}
	w.properties = truncate(w.properties, base)
	return w.closeMembers(b, separator, depth)
}

// read sets t to the value that p has now.
func (w *walker) read(t *target, p *property, values *source) {
	switch {
	case p.member != nil:
		p.member.aim(t, p.address)
	case values.list != nil:
		t.ref = w.current(values.list, p.position)
	case values.anyMap != nil:
		var present bool
		if t.box, present = values.anyMap[p.key.name]; !present {
			t.box = Undefined
		}
		t.ref = w.plans.values.refOf(t.box)
	default:
		t.ref = ref{w.plans.anyValue, unsafe.Pointer(values.object.current(p.position))}
	}
}

// listProperties pushes the keys of v, in the order of the rules.
func (w *walker) listProperties(v ref, values *source, at *key, depth int) (f *failure) {
	switch v.plan.kind {
	case kindObject:
		values.object = (*Object)(v.ptr).fixKeys()
		for i, entry := range values.object.entries {
			w.properties = append(w.properties, property{key: key{entry.key, named}, position: i})
		}
		return w.checkObjectKeys((*Object)(v.ptr))
	case kindMap:
		if mapLength(pointerAt(v.ptr)) == 0 {
			return nil
		}
		if m := pointerAt(v.ptr); w.isAnyMap(v.plan) && mapLength(m) <= maxShapeSize && !w.rules.has(asCanonical) {
			values.anyMap = asMap[any](m)
			return w.listShape(values.anyMap, at, depth)
		}
		if values.list, f = w.listEntries(v.plan, pointerAt(v.ptr)); f != nil {
			return f
		}
		for place := range values.list.names {
			i := values.list.order.at(place)
			w.properties = append(w.properties, property{key: values.list.key(i), position: i})
		}
		return nil
	}
	base := len(w.properties)
	for i := range v.plan.members {
		m := &v.plan.members[i]
		if address := m.locate(v.ptr); address != nil {
			w.properties = append(w.properties, property{key: key{m.name, named}, member: m, address: address})
		}
	}
	if v.plan.spread != nil {
		return w.listSpread(v, base, values, depth)
	}
	return nil
}

func (w *walker) listShape(m map[string]any, at *key, depth int) *failure {
	passing, scratch := len(w.shapes.passing), w.shapeValues[:len(m)]
	keys, f := w.keysOf(m, scratch, at, depth)
	for i := range keys {
		w.properties = append(w.properties, property{key: key{keys[i].name, named}})
	}
	clear(scratch)
	w.shapes.passing = truncate(w.shapes.passing, passing)
	return f
}

// arrange applies the allowlist and the canonical order.
func (w *walker) arrange(properties []property) ([]property, *failure) {
	if allowed := w.settings.allowed; allowed != nil {
		properties = slices.DeleteFunc(properties, func(p property) bool {
			_, listed := allowed[p.key.name]
			return !listed
		})
		slices.SortStableFunc(properties, func(a, b property) int { return cmp.Compare(allowed[a.key.name], allowed[b.key.name]) })
	}
	if !w.rules.has(asCanonical) {
		return properties, nil
	}
	for i := range properties {
		k := &properties[i].key
		if f := w.checkCanonical(k.name); f != nil {
			return nil, f.under(*k)
		}
		k.name = w.quoter.Repair(k.name)
	}
	slices.SortFunc(properties, func(a, b property) int { return compareUTF16(a.key.name, b.key.name) })
	for i := 1; i < len(properties); i++ {
		if k := properties[i].key; k.name == properties[i-1].key.name {
			return nil, collision(k.String())
		}
	}
	return properties, nil
}
