package slogjson

import (
	"log/slog"
	"strconv"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/abridge"
	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A writer writes a line item by item. It equals format.whole, but makes no object.
type writer struct {
	*emit.Emitter
	call   *engine.Call
	format *format
	open   []group // the root first
	// These lend an address to the member that the encoder is writing.
	key   failure.Key
	value any
}

// A group is an object that is open: the root, or a group of slog's.
type group struct {
	key   string
	state *selection.State
	count int // of the members that were written
	// isDone is true if nothing more is written for it, not even a brace, since it is hidden or cut.
	isDone bool
}

func (g *group) separator() byte {
	if g.count == 0 {
		return '{'
	}
	return ','
}

// begin starts a text, which is good until end.
func (w *writer) begin(f *format) []byte {
	w.call = engine.Begin(f.options)
	w.Emitter, w.format = w.call.Emitter(), f
	w.open = append(w.open[:0], group{state: f.options.Selection})
	return w.RewindWithLimits()
}

func (w *writer) end(b []byte) {
	w.Buffer = b
	w.call.Release()
	w.Emitter, w.call, w.format = nil, nil, nil
}

// finish closes what is open, and ends the line.
func (w *writer) finish(b []byte) []byte {
	for len(w.open) > 0 {
		b = w.close(b)
	}
	if limit := w.Options.CutLength(); limit != 0 && len(b) > limit {
		b = abridge.Fit(b, limit, w.Mark(), &w.Indent, nil)
	}
	return append(b, '\n')
}

// head equals items for the time, the level and the message of r, if the format keeps those.
func (w *writer) head(b []byte, r *slog.Record) []byte {
	root := &w.open[0]
	if !r.Time.IsZero() {
		b = wire.Reserve(append(b, `{"`+slog.TimeKey+`":`...), wire.RoomSize)
		if n := wire.PutTime(wire.RoomAfter(b), r.Time); n > 0 {
			b, root.count = wire.Extend(b, n), 1
		} else {
			b = w.member(b[:0], &item{slog.TimeKey, slog.TimeValue(r.Time), slog.KindTime})
		}
	}
	b = append(append(b, root.separator()), `"`+slog.LevelKey+`":"`...)
	b = append(append(b, r.Level.String()...), `","`+slog.MessageKey+`":`...)
	root.count += 2
	return w.text(b, r.Message)
}

func (w *writer) items(b []byte, items []item) []byte {
	for i := range items {
		if it := &items[i]; it.kind == groupEnd {
			b = w.close(b)
		} else {
			b = w.member(b, it)
		}
	}
	return b
}

func (w *writer) close(b []byte) []byte {
	last := len(w.open) - 1
	if g := &w.open[last]; !g.isDone {
		b, _ = w.CloseObject(b, g.separator(), last)
	}
	w.open = w.open[:last]
	return b
}

// member writes an item that is not the end of a group. The Writer's methods do not fail here,
// since a log has no stream, no MaxBytes and no canonical form.
func (w *writer) member(b []byte, it *item) []byte {
	depth := len(w.open)
	parent, verdict, state := &w.open[depth-1], selection.Keep, (*selection.State)(nil)
	if parent.isDone {
		verdict = selection.Omit
	} else if parent.state != nil {
		verdict, state = parent.state.Member(it.key)
	}
	isEntered := false
	switch {
	case verdict == selection.Omit:
	case w.IsFull(b, parent.count) || w.IsTooLongToShow(it.key):
		if verdict == selection.Mask || it.kind == groupStart || !w.isUndefined(b, it, state) {
			b = w.cut(b, depth-1)
		}
	default:
		if len(b) > w.Limit {
			b, _ = w.MakeRoom(b)
		}
		start, isWritten := len(b), true
		if b = w.StartMember(b, parent.separator(), it.key, depth); len(b)-start != len(`,"":`)+len(it.key) {
			b = respell(b, start, it.key)
		}
		switch {
		case verdict == selection.Mask:
			b, _ = w.Mask(b)
		case it.kind != groupStart:
			b, isWritten = w.leaf(b, it, state)
		case depth >= w.MaxDepth:
			b = w.AppendMark(b)
		default:
			isEntered = true
		}
		if !isWritten {
			w.ForgetLimit()
			return b[:start]
		}
		parent.count++
	}
	if it.kind == groupStart {
		w.open = append(w.open, group{key: it.key, state: state, isDone: !isEntered})
	}
	return b
}

// cut ends the group at the given depth with Abridge's mark.
func (w *writer) cut(b []byte, depth int) []byte {
	g := &w.open[depth]
	if !w.IsFull(b, g.count) { // then a name is too long
		w.CutFromHere()
	}
	b, _ = w.CloseWithMark(b, g.separator(), depth)
	g.isDone = true
	return b
}

// leaf writes the value of an item that is no group, unless that is undefined.
func (w *writer) leaf(b []byte, it *item, state *selection.State) (_ []byte, isWritten bool) {
	if !w.format.isPlainUnder(state, it.kind) {
		return w.general(b, it, state)
	}
	switch it.kind {
	case slog.KindString:
		return w.text(b, it.value.String()), true
	case slog.KindInt64:
		return wire.AppendInt(b, it.value.Int64()), true
	case slog.KindUint64:
		return wire.AppendUint(b, it.value.Uint64()), true
	case slog.KindDuration:
		return wire.AppendInt(b, int64(it.value.Duration())), true
	case slog.KindBool:
		return strconv.AppendBool(b, it.value.Bool()), true
	case slog.KindFloat64:
		if written, f := w.Float(b, it.value.Float64()); f == nil {
			return written, true
		}
	case slog.KindTime:
		b = wire.Reserve(b, wire.RoomSize)
		if n := wire.PutTime(wire.RoomAfter(b), it.value.Time()); n > 0 {
			return wire.Extend(b, n), true
		}
	}
	return w.general(b, it, state)
}

// general is leaf for any item. One that fails becomes a string.
func (w *writer) general(b []byte, it *item, state *selection.State) (_ []byte, isWritten bool) {
	cutAt := w.CutAt
	written, fault := w.attempt(b, it, state)
	if w.value = nil; written != nil {
		return written, true
	}
	if w.CutAt = cutAt; fault == "" || state.OnTheWay() {
		return b, false
	}
	return w.text(b, string(fault)), true
}

// attempt returns neither a text nor a fault for a value that is undefined.
func (w *writer) attempt(b []byte, it *item, state *selection.State) (written []byte, fault failedText) {
	defer func() {
		if recovered := recover(); recovered != nil {
			w.call.Resume(nil)
			written, fault = nil, w.format.describePanic(it, recovered)
		}
	}()
	w.key, w.value = failure.Member(it.key), w.format.valueOf(it)
	if e, ok := w.value.(errorText); ok && w.format.isPlainUnder(state, slog.KindString) { // for the escapes of slog
		return w.text(b, e.err.Error()), ""
	}
	var f *failure.Failure
	if state == nil && !w.Recovers() {
		written, f = w.Any(b, w.value, &w.key, len(w.open))
	} else {
		w.openTrail()
		written, f = w.Write(b, &emit.Target{Value: w.addressed()}, state, &w.key, len(w.open))
		w.closeTrail()
	}
	switch f {
	case nil:
		return written, ""
	case output.NoValue:
		return nil, ""
	}
	w.call.Resume(f)
	return nil, w.format.describeFailure(f)
}

// isUndefined is for an item that is cut, whose faults do not count.
func (w *writer) isUndefined(b []byte, it *item, state *selection.State) bool {
	cutAt := w.CutAt
	defer func() {
		if w.value = nil; recover() != nil {
			w.call.Resume(nil)
			w.CutAt = cutAt
		}
	}()
	w.key, w.value = failure.Member(it.key), w.format.valueOf(it)
	w.openTrail()
	isUndefined := w.call.IsUndefined(b, emit.Target{Value: w.addressed()}, emit.Place{Key: w.key, State: state, Depth: len(w.open)})
	w.closeTrail()
	return isUndefined
}

func (w *writer) addressed() plan.Value {
	return plan.Value{Plan: w.Plans.Any, Ptr: unsafe.Pointer(&w.value)}
}

// openTrail lets any Fallback learn the path of the present member.
func (w *writer) openTrail() {
	if !w.Recovers() {
		return
	}
	w.IsDirty = true
	for _, g := range w.open[1:] {
		w.Trail.Open(failure.Identity{})
		w.Trail.Take(failure.Member(g.key))
	}
	w.Trail.Open(failure.Identity{})
	w.Trail.Take(w.key)
}

func (w *writer) closeTrail() {
	if w.Recovers() {
		w.Trail.Close(len(w.open))
	}
}

func (w *writer) text(b []byte, s string) []byte {
	start := len(b)
	if b, _ = w.String(b, s); len(b)-start != len(`""`)+len(s) {
		return respell(b, start, s)
	}
	return b
}

// slog gives two characters a longer escape than encoding/json does. The third pair only keeps an
// escaped backslash from being taken for the start of one.
var longEscapes = strings.NewReplacer(`\b`, `\u0008`, `\f`, `\u000c`, `\\`, `\\`)

// respell gives slog's escapes to s, which was written after start.
func respell(b []byte, start int, s string) []byte {
	if strings.IndexByte(s, '\b') < 0 && strings.IndexByte(s, '\f') < 0 {
		return b
	}
	return append(b[:start], longEscapes.Replace(string(b[start:]))...)
}
