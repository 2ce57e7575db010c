package emit

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A reflectedMap is a copy of the keys and values of a map of any type. Its memory
// is of the map's own types, so it is pooled with the map's plan.
type reflectedMap struct {
	source       reflect.Value
	keys, values reflect.Value      // slices
	first        unsafe.Pointer     // of the values
	slots        [][2]reflect.Value // the elements of keys and values, which are slow to look up
	digits       []byte             // behind the names of integer keys
	iterator     reflect.MapIter
}

// readWithReflect fills in list.names and list.copied.
func (e *Emitter) readWithReflect(list *entries) *failure.Failure {
	p, names := list.plan, list.names
	r, _ := p.Scratch.Get().(*reflectedMap)
	if r == nil {
		r = &reflectedMap{keys: reflect.New(reflect.SliceOf(p.Type.Key())).Elem(), values: reflect.New(reflect.SliceOf(p.Type.Elem())).Elem()}
	}
	if len(names) > min(r.keys.Cap(), r.values.Cap()) { // they move
		r.slots = r.slots[:0]
	}
	resize(r.keys, len(names))
	resize(r.values, len(names))
	list.copied, r.source, r.first = r, reflect.ValueOf(p.Boxing.Box(list.source)), r.values.UnsafePointer()
	r.iterator.Reset(r.source)
	for i := 0; r.iterator.Next(); i++ {
		if i == len(r.slots) {
			r.slots = append(r.slots, [2]reflect.Value{r.keys.Index(i), r.values.Index(i)})
		}
		r.slots[i][0].SetIterKey(&r.iterator)
		r.slots[i][1].SetIterValue(&r.iterator)
	}
	r.iterator.Reset(reflect.Value{})

	switch r.digits = r.digits[:0]; p.Naming {
	case plan.ByString:
		copy(names, unsafe.Slice((*string)(r.keys.UnsafePointer()), len(names)))
	case plan.ByDigits:
		for i := range names {
			names[i] = r.digitsOf(r.keys.Index(i))
		}
	default:
		for i := range names {
			var f *failure.Failure
			if names[i], f = e.keyName(p.Type, r.keys.Index(i)); f != nil {
				return f
			}
		}
	}
	return nil
}

func resize(slice reflect.Value, n int) {
	if slice.Cap() < n {
		slice.Grow(n - slice.Len())
	}
	slice.SetLen(n)
}

func (r *reflectedMap) digitsOf(key reflect.Value) string {
	start := len(r.digits)
	if key.CanInt() {
		r.digits = wire.AppendInt(r.digits, key.Int())
	} else {
		r.digits = wire.AppendUint(r.digits, key.Uint())
	}
	return wire.View(r.digits[start:])
}

// keyName names a key as the toolchain's encoding/json does.
func (e *Emitter) keyName(mapType reflect.Type, key reflect.Value) (string, *failure.Failure) {
	name, err := dialect.KeyName(mapType, key)
	switch {
	case err == dialect.ErrLongPointerChain:
		return "", longPointerChain()
	case err != nil:
		return "", failure.New(err)
	case dialect.RepairsBeforeSorting(key.Type()) && !e.rules.Has(plan.Canonical):
		return e.quoter.Repair(name), nil
	}
	return name, nil
}

func (r *reflectedMap) reread(i int) (present bool) {
	key := r.keys.Index(i)
	if value := r.source.MapIndex(key); value.IsValid() {
		r.values.Index(i).Set(value)
		return true
	}
	return !key.Equal(key) // a key with a NaN is never found, but neither can it be changed
}

func (r *reflectedMap) release(p *plan.Plan) {
	if r.keys.Cap() > smallScratchSize && r.keys.Len() < r.keys.Cap()/8 {
		return
	}
	r.keys.Clear()
	r.values.Clear()
	r.source = reflect.Value{}
	p.Scratch.Put(r)
}
