package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

func (e *Emitter) slice(b []byte, v plan.Value, state *selection.State, depth int) ([]byte, *failure.Failure) {
	first, length := layout.SliceAt(v.Ptr)
	if length == 0 {
		return e.EmptySlice(b, first == nil, depth)
	}
	if state == nil && v.Plan.IsDocument {
		return e.documentSlice(b, *(*[]any)(v.Ptr), depth)
	}
	program := v.Plan.ElementProgram(state)
	if e.admits(program, length, depth) {
		return e.execute(b, program, first, span{length, true}, depth)
	}
	return e.walk.Container(b, Target{Value: v}, Place{State: state, Depth: depth})
}

// recoverElement writes what stands for an element that no path reaches, and that is undefined
// or has failed.
func (e *Emitter) recoverElement(b []byte, f *failure.Failure, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	written, f := e.fallBack(b, f, nil, at, depth)
	if f == output.NoValue {
		e.ForgetLimit()
		return append(b, "null"...), nil
	}
	return written, f
}
