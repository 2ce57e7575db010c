package walk

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// array is SerializeJSONArray of ECMA-262, for a slice, an array or a sequence. at is
// the place of its first element.
func (w *Walker) array(b []byte, v plan.Value, state *selection.State, at *place) ([]byte, *failure.Failure) {
	verdict := selection.Keep
	if state != nil {
		verdict, at.State = state.Element()
	}
	var f *failure.Failure
	b = append(b, '[')
	switch {
	case verdict == selection.Omit:
	case v.Plan.Kind == plan.Sequence:
		b, at.Key.Index, f = w.sequence(b, v, verdict, *at)
	default:
		first, length := v.Ptr, 0
		if v.Plan.Kind == plan.Slice {
			first, length = layout.SliceAt(v.Ptr)
		} else {
			length = v.Plan.Type.Len()
		}
		for more := true; more && at.Key.Index < length; at.Key.Index++ {
			element := plan.Value{Plan: v.Plan.Elem, Ptr: unsafe.Add(first, uintptr(at.Key.Index)*v.Plan.Elem.Size)}
			b, more, f = w.element(b, element, nil, verdict, at)
		}
	}
	switch {
	case f != nil:
		return nil, f
	case at.Key.Index == 0:
		return append(b, ']'), nil
	}
	return w.CloseContainer(b, ']', at.Depth-1)
}

// sequence writes the elements of a Seq or a SeqErr, and returns how many. It is a
// function of its own because the variables that its closure shares go to the heap.
func (w *Walker) sequence(b []byte, v plan.Value, verdict selection.Verdict, at place) (_ []byte, count int, f *failure.Failure) {
	if layout.PointerAt(v.Ptr) == nil {
		return b, 0, nil
	}
	v.Plan.Sequence.Range(v.Ptr, func(element unsafe.Pointer, err error) (more bool) {
		w.Entries.NoteHook() // the iterator is user code
		known := w.references.count()
		b, more, f = w.element(b, plan.Value{Plan: v.Plan.Elem, Ptr: element}, err, verdict, &at)
		w.references.forgetSince(known) // the next element may reuse this one's memory
		at.Key.Index++
		return more && err == nil
	})
	w.Entries.NoteHook()
	return b, at.Key.Index, f
}

// element writes one element, or fails with err if its iterator did. more is false if
// the array ends here.
func (w *Walker) element(b []byte, v plan.Value, err error, verdict selection.Verdict, at *place) (_ []byte, more bool, f *failure.Failure) {
	if len(b) > w.Limit {
		b, f = w.MakeRoom(b)
		if f != nil {
			return nil, false, f
		}
	}
	b = w.NextItem(b, at.Key.Index == 0, at.Depth)
	var t emit.Target
	t.Value = v
	if w.Recovers() {
		w.Trail.Take(at.Key)
	}
	switch {
	case w.isFull(b, at.Key.Index):
		return w.AppendMark(b), false, nil
	case err != nil && verdict == selection.Mask: // what Fallback returns is hidden, and so not read
		_, f = w.askFallback(&failure.Failure{Cause: err, Origin: failure.InMethod})
		if f == nil {
			b, f = w.Mask(b)
		}
	case err != nil:
		b, f = w.fallBack(b, &failure.Failure{Cause: err, Origin: failure.InMethod}, &t, at)
	case verdict == selection.Mask:
		b, f = w.Mask(b)
	default:
		b, f = w.property(b, &t, at)
	}
	switch f {
	case nil:
		return b, true, nil
	case output.NoValue:
		return append(b, "null"...), true, nil
	}
	return nil, false, f.Under(at.Key)
}
