//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package engine

import (
	"encoding/json/jsontext"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/marshalto"
)

// Splice writes v as the next value of a running MarshalJSONTo method, under options whose route is
// setup.Straight. The path of a failure starts at v, but its Cause has positions in the method's text.
func (c *Call) Splice(into *marshalto.Splice, v any) (path string, f *failure.Failure) {
	e := &c.emitter
	e.SpliceInto(into, into.Offset, into.Level)
	rest, f := e.Any(e.RewindWithLimits(), v, &failure.Key{Index: failure.Named}, into.Depth)
	if f == nil {
		e.Buffer = rest
		if err := into.End(rest); err != nil {
			return "", &failure.Failure{Cause: err, Origin: failure.InCall}
		}
		return "", nil
	}
	into.Undo()
	own := into.Pointer
	if causeAt := f.CauseAt; causeAt != nil {
		f.CauseAt = func(path string) error { return causeAt(string(own) + path) }
	}
	path = c.fail(f)
	if reached, hasWritten := c.reached(own, own+jsontext.Pointer([]rune(path))); hasWritten {
		into.Abandon(reached)
	}
	return path, f
}

// reached returns the StackPointer that encoding/json/v2 would leave if the value at own failed at
// the pointer failed. hasWritten is false if it would have written nothing of that value.
func (c *Call) reached(own, failed jsontext.Pointer) (_ jsontext.Pointer, hasWritten bool) {
	evidence := c.emitter.Evidence()
	if evidence == nil {
		return failed, failed != own || c.emitter.Options.V2Compat != nil
	}
	if evidence.Written != nil {
		if reached, hasWritten := evidence.Written.Reached(failed); hasWritten {
			return reached, true
		}
	}
	if evidence.InArray {
		return failed.Parent(), failed != own
	}
	return failed, failed != own
}
