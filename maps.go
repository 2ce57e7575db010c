package ecmajson

import (
	"reflect"
	"sync"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A mapPlan says how the entries of one map type are read.
type mapPlan struct {
	naming naming
	// native, if not nil, reads the map without reflect.
	native nativeMap
	lists  sync.Pool // of *entryList
}

// A naming is how keys become names.
type naming uint8

const (
	byString naming = iota
	byDigits
	byDialect
)

func newMapPlan(t reflect.Type) *mapPlan {
	switch k := t.Key(); {
	case k.Kind() == reflect.String && !dialect.RepairsBeforeSorting(k):
		return &mapPlan{naming: byString, native: nativeMapOf(t.Elem())}
	case reflect.Int <= k.Kind() && k.Kind() <= reflect.Uintptr && !dialect.KeysHaveText(k):
		return &mapPlan{naming: byDigits}
	}
	return &mapPlan{naming: byDialect}
}

// A nativeMap reads maps with string keys and one common kind of value.
type nativeMap interface {
	gather(m unsafe.Pointer, names []string, values unsafe.Pointer)
	clear(values unsafe.Pointer, n int)
	lookUp(m unsafe.Pointer, name string, value unsafe.Pointer) bool
}

// nativeMapOf goes by the layout of the values, not by their type.
func nativeMapOf(value reflect.Type) nativeMap {
	switch kind := value.Kind(); {
	case kind == reflect.Interface && value.NumMethod() == 0:
		return native[any]{}
	case kind == reflect.String:
		return native[string]{}
	case kind == reflect.Slice:
		return native[[]byte]{}
	case kind == reflect.Pointer || kind == reflect.Map:
		return native[unsafe.Pointer]{}
	case kind == reflect.Bool:
		return native[bool]{}
	case kind <= reflect.Float64 && value.Size() == 4:
		return native[uint32]{}
	case kind <= reflect.Float64 && value.Size() == 8:
		return native[uint64]{}
	}
	return nil
}

type native[V any] struct{}

func (native[V]) gather(m unsafe.Pointer, names []string, values unsafe.Pointer) {
	slots, i := unsafe.Slice((*V)(values), len(names)), 0
	for name, value := range asMap[V](m) {
		names[i], slots[i] = name, value
		i++
	}
}

func (native[V]) clear(values unsafe.Pointer, n int) {
	clear(unsafe.Slice((*V)(values), n))
}

func (native[V]) lookUp(m unsafe.Pointer, name string, value unsafe.Pointer) (found bool) {
	*(*V)(value), found = asMap[V](m)[name]
	return found
}

// An entryList is a copy of one map's entries, in the order of writing.
type entryList struct {
	plan      *plan
	source    unsafe.Pointer // the map
	hookCalls int            // when it was read
	names     []string
	order     order
	// keys and values are slices of the map's types. Native maps need no keys.
	keys, values reflect.Value
	first        unsafe.Pointer // of the values
	digits       []byte         // behind the names of integer keys
	iterator     reflect.MapIter
}

// A list longer than this is pooled only while maps use much of it.
const smallListSize = 1024

// listEntries copies and sorts the entries of m, which has at least one.
func (e *emitter) listEntries(p *plan, m unsafe.Pointer) (*entryList, *failure) {
	l, _ := p.entries.lists.Get().(*entryList)
	if l == nil {
		l = &entryList{plan: p}
		l.keys, l.values = reflect.New(reflect.SliceOf(p.typ.Key())).Elem(), reflect.New(reflect.SliceOf(p.typ.Elem())).Elem()
	}
	n := mapLength(m)
	if n > cap(l.names) {
		l.names = make([]string, max(n, 2*cap(l.names)))
		resize(l.values, len(l.names))
		l.first = l.values.UnsafePointer()
	}
	l.source, l.hookCalls, l.names = m, e.hookCalls, l.names[:n]
	if p.entries.native != nil {
		p.entries.native.gather(m, l.names, l.first)
	} else if err := e.gather(l); err != nil {
		return nil, fail(err)
	}
	l.order.sort(l.names)
	if e.rules.has(asJavaScript) {
		l.order.indexKeysFirst(l.names)
		return l, e.checkCollisions(l)
	}
	return l, nil
}

func resize(slice reflect.Value, n int) {
	if slice.Cap() < n {
		slice.Grow(n - slice.Len())
	}
	slice.SetLen(n)
}

func (l *entryList) reflected() reflect.Value {
	return reflect.ValueOf(makeInterface(l.plan.typeWord, l.source))
}

// gather reads a map of any type.
func (e *emitter) gather(l *entryList) error {
	resize(l.keys, len(l.names))
	l.values.SetLen(len(l.names))
	l.iterator.Reset(l.reflected())
	for i := 0; l.iterator.Next(); i++ {
		l.keys.Index(i).SetIterKey(&l.iterator)
		l.values.Index(i).SetIterValue(&l.iterator)
	}
	l.iterator.Reset(reflect.Value{})
	if l.plan.entries.naming == byString {
		copy(l.names, unsafe.Slice((*string)(l.keys.UnsafePointer()), len(l.names)))
		return nil
	}
	l.digits = l.digits[:0]
	for i := range l.names {
		var err error
		if l.names[i], err = e.nameOf(l, l.keys.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (e *emitter) nameOf(l *entryList, k reflect.Value) (string, error) {
	start := len(l.digits)
	switch {
	case l.plan.entries.naming == byDialect:
		return e.keyName(l.plan.typ, k)
	case k.CanInt():
		l.digits = wire.AppendInt(l.digits, k.Int())
	default:
		l.digits = wire.AppendUint(l.digits, k.Uint())
	}
	return wire.View(l.digits[start:]), nil
}

func (e *emitter) keyName(mapType reflect.Type, k reflect.Value) (string, error) {
	name, err := dialect.KeyName(mapType, k)
	if dialect.RepairsBeforeSorting(k.Type()) && !e.rules.has(asCanonical) {
		name = e.quoter.Repair(name)
	}
	return name, err
}

func (l *entryList) release() {
	if cap(l.names) > smallListSize && len(l.names) < cap(l.names)/8 {
		return
	}
	if native := l.plan.entries.native; native != nil {
		native.clear(l.first, len(l.names))
	} else {
		l.keys.Clear()
		l.values.Clear()
	}
	l.source, l.names = nil, truncate(l.names, 0)
	l.plan.entries.lists.Put(l)
}

func (l *entryList) key(i int) key {
	if l.plan.entries.naming == byDigits {
		return key{l.names[i], borrowed}
	}
	return key{l.names[i], named}
}

// current returns the value of entry i as it is now, which after a hook may not
// be as it was copied.
func (e *emitter) current(l *entryList, i int) ref {
	v := ref{l.plan.elem, unsafe.Add(l.first, uintptr(i)*l.plan.elem.size)}
	if e.hookCalls != l.hookCalls && !l.reread(i, v.ptr) {
		return e.plans.values.refOf(Undefined)
	}
	return v
}

func (l *entryList) reread(i int, slot unsafe.Pointer) (present bool) {
	if native := l.plan.entries.native; native != nil {
		return native.lookUp(l.source, l.names[i], slot)
	}
	k := l.keys.Index(i)
	if value := l.reflected().MapIndex(k); value.IsValid() {
		l.values.Index(i).Set(value)
		return true
	}
	return !k.Equal(k) // a key with a NaN is never found, nor can it be changed
}

// mapOf writes the map m of plan p.
func (e *emitter) mapOf(b []byte, p *plan, m unsafe.Pointer, depth int) ([]byte, *failure) {
	if mapLength(m) == 0 {
		return e.hollow(b, m == nil, "{}", depth)
	}
	id := identity{m, p.typ, aMap}
	if depth >= watchDepth {
		if f := e.watch.enter(id, depth+1); f != nil {
			return nil, f
		}
	}
	l, f := e.listEntries(p, m)
	if f != nil {
		return nil, f
	}
	separator := byte('{')
	for place := range l.names {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		i := l.order.at(place)
		start, at := len(b), l.key(i)
		if b, f = e.value(e.label(b, separator, at.name, depth+1), e.current(l, i), &at, depth+1); f == nil {
			separator = ','
		} else if f == noValue {
			b = b[:start]
		} else {
			return nil, f.under(at).inside(id)
		}
	}
	l.release()
	if depth >= watchDepth {
		e.watch.leave(id)
	}
	return e.closeMembers(b, separator, depth)
}
