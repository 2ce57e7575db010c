package slogjson

import (
	"cmp"
	"log/slog"
	"reflect"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// Nested gives what lies inside a value the treatment that slog gives only to an attribute:
//
//   - A [slog.LogValuer] is resolved.
//   - A [slog.Value] is written as its content. A [slog.Attr], or a slice of them, is an object.
//   - An error is its text, unless it has a marshal method or ToJSON.
//
// It works as [ecmajson.ToJSONFor] does, with any Config, so give it after your own ToJSONFor, since
// the first that matches wins. It does not reach the keys of a map, the inside of what a marshaler
// returns, or an embedded struct whose method is not promoted. ReplaceAttr is not called for what lies
// inside a value, and the attributes of a group there are all resolved before any is written.
func Nested() ecmajson.Option {
	return optionOf[ecmajson.Option](func(o *setup.Options) []ecmajson.Option {
		g := &methodGuard{options: o}
		return []ecmajson.Option{
			ecmajson.ToJSONFor(func(v slog.LogValuer, _ string) (any, error) { return contentOf(g, slog.AnyValue(v)), nil }),
			ecmajson.ToJSONFor(func(v slog.Value, _ string) (any, error) { return contentOf(g, v), nil }),
			ecmajson.ToJSONFor(func(a slog.Attr, _ string) (any, error) { return groupOf(g, a), nil }),
			ecmajson.ToJSONFor(func(attrs []slog.Attr, _ string) (any, error) { return groupOf(g, attrs...), nil }),
			ecmajson.ToJSONFor(func(err nestedError, key string) (any, error) { return formOf(g, err, key) }),
		}
	})
}

// A nestedError is any error. The name tells this hook from one that a user gives.
type nestedError interface{ error }

func contentOf(g *methodGuard, v slog.Value) any {
	if g.resolve(&v, nil) == slog.KindGroup {
		return groupOf(g, v.Group()...)
	}
	return ordered.Content{Value: v.Any()}
}

func groupOf(g *methodGuard, attrs ...slog.Attr) *ecmajson.Object {
	l := newLine(g)
	for _, a := range attrs {
		l.add(a)
	}
	object, _ := objectOf(l.items, slog.Value.Any)
	l.release()
	return (*ecmajson.Object)(object)
}

// formOf lets a marshal method or ToJSON win over the text of err, which may show what that method hides.
func formOf(g *methodGuard, err error, key string) (any, error) {
	var receiver any = err
	v := reflect.ValueOf(err)
	if v.Kind() != reflect.Pointer && !marshals(err) {
		pointer := reflect.New(v.Type())
		pointer.Elem().Set(v)
		receiver = pointer.Interface()
	}
	standIns := g.standInsFor(receiver)
	toJSONer, hasToJSON := receiver.(ecmajson.ToJSONer)
	switch {
	case marshals(receiver):
		return receiver, nil
	case hasToJSON && standIns.forToJSON == nil:
		return toJSONer.ToJSON(key) // the encoder does not call it on a hook's result
	case hasToJSON || standIns.forError != nil:
		return cmp.Or(standIns.forToJSON, standIns.forError), nil
	}
	return err.Error(), nil
}

func marshals(v any) bool {
	return dialect.MethodOf(reflect.TypeOf(v), false, dialect.NoMethod) != dialect.NoMethod
}
