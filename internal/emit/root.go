package emit

import (
	"time"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// NoShortcut is not an error but the outcome of Root for a value that it leaves to its caller.
var NoShortcut = new(failure.Failure)

// Root equals Write for the whole value v, which is not nil, in a call that has no stream and whose
// route is Straight or Selected. It returns the length of the text in the Buffer. Most small calls would
// otherwise spend longer on finding out what to do than on doing it.
func (e *Emitter) Root(v any) (n int, f *failure.Failure) {
	words, s := layout.WordsOf(&v), e.lastRoot
	if s == nil || s.Boxing.Word != words.Type || e.Options.Selection != nil {
		s = e.stepForRoot(v)
	}
	e.Rewind()
	op, subject := s.Op, plan.Value{Plan: s.Subject.Plan, Ptr: words.Data}
	if op == plan.OpDeref && s.Boxing.Direct && words.Data != nil {
		op = s.Then
	}
	b := e.Buffer[:0]
	switch op {
	case plan.OpStruct:
		return e.run(0, s.Program(), words.Data, span{steps.Single, s.Op == plan.OpDeref}, 0)
	case plan.OpBool, plan.OpInt8, plan.OpInt16, plan.OpInt32, plan.OpInt64, plan.OpUint8, plan.OpUint16,
		plan.OpUint32, plan.OpUint64, plan.OpFloat32, plan.OpFloat64:
		n = putScalar(e.Room(0), subject)
	case plan.OpString:
		n = e.putString(0, *(*string)(words.Data))
	case plan.OpMarshaler, plan.OpRawMessage:
		return e.marshalerStep(0, &s.Step, words.Data, 0)
	case plan.OpTextMarshaler:
		return e.textMarshalerStep(0, subject)
	case plan.OpSlice:
		first, length := layout.SliceAt(words.Data)
		if length > 0 {
			return e.run(0, s.Program(), first, span{length, true}, 0)
		}
	case plan.OpMap:
		if s.Op == plan.OpMap {
			b, f = e.mapOf(b, subject.Plan, words.Data, s.Subject.State, 0)
			return e.keepUnlessFailed(0, b, f)
		}
	case plan.OpTime:
		n = wire.PutTime(e.Room(0), *(*time.Time)(words.Data))
	case plan.OpBytes, plan.OpNumber, plan.OpLeaf:
		if subject.Plan.Kind != plan.Undefined {
			b, f = e.Leaf(b, subject)
			return e.keepUnlessFailed(0, b, f)
		}
	}
	if n == 0 {
		return 0, NoShortcut
	}
	return n, nil
}

func (e *Emitter) stepForRoot(v any) *plan.HeldStep {
	state := e.Options.Selection
	s := e.Plans.Any.ProgramFor(state).HeldSteps().For(v)
	if state == nil { // a state lives only as long as its Config
		e.lastRoot = s
	}
	return s
}
