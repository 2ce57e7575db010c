package slogjson

import (
	"errors"
	"log/slog"
	"slices"
)

// This file has slog's own steps, which turn attributes into a flat list of items. They know
// nothing about JSON or about the options.

// An item is a member of the line that is no group, or else the start or the end of a group.
// Groups that are still open at the end of a list end there.
type item struct {
	key   string
	value slog.Value
	kind  slog.Kind // that of the value, or one of the two below
}

const (
	groupStart           = slog.KindGroup
	groupEnd   slog.Kind = -1
)

type list struct {
	items   []item
	replace func(groups []string, a slog.Attr) slog.Attr // may be nil
	groups  []string                                     // for replace
	// isBuiltIn is true while replace is told of no group, not even "source".
	isBuiltIn bool
	isEndless bool // the present attribute has passed maxGroupDepth
}

// A LogValue can return a group that holds its own receiver, and only the depth shows that.
const maxGroupDepth = 1000

var errEndless = errors.New("groups are nested more than 1000 deep, which suggests a cycle")

// A failedText stands for an attribute that could not be written. No hook for strings matches it.
type failedText string

func (l *list) addBuiltIns(r *slog.Record, withSource bool) {
	l.isBuiltIn = true
	if !r.Time.IsZero() {
		l.add(slog.Time(slog.TimeKey, r.Time))
	}
	if l.replace != nil {
		l.add(slog.Any(slog.LevelKey, r.Level))
	} else {
		l.push(slog.LevelKey, slog.StringValue(r.Level.String()), slog.KindString)
	}
	if withSource {
		source := r.Source()
		if source == nil {
			source = new(slog.Source)
		}
		l.add(slog.Any(slog.SourceKey, source))
	}
	l.add(slog.String(slog.MessageKey, r.Message))
	l.isBuiltIn = false
}

// enterGroups goes into a handler's groups, of which the first few have been started already.
func (l *list) enterGroups(groups []string, started int) {
	if l.replace != nil {
		l.groups = append(l.groups, groups...)
	}
	for _, name := range groups[started:] {
		l.push(name, slog.Value{}, groupStart)
	}
}

// add adds an attribute, and reports whether it keeps the group around it from being dropped as empty.
func (l *list) add(a slog.Attr) bool {
	if kind := a.Value.Kind(); l.replace == nil && isScalar(kind) {
		l.push(a.Key, a.Value, kind)
		return true
	}
	start := len(l.items)
	counts := l.addAt(a, 0)
	if l.isEndless {
		l.isEndless = false
		l.truncate(start)
		l.push(a.Key, slog.AnyValue(failedText(errorPrefix+errEndless.Error())), slog.KindAny)
	}
	return counts
}

func (l *list) addAt(a slog.Attr, depth int) bool {
	kind := resolve(&a.Value)
	if l.replace != nil && kind != slog.KindGroup {
		if l.isBuiltIn {
			a = l.replace(nil, a)
		} else {
			a = l.replace(l.groups, a)
		}
		kind = resolve(&a.Value)
	}
	switch kind {
	case slog.KindGroup:
		return l.addGroup(a.Key, a.Value.Group(), depth)
	case slog.KindAny:
		switch v := a.Value.Any().(type) {
		case nil:
			if a.Key == "" {
				return false
			}
		case *slog.Source:
			parts := partsOf(v)
			return len(parts) > 0 && l.addGroup(a.Key, parts, depth)
		}
	}
	l.push(a.Key, a.Value, kind)
	return true
}

func (l *list) addGroup(key string, attrs []slog.Attr, depth int) (counts bool) {
	if l.isEndless = l.isEndless || depth >= maxGroupDepth; l.isEndless || len(attrs) == 0 {
		return true // slog drops a group with no attributes, but keeps the one around it
	}
	start, outer := len(l.items), len(l.groups)
	if key != "" {
		l.push(key, slog.Value{}, groupStart)
		l.groups = append(l.groups, key)
	}
	for i := 0; i < len(attrs) && !l.isEndless; i++ {
		counts = l.addAt(attrs[i], depth+1) || counts
	}
	if l.groups = l.groups[:outer]; !counts {
		l.truncate(start)
	} else if key != "" {
		l.push("", slog.Value{}, groupEnd)
	}
	return counts
}

func (l *list) push(key string, value slog.Value, kind slog.Kind) {
	l.items = slices.Grow(l.items, 1)[:len(l.items)+1]
	it := &l.items[len(l.items)-1] // a literal would be built elsewhere and copied
	it.key, it.value, it.kind = key, value, kind
}

func (l *list) truncate(length int) {
	clear(l.items[length:])
	l.items = l.items[:length]
}

func resolve(v *slog.Value) slog.Kind {
	if kind := v.Kind(); kind != slog.KindLogValuer {
		return kind
	}
	*v = v.Resolve()
	return v.Kind()
}

func isScalar(kind slog.Kind) bool {
	return kind != slog.KindAny && kind != slog.KindGroup && kind != slog.KindLogValuer
}

func isEmptyGroup(v slog.Value) bool {
	return v.Kind() == slog.KindGroup && len(v.Group()) == 0
}

// partsOf returns the fields of source that are set. source may be nil.
func partsOf(source *slog.Source) []slog.Attr {
	if source == nil {
		return nil
	}
	parts := make([]slog.Attr, 0, 3)
	if source.Function != "" {
		parts = append(parts, slog.String("function", source.Function))
	}
	if source.File != "" {
		parts = append(parts, slog.String("file", source.File))
	}
	if source.Line != 0 {
		parts = append(parts, slog.Int("line", source.Line))
	}
	return parts
}
