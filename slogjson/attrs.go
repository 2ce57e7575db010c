package slogjson

import "log/slog"

// This file has slog's own steps, which turn attributes into the members of a line. Like slog, they
// hand each member on before they resolve the next, whose LogValue may reuse its memory.

// A LogValue can return a group that holds its own receiver, and only the depth shows that.
const (
	maxGroupDepth            = 1000
	endlessGroup  failedText = errorPrefix + "groups are nested more than 1000 deep, which suggests a cycle"
)

func (l *line) addBuiltIns(r *slog.Record, withSource bool) {
	l.isBuiltIn, l.writer.IsUncut = true, true
	if !r.Time.IsZero() {
		l.add(slog.Time(slog.TimeKey, r.Time))
	}
	if l.replace != nil {
		l.add(slog.Any(slog.LevelKey, r.Level))
	} else {
		l.add(slog.String(slog.LevelKey, r.Level.String()))
	}
	if withSource {
		source := r.Source()
		if source == nil {
			source = new(slog.Source)
		}
		l.add(slog.Any(slog.SourceKey, source))
	}
	l.writer.IsUncut = false
	l.add(slog.String(slog.MessageKey, r.Message))
	l.isBuiltIn = false
}

func (l *line) add(a slog.Attr) {
	kind := a.Value.Kind()
	if kind == slog.KindLogValuer {
		kind, l.mayBeReused = l.guard.resolve(&a.Value, &l.valuer), true
	}
	if l.replace != nil && kind != slog.KindGroup {
		if l.isBuiltIn {
			a = l.replace(nil, a)
		} else {
			a = l.replace(l.groups, a)
		}
		kind = l.guard.resolve(&a.Value, &l.valuer)
	}
	switch kind {
	case slog.KindGroup:
		l.addGroup(a.Key, a.Value.Group())
		return
	case slog.KindAny:
		switch v := a.Value.Any().(type) {
		case nil:
			if a.Key == "" {
				return
			}
		case *slog.Source:
			parts := partsOf(v)
			if len(parts) > 0 {
				l.addGroup(a.Key, parts)
			}
			return
		}
	}
	l.openGroups()
	l.member(a.Key, a.Value, kind)
}

// openGroups starts the groups that have been empty so far. Those that stay empty are dropped.
func (l *line) openGroups() {
	for ; l.opened < len(l.groups); l.opened++ {
		l.open(l.groups[l.opened])
	}
}

func (l *line) addGroup(key string, attrs []slog.Attr) {
	switch {
	case len(attrs) == 0: // slog drops it, but keeps the group around it
		l.openGroups()
	case l.depth >= maxGroupDepth:
		l.isEndless = true
	case l.depth > 0:
		l.addInside(key, attrs)
	default:
		before := l.checkpoint()
		l.addInside(key, attrs)
		if l.isEndless {
			l.isEndless = false
			l.restore(before)
			l.openGroups()
			l.member(key, slog.AnyValue(endlessGroup), slog.KindAny)
		}
	}
}

// addInside adds the attributes of a group. Those of a group with no key stand in its place.
func (l *line) addInside(key string, attrs []slog.Attr) {
	outer := len(l.groups)
	if key != "" {
		l.groups = append(l.groups, key)
	}
	l.depth++
	for i := 0; i < len(attrs) && !l.isEndless; i++ {
		l.add(attrs[i])
	}
	l.depth--
	if l.opened > outer {
		l.close()
		l.opened--
	}
	l.groups = l.groups[:outer]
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
