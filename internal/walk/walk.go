// Package walk follows the steps of JSON.stringify in ECMA-262, one value at a time. It is the
// general rule: what it does is what each option means, and package emit must equal it. So must
// the fast path for a replacer, in the files whose names start with quick.
//
// Both call the walk for whatever is unusual, and it hands the children of such a value back to them.
// A property is the root, a member or an element.
package walk

import (
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Walker is the state of the walk. It serves one call after another.
type Walker struct {
	*emit.Emitter
	isUsed    bool
	*progress // nil until the first walk, since most calls need none
}

// progress is the state that a Walker builds up during a call.
type progress struct {
	members     []member // of the open objects
	mostMembers int      // the greatest length of members in this call

	arguments   argumentMaker // for a replacer
	references  references    // for Decycle
	inFallback  bool          // the result of a Fallback is being written
	inMarshaled bool          // the walk is inside the parsed text of a marshaler
	parsed      parsedValues  // for ToJSONFor: what that text held before a replacer saw it
	atomic      []int         // for Abridge: where each $ref starts in the text

	// These serve AbridgeEach.
	uncut     map[layout.Words]bool
	attribute *attribute // kept for its memory
}

// A place is an emit.Place with what only the walk needs.
type place struct {
	emit.Place
	holder any // what a replacer gets as the parent
	// probing is set where Abridge only needs to know whether the value is undefined.
	// Nothing is written then, and the outcome is NoValue or hasValue.
	probing bool
}

// hasValue is not an error but the outcome of probing a value that is not undefined.
var hasValue = new(failure.Failure)

// Reset drops all the state of w, and makes it write through e.
func (w *Walker) Reset(e *emit.Emitter) {
	*w = Walker{Emitter: e}
}

// Clear lets go of the values of a call that succeeded.
func (w *Walker) Clear() {
	if !w.isUsed {
		return
	}
	members := w.members[:w.mostMembers]
	w.isUsed, *w.progress = false, progress{attribute: w.attribute}
	if cap(members) <= maxKeptMembers {
		clear(members)
		w.members = members[:0]
	}
}

const maxKeptMembers = 1024

func (w *Walker) begin() {
	w.isUsed, w.IsDirty = true, true
	if w.progress == nil {
		w.progress = new(progress)
	}
}

// RenamingCalls counts the calls that are running and have the option RenamesForGet.
var RenamingCalls atomic.Int32

// Root writes the whole value, under any options.
func (w *Walker) Root(b []byte, v any) ([]byte, *failure.Failure) {
	w.begin()
	if w.Options.RenamesForGet {
		RenamingCalls.Add(1)
		defer RenamingCalls.Add(-1)
	}
	at := place{Place: emit.Place{Key: failure.Member(""), State: w.Options.Selection}}
	if w.Options.Replacer != nil {
		at.holder = w.Plans.Types.NewObject(ordered.Holding(v))
	}
	t := emit.Target{Value: plan.Value{Plan: w.Plans.Any, Ptr: unsafe.Pointer(new(v))}}
	written, f := w.property(b, &t, &at)
	if f == output.NoValue && w.Recovers() && !w.inFallback {
		written, f = w.fallBack(b, failure.UndefinedRoot(v), &t, &at)
	}
	if limit := w.Options.CutLength(); f == nil && limit != 0 && len(written) > limit {
		return output.Fit(written, limit, w.Mark(), &w.Indent, w.atomic), nil
	}
	return written, f
}

// Container implements emit.Walk.
func (w *Walker) Container(b []byte, t emit.Target, at emit.Place) ([]byte, *failure.Failure) {
	w.begin()
	return w.container(b, &t, nil, &place{Place: at})
}

// IsUndefined implements emit.Walk.
func (w *Walker) IsUndefined(b []byte, t emit.Target, at emit.Place) bool {
	w.begin()
	_, f := w.property(b, &t, &place{Place: at, probing: true})
	return f == output.NoValue
}

func (w *Walker) property(b []byte, t *emit.Target, at *place) ([]byte, *failure.Failure) {
	switch route := w.Options.Route; {
	case w.InParsed && w.Options.Replacer != nil && !w.isAsParsed(t, at):
		return w.addedProperty(b, t, at)
	case route <= setup.Compiled && !w.inMarshaled && !w.inFallback && !at.probing:
		return w.Write(b, t, at.State, &at.Key, at.Depth)
	case route == setup.Replaced && at.State == nil && !w.InParsed && t.Pointee.Plan == nil:
		return w.quickProperty(b, t.Value, nil, at.holder, w.arguments.Key(&at.Key), at.Depth)
	}
	switch written, f := w.serialize(b, t, at); {
	case f == nil || f == output.NoValue || f == hasValue:
		return written, f
	case at.probing && f.Origin < failure.InOption: // the fault of a value that is cut does not count
		return b, hasValue
	default:
		return w.fallBack(b, f, t, at)
	}
}

// serialize is SerializeJSONProperty of ECMA-262: first ToJSON or a conversion, then
// the replacer, then the writing.
func (w *Walker) serialize(b []byte, t *emit.Target, at *place) ([]byte, *failure.Failure) {
	if f := w.Resolve(b, t, &at.Key); f != nil {
		return nil, f
	}
	switch {
	case w.Options.Replacer == nil:
		return w.write(b, t, nil, at)
	case t.Plan.Kind.IsConverted():
		return w.converted(b, t, at, true)
	}
	return w.replaceAndWrite(b, t, at)
}

// writeResult writes a value that takes the place of t, and inherits nothing from it.
func (w *Walker) writeResult(b []byte, t *emit.Target, result any, at *place) ([]byte, *failure.Failure) {
	t.SetToResult(w.Plans.Values.ValueOf(result), nil)
	if f := w.Resolve(b, t, &at.Key); f != nil {
		return nil, f
	}
	return w.write(b, t, result, at)
}

// write writes a resolved value. A replacer gets holder as the parent of its children.
func (w *Walker) write(b []byte, t *emit.Target, holder any, at *place) ([]byte, *failure.Failure) {
	if at.State.OnTheWay() {
		if f := w.DropUnpicked(t.Value, at.Depth); f != nil {
			return b, f
		}
	}
	switch kind := t.Plan.Kind; {
	case kind == plan.Undefined:
		return b, output.NoValue
	case at.probing && (kind != plan.Marshaler || !at.State.OnTheWay()):
		return b, hasValue
	case kind == plan.Marshaler && (w.Options.Replacer != nil || at.probing || w.Rules.Has(rules.Abridge)):
		return w.converted(b, t, at, false)
	case kind == plan.Marshaler: // no option needs its values
		return w.Marshaler(b, t.Value, at.State, at.Depth)
	case kind.IsLeaf():
		return w.Leaf(b, t.Value)
	}
	return w.container(b, t, holder, at)
}

// container writes an array or an object.
func (w *Walker) container(b []byte, t *emit.Target, holder any, at *place) ([]byte, *failure.Failure) {
	if w.IsNull(t.Value) {
		return append(b, "null"...), nil
	}
	id := t.Identity()
	if first := w.references.find(id, at.State); first != nil && at.Depth < wire.MaxDepth {
		return w.reference(b, first, at.Depth)
	}
	if at.Depth >= w.MaxDepth {
		return w.AppendMark(b), nil
	}
	watched := id
	if w.Options.Decycle || id.Address == nil {
		watched = spreadIdentity(t.Value)
	}
	// The compiled path watches no type that cannot hold itself, but a Fallback may return any ancestor.
	if w.inFallback && t.Plan.WatchFrom > 0 && w.Trail.IsOpen(watched) {
		return nil, failure.New(failure.ErrCycle).Inside(watched)
	}
	f := w.Enter(watched, at.Depth+1)
	if f != nil {
		return nil, f
	}
	if w.Options.Decycle {
		w.references.enter(id, at)
	}
	if w.Recovers() {
		w.Trail.Open(watched)
	}

	var children place // a literal would be built elsewhere and copied
	children.holder, children.Depth = holder, at.Depth+1
	switch t.Plan.Kind {
	case plan.Slice, plan.Array, plan.Sequence:
		b, f = w.array(b, t.Value, at.State, &children)
	default:
		b, f = w.object(b, t.Value, at.State, &children)
	}

	if w.Recovers() {
		w.Trail.Close(1)
	}
	if w.Options.Decycle {
		w.references.leave()
	}
	w.Leave(watched)
	if f != nil {
		return nil, f.Inside(watched)
	}
	return b, nil
}

// isFull reports whether a container that has count items may get no more under Abridge.
func (w *Walker) isFull(b []byte, count int) bool {
	if w.inMarshaled {
		return w.IsFullInMarshaled(b, count)
	}
	return w.IsFull(b, count)
}
