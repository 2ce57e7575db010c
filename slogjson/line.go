package slogjson

import (
	"log/slog"
	"strconv"
	"sync"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A line takes the members of one record. It writes each at once if it is streamed, and else lists
// them as items. Between records it keeps memory, but no values.
type line struct {
	format  *format // nil for a group inside a value
	guard   *methodGuard
	valuer  guardedValuer                                // memory for the guard
	replace func(groups []string, a slog.Attr) slog.Attr // may be nil

	groups []string // around the present attribute; never nil, which tells replace of a built-in one
	opened int      // how many of those have been started
	depth  int      // how many attributes are around it
	// isBuiltIn is true while replace is told of no group, not even "source".
	isBuiltIn bool
	isEndless bool // the depth has passed maxGroupDepth
	// mayBeReused is true once values may come from LogValue or replace, whose next call may overwrite them.
	mayBeReused bool

	isStreamed bool
	writer     engine.Line
	text       []byte
	items      []item
}

var lines = sync.Pool{New: func() any { return &line{groups: make([]string, 0, 8)} }}

func newLine(guard *methodGuard) *line {
	l := lines.Get().(*line)
	l.guard = guard
	return l
}

func (l *line) release() {
	const maxKept = 1024
	if cap(l.items) <= maxKept {
		clear(l.items)
		l.format, l.guard, l.replace, l.text, l.isStreamed = nil, nil, nil, nil, false
		l.groups, l.opened, l.items = l.groups[:0], 0, l.items[:0]
		lines.Put(l)
	}
}

// addPlainHead equals addBuiltIns for a streamed line whose time, level and message stay as they are.
func (l *line) addPlainHead(r *slog.Record) {
	b, separator, count := l.text, byte('{'), 2
	if !r.Time.IsZero() {
		b = wire.Reserve(append(b, `{"`+slog.TimeKey+`":`...), wire.RoomSize)
		n := wire.PutTime(wire.RoomAfter(b), r.Time)
		if n == 0 {
			l.addBuiltIns(r, false)
			return
		}
		b, separator, count = wire.Extend(b, n), ',', 3
	}
	b = append(append(b, separator), `"`+slog.LevelKey+`":"`...)
	b = append(append(b, r.Level.String()...), `","`+slog.MessageKey+`":`...)
	l.writer.Count(count)
	l.text = l.writer.String(b, r.Message)
}

func (l *line) open(key string) {
	if l.isStreamed {
		l.text = l.writer.Open(l.text, key)
	} else {
		l.items = append(l.items, item{key: key, kind: groupStart, isUncut: true})
	}
}

func (l *line) close() {
	if l.isStreamed {
		l.text = l.writer.Close(l.text)
	} else {
		l.items = append(l.items, item{kind: groupEnd})
	}
}

// member adds a value of the given kind, which is no group.
func (l *line) member(key string, value slog.Value, kind slog.Kind) {
	if !l.isStreamed {
		l.items = append(l.items, item{key: key, value: value, kind: kind, isUncut: l.writer.IsUncut})
		if l.mayBeReused && kind == slog.KindAny && l.format != nil && l.format.encodesEarly {
			l.encodeEarly(&l.items[len(l.items)-1])
		}
		return
	}
	b, need := l.writer.Key(l.text, key)
	switch {
	case need == engine.NoValue:
	case need == engine.AnyValue || l.format.isPlain>>uint(kind)&1 == 0:
		b = l.appendAny(b, value)
	case kind == slog.KindString:
		b = l.writer.String(b, value.String())
	case kind == slog.KindInt64:
		b = wire.AppendInt(b, value.Int64())
	case kind == slog.KindUint64:
		b = wire.AppendUint(b, value.Uint64())
	case kind == slog.KindDuration:
		b = wire.AppendInt(b, int64(value.Duration()))
	case kind == slog.KindBool:
		b = strconv.AppendBool(b, value.Bool())
	case kind == slog.KindFloat64:
		b = l.appendFloat(b, value)
	default:
		b = l.appendTime(b, value)
	}
	l.text = b
}

func (l *line) appendFloat(b []byte, value slog.Value) []byte {
	written, ok := l.writer.Float(b, value.Float64())
	if !ok {
		return l.appendAny(b, value)
	}
	return written
}

func (l *line) appendTime(b []byte, value slog.Value) []byte {
	b = wire.Reserve(b, wire.RoomSize)
	n := wire.PutTime(wire.RoomAfter(b), value.Time())
	if n == 0 {
		return l.appendAny(b, value)
	}
	return wire.Extend(b, n)
}

// appendAny writes any value. One that fails becomes a string.
func (l *line) appendAny(b []byte, value slog.Value) []byte {
	b, fault := l.writer.Value(b, l.format.valueOf(value))
	if fault != nil {
		return l.writer.String(b, string(describe(fault, value)))
	}
	return b
}

// A checkpoint is the state of a line between two attributes.
type checkpoint struct {
	writer        engine.Checkpoint
	items, opened int
}

func (l *line) checkpoint() checkpoint {
	c := checkpoint{items: len(l.items), opened: l.opened}
	if l.isStreamed {
		c.writer = l.writer.Checkpoint(l.text)
	}
	return c
}

// restore takes back all that was added since c.
func (l *line) restore(c checkpoint) {
	if l.isStreamed {
		l.text = l.writer.Restore(l.text, c.writer)
	}
	clear(l.items[c.items:])
	l.items, l.opened = l.items[:c.items], c.opened
}
