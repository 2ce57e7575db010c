package engine

import (
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// A Line writes the line of a log member by member. It equals [Format.Marshal], but needs no object.
// Its methods take the text so far and return it longer.
//
// A member is either Open, other members and Close; or else Key and then, if that asks for it, a value.
// The value is written by Value, or by String or the caller itself where Key allows that.
//
// No method of the emitter fails for lack of room here, since a log has no stream and no MaxBytes.
type Line struct {
	// IsUncut is true while members are written that AbridgeEach leaves alone.
	IsUncut bool

	call   *Call
	format *Format
	open   []group // the root first
	starts []int   // of the root's members in the text; nil unless a Prefix is being made

	// These describe the member whose key came last.
	key   string
	state *selection.State
	start int
	isCut bool // it is past a limit of Abridge, so its key was not written
	// The encoder takes pointers to these two, which would move local variables to the heap.
	place failure.Key
	value any
}

// A group is an object that is open.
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

// Begin starts a text, which is good until End.
func (l *Line) Begin(f *Format) []byte {
	l.call, l.format = Begin(f.options), f
	l.open = append(l.open[:0], group{state: f.options.Selection})
	return l.call.emitter.RewindWithLimits()
}

// Finish closes all that is open, and ends the line.
func (l *Line) Finish(b []byte) []byte {
	for len(l.open) > 0 {
		b = l.Close(b)
	}
	e := &l.call.emitter
	limit := e.Options.CutLength()
	if limit != 0 && len(b) > limit {
		b = output.Fit(b, limit, e.Mark(), &e.Indent, nil)
	}
	return append(b, '\n')
}

// End gives back the memory of the text.
func (l *Line) End(b []byte) {
	l.call.emitter.Buffer = b
	l.call.Release()
	l.call, l.format, l.key, l.state = nil, nil, "", nil
}

// Count notes that the caller has appended the first members itself. Format.KeepsFirst must hold for their keys.
func (l *Line) Count(members int) {
	l.open[0].count = members
}

// A Need says what must follow a key.
type Need uint8

// The needs.
const (
	NoValue    Need = iota // the member is hidden or cut
	AnyValue               // Value must be called
	PlainValue             // a value for which Format.IsPlain holds may also be appended as it is
)

// Key starts a member.
func (l *Line) Key(b []byte, key string) ([]byte, Need) {
	e, depth := &l.call.emitter, len(l.open)
	parent, verdict, state := &l.open[depth-1], selection.Keep, (*selection.State)(nil)
	if parent.isDone {
		return b, NoValue
	}
	if parent.state != nil {
		verdict, state = parent.state.Member(key)
		if verdict == selection.Omit {
			return b, NoValue
		}
	}
	start := len(b)
	l.key, l.state, l.start = key, state, start
	l.isCut = e.IsFull(b, parent.count) || e.IsTooLongToShow(key)
	if l.isCut && verdict == selection.Mask {
		return l.cut(b, depth-1), NoValue
	}
	if l.isCut { // it leaves a mark unless its value is undefined
		return b, AnyValue
	}
	if l.starts != nil && depth == 1 {
		l.starts = append(l.starts[:parent.count], start)
	}
	if start > e.Limit {
		b, _ = e.MakeRoom(b)
	}
	b = e.StartMember(b, parent.separator(), key, depth)
	if len(b)-start != len(`,"":`)+len(key) {
		b = respell(b, start, key)
	}
	parent.count++
	switch {
	case verdict == selection.Mask:
		return l.String(b, selection.MaskText), NoValue
	case state.OnTheWay():
		return b, AnyValue
	}
	return b, PlainValue
}

// Open starts a member that is an object.
func (l *Line) Open(b []byte, key string) []byte {
	b, need := l.Key(b, key)
	e, isDone := &l.call.emitter, true
	switch {
	case need == NoValue:
	case l.isCut:
		b = l.cut(b, len(l.open)-1)
	case len(l.open) >= e.MaxDepth:
		b = e.AppendMark(b)
	default:
		isDone = false
	}
	l.open = append(l.open, group{key: key, state: l.state, isDone: isDone})
	return b
}

// Close ends the object that was opened last.
func (l *Line) Close(b []byte) []byte {
	last := len(l.open) - 1
	g := &l.open[last]
	if !g.isDone {
		b, _ = l.call.emitter.CloseObject(b, g.separator(), last)
	}
	l.open = l.open[:last]
	return b
}

// cut ends the object at the given depth with Abridge's mark.
func (l *Line) cut(b []byte, depth int) []byte {
	e, g := &l.call.emitter, &l.open[depth]
	if !e.IsFull(b, g.count) { // the reason is a key that is too long, so nothing may follow it
		e.CutFromHere()
	}
	b, _ = e.CloseWithMark(b, g.separator(), depth)
	g.isDone = true
	return b
}

// String writes a plain string, with the escapes of package slog.
func (l *Line) String(b []byte, s string) []byte {
	start, isAbridged := len(b), len(s) > l.format.maxUncutString && !l.IsUncut
	if isAbridged {
		l.call.walker.BeginAttribute(b, len(l.open))
	}
	b, _ = l.call.emitter.String(b, s)
	if len(b)-start != len(`""`)+len(s) {
		b = respell(b, start, s)
	}
	if isAbridged {
		return l.call.walker.EndAttribute(b)
	}
	return b
}

// Float writes a plain number, unless JSON has none for it.
func (l *Line) Float(b []byte, x float64) (_ []byte, ok bool) {
	written, f := l.call.emitter.Float(b, x)
	return written, f == nil
}

// Value writes any value. If that is undefined, it takes the key back. After a Fault, the caller
// must give String what stands for the value.
func (l *Line) Value(b []byte, v any) ([]byte, *Fault) {
	l.place, l.value = failure.Member(l.key), v
	written, fault := l.attempt(b)
	l.place, l.value = failure.Key{}, nil
	switch {
	case l.isCut && (written != nil || fault != nil):
		return l.cut(b, len(l.open)-1), nil
	case l.isCut:
		return b, nil
	case written != nil:
		return written, nil
	case fault != nil && !l.state.OnTheWay():
		return b, fault
	}
	l.open[len(l.open)-1].count--
	l.call.emitter.ForgetLimit()
	return b[:l.start], nil
}

// attempt writes l.value, and turns a panic into a fault. It returns neither a text nor a fault if the
// value is undefined. For a member that is cut it writes nothing, and only finds out whether that is so.
func (l *Line) attempt(b []byte) (written []byte, fault *Fault) {
	e, walker, depth := &l.call.emitter, &l.call.walker, len(l.open)
	cutAt := e.CutAt
	defer func() {
		recovered := recover()
		if recovered != nil {
			written, fault = nil, l.format.faultOfPanic(recovered)
		}
		if fault != nil { // the failure may have left the call in any state
			l.call.reset()
			e.Options = l.format.options
			e.SetUp()
			e.ForgetLimit()
		}
		if written == nil {
			e.CutAt = cutAt
		}
	}()
	text, isErrorText := l.value.(ErrorText)
	if isErrorText && !l.isCut && !l.state.OnTheWay() && l.format.hasPlainStrings { // String gives it the escapes of slog
		return l.String(b, text.Err.Error()), nil
	}
	isAbridged := e.Options.AbridgeEach != nil && !l.IsUncut && !l.isCut
	if isAbridged {
		walker.BeginAttribute(b, depth)
	}
	written, f := l.write(b)
	if isAbridged {
		written = walker.EndAttribute(written)
	}
	switch f {
	case nil:
		return written, nil
	case output.NoValue:
		return nil, nil
	}
	l.call.fail(f)
	return nil, l.format.faultOf(f)
}

func (l *Line) write(b []byte) (written []byte, f *failure.Failure) {
	e, depth := &l.call.emitter, len(l.open)
	if l.state == nil && !l.isCut && !e.Recovers() {
		return e.Any(b, l.value, &l.place, depth)
	}
	if e.Recovers() { // a Fallback needs the path of the member
		e.IsDirty = true
		for _, g := range l.open[1:] {
			e.Trail.Open(failure.Identity{})
			e.Trail.Take(failure.Member(g.key))
		}
		e.Trail.Open(failure.Identity{})
		e.Trail.Take(l.place)
	}
	t := emit.Target{Value: plan.Value{Plan: e.Plans.Any, Ptr: unsafe.Pointer(&l.value)}}
	switch {
	case !l.isCut:
		written, f = e.Write(b, &t, l.state, &l.place, depth)
	case l.call.walker.IsUndefined(b, t, emit.Place{Key: l.place, State: l.state, Depth: depth}):
		f = output.NoValue
	default:
		written = b
	}
	if e.Recovers() {
		e.Trail.Close(depth)
	}
	return written, f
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
