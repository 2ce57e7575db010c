package slogjson

import (
	"bytes"
	"errors"
	"log/slog"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/ordered"
)

// This file is the general rule: the members of a line become one object, and the encoder writes that.

// An item is a member of the line that is no group, or else the start or the end of a group.
// Groups that are still open at the end of a list end there.
type item struct {
	key     string
	value   slog.Value
	kind    slog.Kind // that of the value, or one of the two below
	isUncut bool      // AbridgeEach leaves it alone
	member  any       // what objectOf has made of it
}

const (
	groupStart           = slog.KindGroup
	groupEnd   slog.Kind = -1
)

// encodeEarly replaces the value of it by a Raw that has the text which it will have in the line. It leaves
// a value that is hidden, and one whose text Pick or Abridge would change again.
func (l *line) encodeEarly(it *item) {
	b := l.writer.Begin(l.format.Format)
	for _, group := range l.groups {
		b = l.writer.Open(b, group)
	}
	b, need := l.writer.Key(b, it.key)
	if need == engine.PlainValue {
		start := len(b)
		b = l.appendAny(b, it.value)
		switch {
		case len(b) < start: // the key was taken back
			it.value = slog.AnyValue(ecmajson.Undefined)
		case !l.format.mayCutAgain(b, start):
			it.value, it.isUncut = slog.AnyValue(ecmajson.Raw(ordered.RawOf(string(b[start:]), false))), true
		}
	}
	l.writer.End(b)
}

// mayCutAgain reports whether Abridge could cut a Raw of the value at b[start:] otherwise than the value itself.
// A string counts as longer once U+FFFD has replaced its invalid bytes.
func (f *format) mayCutAgain(b []byte, start int) bool {
	limits := f.options.Abridge
	if limits == nil {
		return false
	}
	mayHaveGrown := b[start] == '"' && (bytes.Contains(b[start:], []byte(`\ufffd`)) || bytes.ContainsRune(b[start:], '\ufffd'))
	return limits.Bytes != 0 && len(b) > limits.Bytes || limits.StringBytes != 0 && mayHaveGrown
}

// objectOf returns the members up to the end of their group, and the items after that.
func objectOf(items []item, valueOf func(slog.Value) any) (_ *ordered.Object, rest []item) {
	var members []ordered.Entry
	for len(items) > 0 {
		it := &items[0]
		items = items[1:]
		if it.kind == groupEnd {
			break
		}
		if it.kind == groupStart {
			var group *ordered.Object
			group, items = objectOf(items, valueOf)
			it.member = (*ecmajson.Object)(group)
		} else {
			it.member = valueOf(it.value)
		}
		members = append(members, ordered.Entry{Key: it.key, Value: it.member})
	}
	return ordered.Listing(members), items
}

// whole returns the text of a line, and changes the items that fail. It returns an error if none of
// them is to blame, as when a replacer refuses the root.
func (f *format) whole(items []item) ([]byte, error) {
	root, text, fault := f.attempt(f.Format, items)
	if fault != nil {
		f.replaceFailing(items, root)
		_, text, fault = f.attempt(f.Format, items)
	}
	if fault != nil {
		return nil, errors.New(strings.TrimPrefix(string(describe(fault, slog.Value{})), errorPrefix))
	}
	return text, nil
}

func (f *format) attempt(encoder *engine.Format, items []item) (root *ecmajson.Object, text []byte, fault *engine.Fault) {
	object, _ := objectOf(items, f.valueOf)
	var uncut []any
	for i := 0; i < len(items) && f.options.AbridgeEach != nil; i++ {
		if items[i].isUncut {
			uncut = append(uncut, items[i].member)
		}
	}
	text, fault = encoder.Marshal(object, uncut)
	return (*ecmajson.Object)(object), text, fault
}

// replaceFailing gives each item that fails a failedText. A panic has no path, and keys may repeat, so
// the items are tried one by one, each alone in its groups. root is the object that was made of them all.
func (f *format) replaceFailing(items []item, root *ecmajson.Object) {
	var path []item // the groups around the present item
	holders, calls := []any{root}, 0
	alone := *f.options
	if alone.Replacer != nil { // it may read the item's neighbours, so it must not see that they are missing
		alone.Replacer = func(holder any, key string, value any) (any, error) {
			calls++
			switch {
			case calls <= len(holders): // the root and the groups come first
				return value, nil
			case calls == len(holders)+1:
				holder = holders[len(holders)-1]
			}
			return f.options.Replacer(holder, key, value)
		}
	}
	encoder := engine.NewFormat(alone)
	for i := range items {
		it := &items[i]
		switch it.kind {
		case groupStart:
			path, holders = append(path, *it), append(holders, it.member)
		case groupEnd:
			path, holders = path[:len(path)-1], holders[:len(holders)-1]
		default:
			calls = 0
			_, _, fault := f.attempt(encoder, append(path, *it))
			if fault != nil {
				it.value, it.kind = slog.AnyValue(describe(fault, it.value)), slog.KindAny
			}
		}
	}
}
