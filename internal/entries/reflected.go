package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A typedCopy is memory of a map's own types, for its keys and values.
type typedCopy struct {
	keys, values reflect.Value // slices
	iterator     reflect.MapIter
	copier       layout.Copier // for the values; it is set only where usesCopier is true
	next         *typedCopy    // that is spare for the same type of map
}

// takeCopy gives list room for its values.
func (l *Lister) takeCopy(list *List) *typedCopy {
	p, c := list.plan, list.copied
	if c != nil {
		return c
	}
	if c = l.spare[p.Boxing.Word]; c != nil {
		l.spare[p.Boxing.Word] = c.next
	} else {
		c = &typedCopy{keys: emptySliceOf(p.Type.Key()), values: emptySliceOf(p.Type.Elem())}
		if l.usesCopier(p) {
			c.copier = layout.CopierFor(p.Type.Elem())
		}
	}
	resize(c.values, len(list.Names))
	list.copied, list.Values = c, c.values.UnsafePointer()
	return c
}

func emptySliceOf(t reflect.Type) reflect.Value {
	return reflect.New(reflect.SliceOf(t)).Elem()
}

func resize(slice reflect.Value, n int) {
	if slice.Cap() < n {
		slice.Set(reflect.MakeSlice(slice.Type(), n, max(n, min(2*slice.Cap(), smallListSize))))
	}
	slice.SetLen(n)
}

// A Lister keeps spare copies for no more types of map than this.
const maxSpareTypes = 256

func (l *Lister) releaseCopy(c *typedCopy, p *plan.Plan) {
	if c.values.Cap() > smallListSize && c.values.Len() < c.values.Cap()/8 {
		return
	}
	if l.spare == nil || len(l.spare) > maxSpareTypes {
		l.spare = make(map[unsafe.Pointer]*typedCopy)
	}
	clearSlice(c.keys)
	clearSlice(c.values)
	c.next, l.spare[p.Boxing.Word] = l.spare[p.Boxing.Word], c
}

func clearSlice(slice reflect.Value) {
	for n := slice.Len(); n > smallListSize; n -= smallListSize {
		slice.Slice(n-smallListSize, n).Clear()
		slice.SetLen(n - smallListSize)
		wire.AllowPreemption()
	}
	slice.Clear()
	slice.SetLen(0)
}

// copyWithReflect fills in the values of any map, and returns a slice of its keys.
func (l *Lister) copyWithReflect(list *List) (keys reflect.Value) {
	c := l.takeCopy(list)
	resize(c.keys, len(list.Names))
	c.iterator.Reset(reflect.ValueOf(list.plan.Boxing.Box(list.source)))
	for i := 0; c.iterator.Next(); i++ {
		c.keys.Index(i).SetIterKey(&c.iterator)
		c.values.Index(i).SetIterValue(&c.iterator)
	}
	c.iterator.Reset(reflect.Value{})
	return c.keys
}

// readWithReflect fills in the names and the values of any map.
func (l *Lister) readWithReflect(list *List) (f *failure.Failure) {
	p, keys := list.plan, l.copyWithReflect(list)
	for i := 0; i < len(list.Names) && f == nil; i++ {
		switch key := keys.Index(i); {
		case p.Naming == plan.ByString:
			list.Names[i] = key.String()
		case p.Naming == plan.ByDialect:
			list.Names[i], f = l.keyName(p.Type, key)
		case key.CanInt():
			list.Names[i] = l.nameOfInt(key.Int())
		default:
			list.Names[i] = l.nameOfUint(key.Uint())
		}
	}
	return f
}

// keyName names a key as the toolchain's encoding/json does.
func (l *Lister) keyName(mapType reflect.Type, key reflect.Value) (string, *failure.Failure) {
	name, err := dialect.KeyName(mapType, key)
	switch {
	case err == dialect.ErrLongPointerChain:
		return "", failure.LongPointerChain()
	case err != nil:
		return "", failure.New(err)
	case dialect.RepairsBeforeSorting(key.Type()) && !l.writer.Rules.Has(rules.StrictText):
		return l.writer.Quoter.Repair(name), nil
	}
	return name, nil
}

func (list *List) lookUpWithReflect(i int) (present bool) {
	p := list.plan
	var key reflect.Value
	if p.Naming == plan.ByDialect {
		key = list.copied.keys.Index(i)
	} else {
		key = reflect.New(p.Type.Key()).Elem()
		setKey(key, list.Names[i])
	}
	if value := reflect.ValueOf(p.Boxing.Box(list.source)).MapIndex(key); value.IsValid() {
		reflect.NewAt(value.Type(), list.Value(i).Ptr).Elem().Set(value)
		return true
	}
	return !key.Equal(key) // a key with a NaN is never found, but neither can it be changed
}
