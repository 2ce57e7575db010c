package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// This file copies the keys and the values of a map. The general rule is readWithReflect. The
// others need no iterator of package reflect, and are several times as fast.

// read fills in the values of list. It fills in the names too, but if those come from a method or
// from the dialect it copies the keys instead, since none of the user's code may run yet.
func (l *Lister) read(list *List) {
	p := list.plan
	if !l.isDirect && p.Naming != plan.ByString || p.Naming == plan.ByDialect {
		l.readWithReflect(list)
		return
	}
	switch p.Storage {
	case plan.InterfaceStorage:
		readInto(l, list, &l.interfaces)
	case plan.StringStorage:
		readInto(l, list, &l.strings)
	case plan.SliceStorage:
		readInto(l, list, &l.slices)
	case plan.PointerStorage:
		readInto(l, list, &l.pointers)
	case plan.ByteStorage:
		readInto(l, list, &l.bytes)
	case plan.Uint32Storage:
		readInto(l, list, &l.halfWords)
	case plan.Uint64Storage:
		readInto(l, list, &l.words)
	default:
		l.readAnyValues(list)
	}
}

func pushValues[V any](list *List, s *stack[V]) []V {
	values := s.push(len(list.Names))
	list.Values, list.valuesTop = unsafe.Pointer(unsafe.SliceData(values)), &s.top
	return values
}

func (l *Lister) pushAnyValues(list *List) *typedStack {
	s := l.stackFor(list.plan.Elem.Type)
	list.Values, list.valuesTop = s.push(len(list.Names)), &s.top
	return s
}

func readInto[V any](l *Lister, list *List, s *stack[V]) {
	p, names := list.plan, list.Names
	values := pushValues(list, s)[:len(names)]
	switch {
	case !l.isDirect:
		i := 0
		for name, value := range layout.AsMap[V](list.source) {
			list.checkRoom(i)
			names[i], values[i] = name, value
			i++
		}
		list.checkCount(i)
	case p.Naming == plan.ByString:
		for i, key := range p.Shape.Keys(list.source, len(names)) {
			names[i], values[i] = *(*string)(key), *(*V)(p.Shape.ValueBeside(key))
		}
	default:
		l.pushKeys(list)
		for i, key := range p.Shape.Keys(list.source, len(names)) {
			l.keepKey(list, i, key)
			values[i] = *(*V)(p.Shape.ValueBeside(key))
		}
	}
}

func (l *Lister) readAnyValues(list *List) {
	p := list.plan
	if !l.isDirect || p.Elem.Size > layout.MaxCopierSize {
		l.readWithReflect(list)
		return
	}
	values := l.pushAnyValues(list)
	l.pushKeys(list)
	for i, key := range p.Shape.Keys(list.source, len(list.Names)) {
		l.keepKey(list, i, key)
		values.copier.Copy(values.item(list.Values, i), p.Shape.ValueBeside(key))
	}
}

func (l *Lister) readWithReflect(list *List) {
	p := list.plan
	values, keys := l.pushAnyValues(list), l.stackFor(p.Type.Key())
	l.pushKeys(list)
	key := keys.push(1)
	keyValue, i := keys.valueAt(key), 0
	l.iterator.Reset(reflect.ValueOf(p.Boxing.Box(list.source)))
	for ; l.iterator.Next(); i++ {
		list.checkRoom(i)
		values.valueAt(values.item(list.Values, i)).SetIterValue(&l.iterator)
		if list.keys != nil {
			list.Original(i).SetIterKey(&l.iterator)
		} else {
			keyValue.SetIterKey(&l.iterator)
			l.keepKey(list, i, key)
		}
	}
	l.iterator.Reset(reflect.Value{})
	keys.top--
	list.checkCount(i)
}

// pushKeys gives list room for its keys, if their names are not enough.
func (l *Lister) pushKeys(list *List) {
	if list.plan.Naming.NeedsKeys() {
		list.keys = l.stackFor(list.plan.Type.Key())
		list.firstKey = list.keys.push(len(list.Names))
	}
}

// keepKey names or copies the key of entry i, which lies at the given address.
func (l *Lister) keepKey(list *List, i int, key unsafe.Pointer) {
	switch p := list.plan; p.Naming {
	case plan.ByString:
		list.Names[i] = *(*string)(key)
	case plan.ByDigits:
		list.Names[i] = l.nameOfInteger(plan.Value{Plan: p.Key, Ptr: key})
	default:
		list.keys.copier.Copy(list.keys.item(list.firstKey, i), key)
	}
}

// A range loop ends the program if it meets a write. These two notice one that it did not meet.

func (list *List) checkRoom(i int) {
	if i >= len(list.Names) {
		layout.PanicOnMapWrite()
	}
}

func (list *List) checkCount(count int) {
	if count != len(list.Names) || count != layout.MapLength(list.source) {
		layout.PanicOnMapWrite()
	}
}

// reread makes the value of entry i the one that it has now, or reports false if it has been deleted.
func (list *List) reread(i int) (present bool) {
	switch p := list.plan; {
	case p.Kind == plan.Object:
		*(*any)(list.Value(i).Ptr), present = list.object.Value(i)
		return present
	case p.Naming != plan.ByString:
	case p.Storage == plan.InterfaceStorage:
		return lookUp[any](list, i)
	case p.Storage == plan.StringStorage:
		return lookUp[string](list, i)
	case p.Storage == plan.SliceStorage:
		return lookUp[[]byte](list, i)
	case p.Storage == plan.PointerStorage:
		return lookUp[unsafe.Pointer](list, i)
	case p.Storage == plan.Uint64Storage:
		return lookUp[uint64](list, i)
	}
	return list.lookUpWithReflect(i)
}

func lookUp[V any](list *List, i int) (present bool) {
	*(*V)(list.Value(i).Ptr), present = layout.AsMap[V](list.source)[list.Names[i]]
	return present
}

func (list *List) lookUpWithReflect(i int) (present bool) {
	p := list.plan
	var key reflect.Value
	if list.keys != nil {
		key = list.Original(i)
	} else {
		key = reflect.New(p.Type.Key()).Elem()
		setKey(key, list.Names[i])
	}
	value := reflect.ValueOf(p.Boxing.Box(list.source)).MapIndex(key)
	if !value.IsValid() {
		return !key.Equal(key) // a key with a NaN is never found, but neither can it be changed
	}
	reflect.NewAt(value.Type(), list.Value(i).Ptr).Elem().Set(value)
	return true
}
