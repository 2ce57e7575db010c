package slogjson

import (
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"strings"
	"sync"

	"github.com/ecmajson/ecmajson/internal/fields"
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
			plans.StandInFor(t, fields.ToJSON),
		}
		g.known.Store(t, found)
	}
	return found.(*standIns)
}

// resolve sets v to the result of its Resolve method, and returns the new kind. spare, if not nil, is
// memory that saves an allocation.
func (g *methodGuard) resolve(v *slog.Value, spare *guardedValuer) slog.Kind {
	kind := v.Kind()
	if kind != slog.KindLogValuer {
		return kind
	}
	if !g.options.HidesFields {
		*v = v.Resolve()
		return v.Kind()
	}
	if spare == nil {
		spare = new(guardedValuer)
	}
	first := v.LogValuer()
	*spare = guardedValuer{g, first}
	*v = slog.AnyValue(spare).Resolve()
	if spare.next != nil { // Resolve gave up on a long chain, and its error names our type in place of the user's
		text := strings.Replace(v.String(), fmt.Sprintf("%T", spare), fmt.Sprintf("%T", first), 1)
		*v = slog.AnyValue(errors.New(text))
	}
	*spare = guardedValuer{}
	return v.Kind()
}

// A guardedValuer asks the guard before each call in a chain of LogValuers, and leaves the rest,
// such as catching a panic, to Resolve.
type guardedValuer struct {
	guard *methodGuard
	next  slog.LogValuer // nil once the chain has ended
}

func (g *guardedValuer) LogValue() slog.Value {
	valuer := g.next
	g.next = nil
	standIn := g.guard.standInsFor(valuer).forLogValue
	if standIn != nil {
		return slog.AnyValue(standIn)
	}
	v := valuer.LogValue()
	if v.Kind() != slog.KindLogValuer {
		return v
	}
	g.next = v.LogValuer()
	return slog.AnyValue(g)
}
