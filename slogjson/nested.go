package slogjson

import (
	"log/slog"
	"reflect"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/public"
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
// inside a value.
//
// The text of an error may quote a field that a path or a tag would have hidden.
func Nested() ecmajson.Option {
	return allOf(
		ecmajson.ToJSONFor(func(v slog.LogValuer, _ string) (any, error) { return contentOf(slog.AnyValue(v)), nil }),
		ecmajson.ToJSONFor(func(v slog.Value, _ string) (any, error) { return contentOf(v), nil }),
		ecmajson.ToJSONFor(func(a slog.Attr, _ string) (any, error) { return groupOf(a), nil }),
		ecmajson.ToJSONFor(func(attrs []slog.Attr, _ string) (any, error) { return groupOf(attrs...), nil }),
		ecmajson.ToJSONFor(func(err nestedError, key string) (any, error) { return formOf(err, key) }),
	)
}

// A nestedError is any error. The name tells this hook from one that a user gives.
type nestedError interface{ error }

// allOf is generic because the argument of an Option has a type that cannot be named here.
func allOf[Option ~func(Settings), Settings any](options ...Option) Option {
	return func(s Settings) {
		for _, option := range options {
			option(s)
		}
	}
}

func contentOf(v slog.Value) any {
	if resolve(&v) == slog.KindGroup {
		return groupOf(v.Group()...)
	}
	return public.Content{Value: v.Any()}
}

func groupOf(attrs ...slog.Attr) *ecmajson.Object {
	var l list
	for _, a := range attrs {
		l.add(a)
	}
	object, _ := objectOf(l.items, func(it *item) any { return it.value.Any() })
	return object
}

// formOf lets a marshal method or ToJSON win over the text of err, which may show what that method hides.
func formOf(err error, key string) (any, error) {
	var receiver any = err
	if v := reflect.ValueOf(err); v.Kind() != reflect.Pointer && !marshals(err) {
		pointer := reflect.New(v.Type())
		pointer.Elem().Set(v)
		receiver = pointer.Interface()
	}
	if marshals(receiver) {
		return receiver, nil
	}
	if v, ok := receiver.(ecmajson.ToJSONer); ok {
		return v.ToJSON(key) // the encoder does not call it on a hook's result
	}
	return err.Error(), nil
}

func marshals(v any) bool {
	return dialect.MethodOf(reflect.TypeOf(v), false, dialect.NoMethod) != dialect.NoMethod
}
