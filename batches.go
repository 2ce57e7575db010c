package ecmajson

import (
	"math"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An array of scalars on one line needs no program: a loop for the one type writes
// its elements a batch at a time.

// maxUnbatchedOf returns the length of array past which batches pay, given the
// first step of the program for an element.
func maxUnbatchedOf(elem *plan, first *step) int {
	switch {
	case !elem.kind.isLeaf() || first.op < opBool || first.op > opString:
		return math.MaxInt
	case elem.kind == kindFloat:
		return 7
	}
	return 0
}

// batches equals run for such an array.
func (e *emitter) batches(n int, elem *plan, first unsafe.Pointer, length int) (int, *failure) {
	var f *failure
	b := append(e.buffer[:n], '[')
	for done, written := 0, 0; done < length; done += written {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return 0, f
			}
		}
		next := unsafe.Add(first, uintptr(done)*elem.size)
		if b, written = e.batch(b, elem.element.op, next, min(length-done, wire.BatchSize)); written > 0 {
			continue
		}
		if b, f = e.scalar(b, ref{elem, next}); f != nil {
			return 0, f.under(key{index: done})
		}
		b, written = append(b, ','), 1
	}
	b[len(b)-1] = ']'
	return e.adopt(b), nil
}

// batch appends up to count values, each with a comma after it, and returns how
// many. It stops before one that needs the plain rule.
func (e *emitter) batch(b []byte, how op, first unsafe.Pointer, count int) ([]byte, int) {
	switch how {
	case opBool:
		return wire.AppendBools(b, unsafe.Slice((*bool)(first), count)), count
	case opInt8:
		return wire.AppendIntegers(b, unsafe.Slice((*int8)(first), count)), count
	case opInt16:
		return wire.AppendIntegers(b, unsafe.Slice((*int16)(first), count)), count
	case opInt32:
		return wire.AppendIntegers(b, unsafe.Slice((*int32)(first), count)), count
	case opInt64:
		return wire.AppendIntegers(b, unsafe.Slice((*int64)(first), count)), count
	case opUint8:
		return wire.AppendIntegers(b, unsafe.Slice((*uint8)(first), count)), count
	case opUint16:
		return wire.AppendIntegers(b, unsafe.Slice((*uint16)(first), count)), count
	case opUint32:
		return wire.AppendIntegers(b, unsafe.Slice((*uint32)(first), count)), count
	case opUint64:
		return wire.AppendIntegers(b, unsafe.Slice((*uint64)(first), count)), count
	case opFloat32:
		return wire.AppendFloats(b, unsafe.Slice((*float32)(first), count))
	case opFloat64:
		return wire.AppendFloats(b, unsafe.Slice((*float64)(first), count))
	}
	return e.quoter.AppendStrings(b, unsafe.Slice((*string)(first), count), e.limit)
}
