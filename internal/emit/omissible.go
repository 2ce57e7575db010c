package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// omissible writes a value of the kind plan.Omissible, which is undefined if its text is empty.
// pointee is as in a Target.
func (e *Emitter) omissible(b []byte, v, pointee plan.Value, at *failure.Key, depth int) (written []byte, f *failure.Failure) {
	outer := e.KeepUnsent(len(b) + len("null"))
	v.Plan = v.Plan.Elem
	if pointee.Plan == nil {
		written, f = e.value(b, v, at, depth)
	} else {
		written, f = e.Write(b, &Target{Value: v, Pointee: pointee}, nil, at, depth)
	}
	if wasSent := e.EndKeepUnsent(outer); f != nil || wasSent {
		return written, f
	}
	switch wire.View(written[len(b):]) {
	case "null", `""`, "[]", "{}":
		return b, output.NoValue
	}
	return written, nil
}
