// Package slogjson is a handler for [log/slog] that writes the lines of [slog.JSONHandler], and lets
// the options of package ecmajson mask their secrets and limit their size:
//
//	logger := slog.New(slogjson.NewHandler(os.Stderr, nil,
//		ecmajson.Mask("**.password"),
//		ecmajson.Abridge(ecmajson.Limits{Bytes: 4096}),
//	))
package slogjson

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"sync"

	"github.com/ecmajson/ecmajson"
)

// NewHandler returns a handler that writes each record to w as one line of JSON, with one call of
// Write. opts may be nil. With no shape, the lines are those of [slog.NewJSONHandler], except that
// a value's ToJSON method is called, as by [ecmajson.Marshal].
//
// The options in shape follow Go's rules, with HTML not escaped. They see the whole line as one
// object, once slog's own steps are done: LogValue, ReplaceAttr, and the dropping of empty attributes.
// So a path starts at the root of the line, and passes through groups, With and the results of LogValue.
// The limit on Bytes of [ecmajson.Abridge] bounds the line without its newline. The time, level and
// message come first, and so are cut last, unless SortKeys or an Allowlist gives another order.
//
// An attribute that fails, has a cycle or panics becomes a string that starts with "!ERROR:" or
// "!PANIC:", and the rest of the line is kept. If an option may hide something, that string has only
// the type of a method's error or of a panic's value, whose text could quote a secret. An
// [ecmajson.Fallback] replaces only the part that fails, and so shows what slog would not, such as
// the headers of an http.Request.
//
// Handle returns an error for an option that cannot serve a log, and writes the line without that
// option. These are indentation, [ecmajson.Canonical] and [ecmajson.MaxBytes]. It also returns an error
// for a meaningless option, such as a bad path. Nothing is then known to be safe, so the line has only
// its time, its level, and that error as its message.
//
// [ecmajson.SortKeys], [ecmajson.Allowlist], [ecmajson.Replacer], [ecmajson.Decycle] and a limit on
// Bytes below 128 need the whole line at once, which is slower. With them, a value that
// was given to With is read again for each line, so it must not change, and a line in which an attribute
// fails is encoded more than once. They also write \b and \f where slog writes \u0008 and \u000c.
func NewHandler(w io.Writer, opts *slog.HandlerOptions, shape ...ecmajson.Option) slog.Handler {
	h := &handler{shared: &shared{w: w, format: newFormat(shape)}}
	if opts != nil {
		h.opts = *opts
	}
	h.hasPlainHead = h.format.keepsHead && h.opts.ReplaceAttr == nil && !h.opts.AddSource
	return h
}

// shared is the same for a handler and all that are derived from it.
type shared struct {
	opts   slog.HandlerOptions
	format *format
	// hasPlainHead is true if the time, the level and the message are all that is built in, and stay as they are.
	hasPlainHead bool

	mu sync.Mutex
	w  io.Writer
}

type handler struct {
	*shared
	groups []string // of WithGroup
	opened int      // how many of those hold something from WithAttrs

	// One of these has the attributes of WithAttrs: the items if the format needs the whole line.
	prefix prefix
	items  []item
}

func (h *handler) Enabled(_ context.Context, level slog.Level) bool {
	if h.opts.Level == nil {
		return level >= slog.LevelInfo
	}
	return level >= h.opts.Level.Level()
}

func (h *handler) WithGroup(name string) slog.Handler {
	if name == "" {
		return h
	}
	derived := *h
	derived.groups = append(slices.Clip(h.groups), name)
	return &derived
}

func (h *handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	if h.format.options == nil || !slices.ContainsFunc(attrs, func(a slog.Attr) bool { return !isEmptyGroup(a.Value) }) {
		return h
	}
	l := h.newLine()
	defer l.release()
	l.enterGroups(h.groups, h.opened)
	hasAny := false
	for _, a := range attrs {
		hasAny = l.add(a) || hasAny
	}
	if !hasAny {
		return h
	}
	derived := *h
	if derived.opened = len(h.groups); h.format.needsWhole {
		derived.items = slices.Concat(h.items, l.items)
	} else {
		derived.prefix = l.writer.extend(h.format, &h.prefix, l.items)
	}
	return &derived
}

func (h *handler) Handle(_ context.Context, r slog.Record) error {
	if h.format.options == nil {
		return h.reportInstead(&r, h.format.err)
	}
	l := h.newLine()
	if !h.hasPlainHead {
		l.addBuiltIns(&r, h.opts.AddSource)
	}
	builtIns, hasAny := len(l.items), false
	l.enterGroups(h.groups, h.opened)
	r.Attrs(func(a slog.Attr) bool {
		hasAny = l.add(a) || hasAny
		return true
	})
	if !hasAny {
		l.truncate(builtIns)
	}

	var err error
	if h.format.needsWhole {
		err = h.sendWhole(&r, slices.Concat(l.items[:builtIns], h.items, l.items[builtIns:]))
	} else {
		w := &l.writer
		b := w.begin(h.format)
		if h.hasPlainHead {
			b = w.head(b, &r)
		} else {
			b = w.items(b, l.items[:builtIns])
		}
		b = w.finish(w.items(w.resume(b, &h.prefix), l.items[builtIns:]))
		err = h.send(b)
		w.end(b)
	}
	l.release()
	if h.format.err != nil {
		return errors.Join(wrap(h.format.err), err)
	}
	return err
}

func (h *handler) sendWhole(r *slog.Record, items []item) error {
	text, err := h.format.whole(items)
	if err != nil {
		return h.reportInstead(r, err)
	}
	return h.send(append(text, '\n'))
}

// reportInstead stands in for a record that cannot be written. A Logger drops the error that Handle
// returns, so the log itself must show it.
func (h *handler) reportInstead(r *slog.Record, cause error) error {
	report := slog.NewRecord(r.Time, r.Level, errorPrefix+cause.Error(), 0)
	var w writer
	b := w.finish(w.head(w.begin(h.format.forReport()), &report))
	err := h.send(b)
	w.end(b)
	return errors.Join(wrap(cause), err)
}

func wrap(err error) error {
	return fmt.Errorf("slogjson: %w", err)
}

func (h *handler) send(text []byte) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	_, err := h.w.Write(text)
	return err
}

// A line holds the memory for one record. Between records it keeps no values.
type line struct {
	list
	writer writer
}

var lines = sync.Pool{New: func() any { return new(line) }}

func (h *handler) newLine() *line {
	l := lines.Get().(*line)
	l.replace = h.opts.ReplaceAttr
	return l
}

func (l *line) release() {
	const maxKept = 1024
	if cap(l.items) <= maxKept {
		l.truncate(0)
		l.replace, l.groups = nil, l.groups[:0]
		lines.Put(l)
	}
}
