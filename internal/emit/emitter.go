package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Emitter is the state of the compiled path. It serves one call after another.
type Emitter struct {
	output.Writer
	settings steps.Settings
	maps     *steps.Maps // nil until a map has been met
	walk     Walk
	// InParsed is true while the walk is in what a marshaler's text was parsed to, and no replacer
	// has replaced that. It is set only if there is a ToJSONFor, which does not reach there.
	InParsed    bool
	directValue any            // lends an address to a value that has none; see Any
	nextMap     unsafe.Pointer // likewise; see mapOf
	lastRoot    *plan.HeldStep // finding it anew would take a tenth of a tiny call
	Entries     entries.Lister
	Trail       *Trail // nil until a call has a Fallback
}

// A Walk writes what no program does. Its arguments are copies, since Go would move to the heap
// whatever the method of an interface gets the address of.
type Walk interface {
	// Container writes a resolved array or object.
	Container(b []byte, t Target, at Place) ([]byte, *failure.Failure)
	// Marshaled writes a marshaler's text by parsing it.
	Marshaled(b []byte, m output.Marshaled, at Place) ([]byte, *failure.Failure)
	// FallBack asks the Fallback about the value t that failed with f, and writes the answer.
	FallBack(b []byte, f *failure.Failure, t Target, at Place) ([]byte, *failure.Failure)
	// IsUndefined runs the hooks of a value that Abridge cuts, and writes nothing.
	IsUndefined(b []byte, t Target, at Place) bool
}

// A Place is where a value stands.
type Place struct {
	Key   failure.Key
	State *selection.State
	Depth int
}

// Reset makes e new but for its buffer.
func (e *Emitter) Reset(walk Walk) {
	*e = Emitter{Writer: e.Emptied(), walk: walk}
	e.Entries = entries.NewLister(&e.Writer)
}

// SetUp derives the other fields from the Options.
func (e *Emitter) SetUp() {
	e.Writer.SetUp()
	e.lastRoot = nil
	e.settings = steps.Settings{
		Quoter: e.Quoter, Indent: &e.Indent,
		EmptyNilSlices: e.Rules.Has(rules.EmptyNilSlices), KeepsFractions: !e.Rules.Has(rules.Reencode),
		MaxDepth: min(e.MaxDepth, wire.MaxDepth-1), MaxString: e.MaxString, MaxTop: steps.LastFrame,
	}
	if limits := e.Options.Abridge; limits != nil && (limits.Depth != 0 || limits.Items != 0) {
		e.settings.MaxTop = 0 // only Go compares a container with these limits
	}
	if e.Recovers() && e.Trail == nil {
		e.Trail = new(Trail)
	}
	if steps.Available && e.maps != nil {
		e.admitMaps()
	}
}

// Clear lets go of the values of a call that succeeded.
func (e *Emitter) Clear() {
	e.Writer.Clear()
	e.Entries.Clear()
	e.Trail.clear()
}

// isFarFromLimits reports whether a container may be written with no thought of the limits on
// depth and items. height is how many more containers are opened along with it. Near a limit the
// walk writes it, so that a cut or an error has the same place on both paths.
func (e *Emitter) isFarFromLimits(items, depth, height int) bool {
	return depth+height < e.settings.MaxDepth && items < e.MaxItems
}
