package ecmajson

import "github.com/ecmajson/ecmajson/internal/wire"

func (e *emitter) isAnyMap(p *plan) bool {
	return p.elem == e.plans.anyValue && p.entries.native != nil
}

// anyMap equals mapOf for a map[string]any, whose plan is p. It keeps the values
// of a small one on the stack, and finds its keys among the shapes.
func (e *emitter) anyMap(b []byte, p *plan, m map[string]any, at *key, depth int) ([]byte, *failure) {
	if len(m) == 0 || len(m) > maxShapeSize {
		return e.mapOf(b, p, addressOfMap(m), depth)
	}
	var f *failure
	if depth >= watchDepth {
		if f = e.watch.enter(identity{addressOfMap(m), p.typ, aMap}, depth+1); f != nil {
			return nil, f
		}
	}
	var values [maxShapeSize / 4]any
	if len(m) <= len(values) {
		b, f = e.shapedMap(b, m, values[:len(m)], at, depth)
	} else {
		b, f = e.largerShapedMap(b, m, at, depth)
	}
	if f != nil {
		return nil, f.inside(identity{addressOfMap(m), p.typ, aMap})
	}
	if depth >= watchDepth {
		e.watch.leave(identity{addressOfMap(m), p.typ, aMap})
	}
	return b, nil
}

// largerShapedMap spares the smaller maps its frame.
//
//go:noinline
func (e *emitter) largerShapedMap(b []byte, m map[string]any, at *key, depth int) ([]byte, *failure) {
	var values [maxShapeSize]any
	return e.shapedMap(b, m, values[:len(m)], at, depth)
}

func (e *emitter) shapedMap(b []byte, m map[string]any, values []any, parent *key, depth int) ([]byte, *failure) {
	passing, hookCalls := len(e.shapes.passing), e.hookCalls
	keys, f := e.keysOf(m, values, parent, depth)
	if f != nil {
		return nil, f
	}
	separator, at := byte('{'), key{index: named}
	for i := range keys {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		k, value, start := &keys[i], values[i], len(b)
		if e.hookCalls != hookCalls {
			var present bool
			if value, present = m[k.name]; !present {
				continue
			}
		}
		if k.labelLen == 0 {
			b = e.label(b, separator, k.name, depth+1)
		} else {
			wire.RoomAfter(b)[0] = separator
			b = e.indent.AppendLine(wire.Extend(b, 1), depth+1)
			*(*[len(k.label)]byte)(wire.RoomAfter(b)[:]) = k.label
			b = wire.Extend(b, int(k.labelLen))
		}
		at.name = k.name
		if b, f = e.dynamic(b, value, &at, depth+1); f == nil {
			separator = ','
		} else if f == noValue {
			b = b[:start]
		} else {
			return nil, f.under(at)
		}
	}
	if len(e.shapes.passing) > passing {
		e.shapes.passing = truncate(e.shapes.passing, passing)
	}
	return e.closeMembers(b, separator, depth)
}
