package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// array is SerializeJSONArray of ECMA-262, for a slice, an array or a sequence. at is
// the position of its first element.
func (w *walker) array(b []byte, v plan.Value, state *selection.State, at *position) ([]byte, *failure.Failure) {
	verdict := selection.Keep
	if state != nil {
		verdict, at.state = state.Element()
	}
	var f *failure.Failure
	switch b = append(b, '['); {
	case verdict == selection.Omit:
	case v.Plan.Kind == plan.Sequence:
		b, at.key.Index, f = w.sequence(b, v, verdict, *at)
	default:
		first, length := v.Ptr, 0
		if v.Plan.Kind == plan.Slice {
			first, length = layout.SliceAt(v.Ptr)
		} else {
			length = v.Plan.Type.Len()
		}
		for more := true; more && at.key.Index < length; at.key.Index++ {
			element := plan.Value{Plan: v.Plan.Elem, Ptr: unsafe.Add(first, uintptr(at.key.Index)*v.Plan.Elem.Size)}
			b, more, f = w.element(b, element, nil, verdict, at)
		}
	}
	switch {
	case f != nil:
		return nil, f
	case at.key.Index == 0:
		return append(b, ']'), nil
	}
	return w.closeContainer(b, ']', at.depth-1)
}

// sequence writes the elements of a Seq or a SeqErr, and returns how many. It is a
// function of its own because the variables that its closure shares go to the heap.
func (w *walker) sequence(b []byte, v plan.Value, verdict selection.Verdict, at position) (_ []byte, count int, f *failure.Failure) {
	if layout.PointerAt(v.Ptr) == nil {
		return b, 0, nil
	}
	v.Plan.Sequence.Range(v.Ptr, func(element unsafe.Pointer, err error) (more bool) {
		w.hookCalls++ // the iterator is user code
		known := w.references.count()
		b, more, f = w.element(b, plan.Value{Plan: v.Plan.Elem, Ptr: element}, err, verdict, &at)
		w.references.forgetSince(known) // the next element may reuse this one's memory
		at.key.Index++
		return more && err == nil
	})
	w.hookCalls++
	return b, at.key.Index, f
}

// element writes one element, or fails with err if its iterator did. more is false if
// the array ends here.
func (w *walker) element(b []byte, v plan.Value, err error, verdict selection.Verdict, at *position) (_ []byte, more bool, f *failure.Failure) {
	if len(b) > w.limit {
		if b, f = w.makeRoom(b); f != nil {
			return nil, false, f
		}
	}
	b = w.nextItem(b, at.key.Index == 0, at.depth)
	var t target
	t.Value = v
	switch {
	case w.config.Abridge != nil && w.isFull(b, at.key.Index):
		return appendMark(b), false, nil
	case err != nil && verdict == selection.Mask: // what Fallback returns is hidden, and so not read
		if _, f = w.askFallback(&failure.Failure{Cause: err, Origin: failure.InMethod}, at.key); f == nil {
			b, f = w.mask(b)
		}
	case err != nil:
		b, f = w.fallBack(b, &failure.Failure{Cause: err, Origin: failure.InMethod}, &t, at)
	case verdict == selection.Mask:
		b, f = w.mask(b)
	default:
		b, f = w.property(b, &t, at)
	}
	switch f {
	case nil:
		return b, true, nil
	case noValue:
		return append(b, "null"...), true, nil
	}
	return nil, false, f.Under(at.key)
}
