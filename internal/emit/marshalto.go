package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// marshalerTo is a shortcut for generalStep at an OpMarshalerTo. If the value is an element of an
// array, it may write the following elements too, and then moves the frame to the last of them.
func (e *Emitter) marshalerTo(n int, m *machine, s *plan.Step, v unsafe.Pointer) (int, *failure.Failure) {
	p, depth, more := s.Subject.Plan, m.Depth+int(s.Depth), 0
	if p.Method.Name != dialect.MarshalJSONTo {
		return e.returnedByFunction(n, plan.Value{Plan: p, Ptr: v}, depth)
	}
	fr := &m.Frames[m.Top]
	if s.Subject.Parent == nil && s.Op != plan.OpDeref {
		more = fr.Length - fr.Index - 1
	}
	out := marshalto.Outcome{Text: e.Buffer[:n]}
	f := e.MarshalersTo(&out, plan.Value{Plan: p, Ptr: v}, more, depth)
	if out.Index > 0 {
		v = unsafe.Add(v, uintptr(out.Index)*p.Size)
		fr.Value, fr.Index = v, fr.Index+out.Index
	}
	n = e.Keep(out.Text)
	if !out.Declined() {
		return n, f
	}
	t, at := Target{Value: plan.Value{Plan: p.Otherwise, Ptr: v}}, m.keyOf(s)
	if s.Op == plan.OpDeref {
		t.Pointee = plan.Value{Plan: p, Ptr: v}
	}
	b, f := e.Write(out.Text, &t, nil, &at, depth)
	if f != nil {
		return n, f
	}
	return e.Keep(b), nil
}

// returnedByFunction is marshalerTo for a MarshalFunc.
func (e *Emitter) returnedByFunction(n int, v plan.Value, depth int) (int, *failure.Failure) {
	b := e.Buffer[:n]
	returned, f := e.CallMarshalJSONTo(b, v)
	if f == nil {
		b, f = e.Marshaler(b, returned, nil, depth)
	}
	if f != nil {
		return n, f
	}
	return e.Keep(b), nil
}

// writeInPlace is Write for a target that Resolve has left at its MarshalJSONTo.
func (e *Emitter) writeInPlace(b []byte, t *Target, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	out := marshalto.Outcome{Text: b}
	f := e.MarshalersTo(&out, t.Value, 0, depth)
	if !out.Declined() {
		return out.Text, f
	}
	t.Plan = t.Plan.Otherwise
	return e.Write(out.Text, t, nil, at, depth)
}
