package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// passGuard is the step of Resolve for a Guarded value.
func (e *Emitter) passGuard(b []byte, t *Target) (f *failure.Failure) {
	guard, method := t.Plan.Guard, plan.Value{Plan: t.Plan.Otherwise, Ptr: t.Ptr}
	switch {
	case method.Plan.Kind == plan.ToJSONer && t.ran.pastToJSON: // so the method is not called
		t.Value = method
	case guard.Filter == nil:
		t.SetToResult(guard.StandIn, nil)
	default:
		t.Value, f = e.CallFiltered(b, method, guard.Filter)
	}
	return f
}
