package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A walker follows the steps of JSON.stringify in ECMA-262, one value at a time. It
// uses the same plans as the compiled path, but not their programs.
type walker struct {
	*Emitter
	properties stack[property] // of the open objects

	arguments   arguments       // for a replacer
	references  references      // for Decycle
	open        []openContainer // for Fallback
	inFallback  bool            // the result of a Fallback is being written
	inParsed    bool            // for ToJSONFor: the walk is in output that no replacer has replaced
	parsed      parsedValues    // for ToJSONFor: what that output held before a replacer saw it
	pastLongKey bool            // for Abridge: a key that cannot fit was cut, so nothing may follow
	atomic      []int           // for Abridge: where each $ref starts in the text
}

// A position is where a value stands.
type position struct {
	holder any // what a replacer gets as the parent
	key    failure.Key
	state  *selection.State
	depth  int
	// probing is set where Abridge only needs to know whether the value is undefined.
	// Nothing is written then, and the outcome is noValue or hasValue.
	probing bool
}

// hasValue is not an error but the outcome of probing a value that is not undefined.
var hasValue = new(failure.Failure)

func (e *Emitter) walker() *walker {
	if e.walk == nil {
		e.walk = new(walker)
	}
	e.walk.Emitter, e.usedScratch = e, true
	return e.walk
}

func (w *walker) forget() {
	if w.properties.clear(); cap(w.properties.items) > smallScratchSize {
		w.properties.items = nil
	}
	properties := w.properties
	*w = walker{}
	w.properties = properties
}

func (w *walker) root(b []byte, v any) ([]byte, *failure.Failure) {
	at := position{key: rootKey, state: w.config.Selection}
	if w.config.Replacer != nil {
		at.holder = w.plans.Types.NewObject(ordered.Holding(v))
	}
	t := target{Value: w.plans.Values.ValueOf(v), box: v}
	b, f := w.property(b, &t, &at)
	if f == noValue && w.config.Fallback != nil && !w.inFallback {
		b, f = w.fallBack(b, undefinedRoot(v), &t, &at)
	}
	if f != nil {
		return nil, f
	}
	return w.fitToLimit(b), nil
}

// property writes the root, a member or an element.
func (w *walker) property(b []byte, t *target, at *position) (written []byte, f *failure.Failure) {
	switch {
	case w.inParsed && w.config.Replacer != nil && !w.isAsParsed(t, at):
		return w.addedProperty(b, t, at)
	case w.config.Replacer != nil && t.Plan == w.plans.Any && w.isBasicScalar(*(*any)(t.Ptr), at):
		written, f = w.replaceScalar(b, t, at)
	case w.config.Replacer != nil && !t.Plan.Kind.IsIndirect() && !t.Plan.Kind.IsConverted():
		written, f = w.replaceAndWrite(b, t, at) // all that serialize would do
	case w.inOutput || w.config.Walks():
		written, f = w.serialize(b, t, at)
	default:
		return w.resolveAndWrite(b, t, at.state, &at.key, at.depth)
	}
	switch {
	case f == nil || f == noValue || f == hasValue:
		return written, f
	case at.probing && f.Origin < failure.InOption: // the fault of a value that is cut does not count
		return b, hasValue
	}
	return w.fallBack(b, f, t, at)
}

// serialize is SerializeJSONProperty of ECMA-262: first ToJSON or a conversion, then
// the replacer, then the writing.
func (w *walker) serialize(b []byte, t *target, at *position) ([]byte, *failure.Failure) {
	if f := w.resolve(t, &at.key); f != nil {
		return nil, w.withOffset(b, f)
	}
	switch {
	case w.config.Replacer == nil:
		return w.write(b, t, nil, at)
	case t.Plan.Kind.IsConverted():
		return w.converted(b, t, at, true)
	}
	return w.replaceAndWrite(b, t, at)
}

// writeResult writes a value that takes the place of t, and inherits nothing from it.
func (w *walker) writeResult(b []byte, t *target, result any, at *position) ([]byte, *failure.Failure) {
	t.setToResult(w.plans.Values.ValueOf(result), nil)
	if f := w.resolve(t, &at.key); f != nil {
		return nil, f
	}
	return w.write(b, t, result, at)
}

// write writes a resolved value. A replacer gets holder as the parent of its children.
func (w *walker) write(b []byte, t *target, holder any, at *position) ([]byte, *failure.Failure) {
	if at.state.OnTheWay() {
		if f := w.dropUnpicked(t.Value, at.depth); f != nil {
			return b, f
		}
	}
	switch kind := t.Plan.Kind; {
	case kind == plan.Undefined:
		return b, noValue
	case at.probing && (kind != plan.Marshaler || !at.state.OnTheWay()):
		return b, hasValue
	case kind == plan.Marshaler && (w.config.Replacer != nil || w.config.Abridge != nil || w.config.Fallback != nil):
		return w.converted(b, t, at, false)
	case kind == plan.Marshaler:
		return w.marshaler(b, t.Value, at.state, at.depth)
	case !kind.IsLeaf():
		return w.container(b, t, holder, at)
	case w.config.Abridge != nil:
		return w.abridgedLeaf(b, t.Value)
	}
	return w.leaf(b, t.Value, at.depth)
}

// container writes an array or an object.
func (w *walker) container(b []byte, t *target, holder any, at *position) ([]byte, *failure.Failure) {
	if w.isNull(t.Value) {
		return append(b, "null"...), nil
	}
	id := t.identity()
	if first := w.references.find(id, at.state); first != nil && at.depth < wire.MaxDepth {
		return w.reference(b, first, at.depth)
	}
	if w.isTooDeepToShow(at.depth) {
		return appendMark(b), nil
	}
	watched := id
	if w.config.Decycle || id.Address == nil {
		watched = spreadIdentity(t.Value)
	}
	if f := w.enter(watched, at.depth+1); f != nil {
		return nil, f
	}
	if w.config.Decycle {
		w.references.enter(id, at)
	}
	if w.config.Fallback != nil {
		w.open = append(w.open, openContainer{at.key, watched})
	}

	var f *failure.Failure
	var children position // a literal would be built elsewhere and copied
	children.holder, children.key.Name, children.depth = holder, at.key.Name, at.depth+1
	switch t.Plan.Kind {
	case plan.Slice, plan.Array, plan.Sequence:
		b, f = w.array(b, t.Value, at.state, &children)
	default:
		b, f = w.object(b, t.Value, at.state, &children)
	}

	if w.config.Fallback != nil {
		w.open = truncate(w.open, len(w.open)-1)
	}
	if w.config.Decycle {
		w.references.leave()
	}
	if w.leave(watched); f != nil {
		return nil, f.Inside(watched)
	}
	return b, nil
}
