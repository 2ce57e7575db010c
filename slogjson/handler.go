// Package slogjson is a handler for [log/slog] that writes the lines of [slog.JSONHandler], and lets
// the options of package ecmajson mask their secrets and limit their size:
//
//	logger := slog.New(slogjson.NewHandler(os.Stderr, nil,
//		ecmajson.Mask("**.password"),
//		slogjson.AbridgeEach(ecmajson.Limits{Bytes: 1024}),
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
	"github.com/ecmajson/ecmajson/internal/engine"
)

// NewHandler returns a handler that writes each record to w as one line of JSON, with one call of
// Write. opts may be nil. With no shape, the lines are those of [slog.NewJSONHandler], except that
// a value's ToJSON method is called, and that an attribute whose value is [ecmajson.Undefined] is dropped.
//
// The options in shape follow Go's rules, with HTML not escaped. They see the whole line as one
// object, so a path starts at the root of the line, and passes through groups, With and the results
// of LogValue. They get each attribute as slog has prepared it: an int has become an int64, a replacer
// gets an error as its text, and LogValue and ReplaceAttr have run, even for an attribute that is hidden.
// But if a struct gets its LogValue or Error from an embedded field that [ecmajson.View] or
// [ecmajson.MaskTag] hides, that method is not called, and the whole struct is hidden as the field is.
//
// The limit on Bytes of [ecmajson.Abridge] bounds the line without its newline, and that on Items counts
// the members of the line too. The time, level and message come first, and so are cut last, unless
// SortKeys or an Allowlist gives another order. To keep every attribute, use [AbridgeEach].
//
// An attribute that fails, has a cycle or panics becomes a string that starts with "!ERROR:" or
// "!PANIC:", and the rest of the line is kept. If an option may hide something, that string has only
// the type of a method's error or of a panic's value, whose text could quote a secret. No Go program
// survives a cycle that passes through a MarshalJSON which calls an encoder.
//
// Handle returns an error for an option that cannot serve a log, and writes the line without that
// option. These are indentation, [ecmajson.Canonical] and [ecmajson.MaxBytes]. It also returns an error
// for a meaningless option, such as a bad path, and if a replacer refuses the line as a whole. Nothing
// is then known to be safe, so the line has only its time, its level, and that error as its message.
//
// [ecmajson.SortKeys], [ecmajson.Allowlist], [ecmajson.Replacer], [ecmajson.Decycle] and a limit on
// the line of less than 128 Bytes need the whole line at once, which is slower. With them, a value that
// was given to With may be read again for each line, so it must not change, and a line in which an
// attribute fails may be encoded more than once. With these options, or a ToJSONFor for strings, the
// handler may write \b and \f where slog writes \u0008 and \u000c.
//
// LogValue and ReplaceAttr may reuse the memory of their results, as they may under slog, except with
// a Replacer or Decycle, or with SortKeys or an Allowlist together with Pick or Abridge.
// There a value may be read only after all have been resolved, and so show that of another attribute.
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
	prefix *engine.Prefix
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
	derived, l := *h, h.newLine()
	if l.isStreamed {
		l.text = l.writer.BeginPrefix(h.format.Format, h.prefix)
	}
	l.groups, l.opened = append(l.groups, h.groups...), h.opened
	for _, a := range attrs {
		l.add(a)
	}
	if l.isStreamed {
		derived.prefix = l.writer.EndPrefix(l.text)
	} else {
		derived.items = slices.Concat(h.items, l.items)
	}
	derived.opened = l.opened
	l.release()
	return &derived
}

func (h *handler) Handle(_ context.Context, r slog.Record) error {
	if h.format.options == nil {
		return h.reportInstead(&r, h.format.err)
	}
	l := h.newLine()
	if l.isStreamed {
		l.text = l.writer.Begin(h.format.Format)
	}
	if h.hasPlainHead {
		l.addPlainHead(&r)
	} else {
		l.addBuiltIns(&r, h.opts.AddSource)
	}
	if h.prefix != nil {
		l.text = l.writer.AddPrefix(l.text, h.prefix)
	}
	if h.items != nil {
		l.items = append(l.items, h.items...)
	}
	if h.groups != nil {
		l.groups, l.opened = append(l.groups, h.groups...), h.opened
	}
	r.Attrs(func(a slog.Attr) bool {
		l.add(a)
		return true
	})

	var err error
	if l.isStreamed {
		err = h.sendStreamed(l)
	} else {
		err = h.sendWhole(&r, l.items)
	}
	l.release()
	if h.format.err != nil {
		return errors.Join(wrap(h.format.err), err)
	}
	return err
}

func (h *handler) newLine() *line {
	l := newLine(&h.format.methodGuard)
	l.format, l.replace, l.isStreamed = h.format, h.opts.ReplaceAttr, !h.format.NeedsWhole
	l.mayBeReused = l.replace != nil
	return l
}

func (h *handler) sendStreamed(l *line) error {
	text := l.writer.Finish(l.text)
	err := h.send(text)
	l.writer.End(text)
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
	f := h.format.forReport()
	l := line{format: f, guard: &f.methodGuard, isStreamed: true}
	l.text = l.writer.Begin(f.Format)
	l.addPlainHead(&report)
	return errors.Join(wrap(cause), h.sendStreamed(&l))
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
