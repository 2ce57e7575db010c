package slogjson

import (
	"log/slog"
	"reflect"
	"sync"

	"github.com/ecmajson/ecmajson/internal/setup"
)

// A methodGuard keeps this package from calling a method that a struct gets from an embedded field
// which View or MaskTag hides.
type methodGuard struct {
	options *setup.Options
	known   sync.Map // from a reflect.Type to its standIns
}

// standIns are what is written for a value in place of the result of each method, or nil if that may be called.
type standIns struct{ forLogValue, forError, forToJSON any }

func (g *methodGuard) standInsFor(v any) *standIns {
	if !g.options.HidesFields {
		return &noStandIns
	}
	return g.lookUp(reflect.TypeOf(v))
}

var noStandIns standIns

func (g *methodGuard) lookUp(t reflect.Type) *standIns {
	plans := g.options.Plans
	found, ok := g.known.Load(t)
	if !ok {
		found = &standIns{
			plans.StandInFor(t, func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("LogValue") }),
			plans.StandInFor(t, func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Error") }),
			plans.StandInFor(t, func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("ToJSON") }),
		}
		g.known.Store(t, found)
	}
	return found.(*standIns)
}

// resolve replaces v by its Resolve, and returns the kind of that. spare, if not nil, saves an allocation.
func (g *methodGuard) resolve(v *slog.Value, spare *guardedValuer) slog.Kind {
	kind := v.Kind()
	if kind != slog.KindLogValuer {
		return kind
	}
	if g.options.HidesFields {
		if spare == nil {
			spare = new(guardedValuer)
		}
		*spare = guardedValuer{g, v.LogValuer()}
		*v = slog.AnyValue(spare)
		*v = v.Resolve()
		*spare = guardedValuer{}
		return v.Kind()
	}
	*v = v.Resolve()
	return v.Kind()
}

// A guardedValuer asks the guard before each call in a chain of LogValuers, and leaves the rest,
// such as catching a panic, to Resolve.
type guardedValuer struct {
	guard *methodGuard
	next  slog.LogValuer
}

func (g *guardedValuer) LogValue() slog.Value {
	standIn := g.guard.standInsFor(g.next).forLogValue
	if standIn != nil {
		return slog.AnyValue(standIn)
	}
	v := g.next.LogValue()
	if v.Kind() != slog.KindLogValuer {
		return v
	}
	g.next = v.LogValuer()
	return slog.AnyValue(g)
}
