package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file reads the maps that need no iterator of package reflect. It is the fast path beside
// reflected.go, which can read any map.

// readNatively fills in the names and the values, or else reports false.
func (l *Lister) readNatively(list *List) bool {
	p := list.plan
	if p.Naming != plan.ByString && (p.Naming == plan.ByDialect || !l.isDirect) {
		return false
	}
	switch p.Storage {
	case plan.InterfaceStorage:
		return readInto(l, list, &l.interfaces)
	case plan.StringStorage:
		return readInto(l, list, &l.strings)
	case plan.SliceStorage:
		return readInto(l, list, &l.slices)
	case plan.PointerStorage:
		return readInto(l, list, &l.pointers)
	case plan.ByteStorage:
		return readInto(l, list, &l.bytes)
	case plan.Uint32Storage:
		return readInto(l, list, &l.halfWords)
	case plan.Uint64Storage:
		return readInto(l, list, &l.words)
	}
	return l.usesCopier(p) && l.readIntoTypedCopy(list)
}

// usesCopier reports whether a layout.Copier may copy the values of the map p from its memory.
func (l *Lister) usesCopier(p *plan.Plan) bool {
	return l.isDirect && p.Elem.Size <= layout.MaxCopierSize
}

func pushValues[V any](list *List, s *stack[V]) []V {
	values := s.push(len(list.Names))
	list.Values, list.valuesTop = unsafe.Pointer(unsafe.SliceData(values)), &s.top
	return values
}

func readInto[V any](l *Lister, list *List, s *stack[V]) bool {
	p, names, i := list.plan, list.Names, 0
	values := pushValues(list, s)[:len(names)]
	switch {
	case !l.isDirect:
		for name, value := range layout.AsMap[V](list.source) {
			names[i], values[i] = name, value
			i++
		}
	case p.Naming == plan.ByString:
		for key := range p.Shape.Keys(list.source) {
			if i == len(names) {
				return false
			}
			names[i], values[i] = *(*string)(key), *(*V)(p.Shape.ValueBeside(key))
			i++
		}
	default:
		return l.readDirectly(list, func(i int, value unsafe.Pointer) { values[i] = *(*V)(value) })
	}
	return i == len(names)
}

func (l *Lister) readIntoTypedCopy(list *List) bool {
	copier := &l.takeCopy(list).copier
	return l.readDirectly(list, func(i int, value unsafe.Pointer) { copier.Copy(list.Value(i).Ptr, value) })
}

// readDirectly fills in the names, and has keep copy each value. It reports false if the map does
// not have as many entries as it says, because another goroutine is writing to it.
func (l *Lister) readDirectly(list *List, keep func(i int, value unsafe.Pointer)) bool {
	p, i := list.plan, 0
	keySize, isSigned := p.Type.Key().Size(), p.Type.Key().Kind() < reflect.Uint
	for key := range p.Shape.Keys(list.source) {
		switch {
		case i == len(list.Names):
			return false
		case p.Naming == plan.ByString:
			list.Names[i] = *(*string)(key)
		case isSigned:
			list.Names[i] = l.nameOfInt(layout.IntAt(key, keySize))
		default:
			list.Names[i] = l.nameOfUint(layout.UintAt(key, keySize))
		}
		keep(i, p.Shape.ValueBeside(key))
		i++
	}
	return i == len(list.Names)
}

func (l *Lister) nameOfInt(key int64) string {
	start := len(l.digits)
	l.digits = wire.AppendInt(l.digits, key)
	return wire.View(l.digits[start:])
}

func (l *Lister) nameOfUint(key uint64) string {
	start := len(l.digits)
	l.digits = wire.AppendUint(l.digits, key)
	return wire.View(l.digits[start:])
}

func (list *List) lookUpNatively(i int) (present bool) {
	switch list.plan.Storage {
	case plan.InterfaceStorage:
		return lookUp[any](list, i)
	case plan.StringStorage:
		return lookUp[string](list, i)
	case plan.SliceStorage:
		return lookUp[[]byte](list, i)
	case plan.PointerStorage:
		return lookUp[unsafe.Pointer](list, i)
	case plan.ByteStorage:
		return lookUp[uint8](list, i)
	case plan.Uint32Storage:
		return lookUp[uint32](list, i)
	}
	return lookUp[uint64](list, i)
}

func lookUp[V any](list *List, i int) (present bool) {
	*(*V)(list.Value(i).Ptr), present = layout.AsMap[V](list.source)[list.Names[i]]
	return present
}
