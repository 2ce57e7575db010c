package emit

import (
	"unsafe"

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
	if program := v.Plan.ElementProgram(state); e.admits(program, length, depth) {
		return e.execute(b, program, first, span{length, true}, depth)
	}
	return e.walk.Container(b, Target{Value: v}, Place{State: state, Depth: depth})
}

// repaysAssembly guesses whether the assembly can write enough of the elements to repay its start.
func repaysAssembly(elements []any) bool {
	switch elements[0].(type) {
	case map[string]any, []any:
		return true
	}
	return len(elements) > 3
}

// anySlice equals slice for a []any that is not empty, without the cost of starting a program.
func (e *Emitter) anySlice(b []byte, elements []any, depth int) ([]byte, *failure.Failure) {
	elem := e.Plans.Any
	id := failure.Identity{Address: unsafe.Pointer(&elements[0]), Type: elem.Type, Length: len(elements)}
	isOpened := depth >= elem.WatchFrom || e.Recovers()
	var f *failure.Failure
	if isOpened {
		if f = e.open(id, elem.WatchFrom, depth); f != nil {
			return nil, f
		}
	}
	b = append(b, '[')
	for at := (failure.Key{}); at.Index < len(elements); at.Index++ {
		if b = e.NextItem(b, at.Index == 0, depth+1); len(b) > e.Limit {
			if len(b) > e.CutAt {
				b = e.AppendMark(b)
				break
			}
			if b, f = e.MakeRoom(b); f != nil {
				return nil, f
			}
		}
		if e.Recovers() {
			e.Trail.Take(at)
		}
		written, f := e.Any(b, elements[at.Index], &at, depth+1)
		if f != nil {
			if written, f = e.recoverElement(b, f, &at, depth+1); f != nil {
				return nil, f.Under(at).Inside(id)
			}
		}
		b = written
	}
	if isOpened {
		e.close(id, elem.WatchFrom, depth)
	}
	return e.CloseContainer(b, ']', depth)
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
