package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// isBatched reports whether an array of that many values is better written by batches.
func isBatched(elem *plan.Program, length int) bool {
	if steps.Available {
		return length > elem.MaxUnbatched[1]
	}
	return length > elem.MaxUnbatched[0]
}

// batches equals run for an array of scalars on one line. Such an array needs no steps:
// a loop made for its type writes the elements a batch at a time.
func (e *Emitter) batches(n int, elem *plan.Program, first unsafe.Pointer, values span, depth int) (int, *failure.Failure) {
	var f *failure.Failure
	length := values.length
	b := append(e.Buffer[:n], '[')
	for done, written := 0, 0; done < length; done += written {
		if len(b) > e.Limit {
			if len(b) > e.CutAt {
				b = append(e.AppendMark(b), ',')
				break
			}
			b, f = e.MakeRoom(b)
			if f != nil {
				return 0, f
			}
		}
		next := unsafe.Add(first, uintptr(done)*elem.Size)
		b, written = e.batch(b, elem.Element.Op, next, min(length-done, wire.BatchSize))
		if written > 0 {
			continue
		}
		var id failure.Identity
		if values.shared {
			id = failure.Identity{Address: first, Type: elem.Plan.Type, Length: length}
		}
		b, f = e.unbatched(b, plan.Value{Plan: elem.Plan, Ptr: next}, id, failure.Key{Index: done}, depth+1)
		if f != nil {
			return 0, f
		}
		b, written = append(b, ','), 1
	}
	b[len(b)-1] = ']'
	return e.Keep(b), nil
}

// unbatched writes an element at which a batch has stopped. array is the identity of the slice or
// array that holds the element, or zero if no pointer or slice led to it.
func (e *Emitter) unbatched(b []byte, v plan.Value, array failure.Identity, at failure.Key, depth int) ([]byte, *failure.Failure) {
	written, f := e.Leaf(b, v)
	if f != nil && e.Recovers() {
		e.Trail.Open(array)
		e.Trail.Take(at)
		written, f = e.recoverElement(b, f, &at, depth)
		e.Trail.Close(1)
	}
	if f != nil {
		return nil, f.Under(at).Inside(array)
	}
	return written, nil
}

// batch appends up to count values, each with a comma after it, and returns how
// many. It stops before one that needs the general rule.
func (e *Emitter) batch(b []byte, op plan.Op, first unsafe.Pointer, count int) ([]byte, int) {
	switch op {
	case plan.OpBool:
		return wire.AppendBools(b, unsafe.Slice((*bool)(first), count)), count
	case plan.OpInt8:
		return wire.AppendIntegers(b, unsafe.Slice((*int8)(first), count)), count
	case plan.OpInt16:
		return wire.AppendIntegers(b, unsafe.Slice((*int16)(first), count)), count
	case plan.OpInt32:
		return wire.AppendIntegers(b, unsafe.Slice((*int32)(first), count)), count
	case plan.OpInt64:
		return wire.AppendIntegers(b, unsafe.Slice((*int64)(first), count)), count
	case plan.OpUint8:
		return wire.AppendIntegers(b, unsafe.Slice((*uint8)(first), count)), count
	case plan.OpUint16:
		return wire.AppendIntegers(b, unsafe.Slice((*uint16)(first), count)), count
	case plan.OpUint32:
		return wire.AppendIntegers(b, unsafe.Slice((*uint32)(first), count)), count
	case plan.OpUint64:
		return wire.AppendIntegers(b, unsafe.Slice((*uint64)(first), count)), count
	case plan.OpFloat32:
		return wire.AppendFloats(b, unsafe.Slice((*float32)(first), count))
	case plan.OpFloat64:
		return wire.AppendFloats(b, unsafe.Slice((*float64)(first), count))
	case plan.OpString:
		return e.Quoter.AppendStrings(b, unsafe.Slice((*string)(first), count), e.Limit)
	default:
		panic("BUG: this op has no batches")
	}
}
