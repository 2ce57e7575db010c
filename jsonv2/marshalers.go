//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"runtime"
	"sync"
	"weak"

	"github.com/ecmajson/ecmajson/internal/marshalto"
)

// A Marshalers does not show what it consists of, so the functions here note that as they make one.

// A note is what is known of one Marshalers.
type note struct {
	functions []marshalto.Function
	lists     list // the root of those that have this Marshalers
}

// notes has a weak.Pointer[note] for each weak.Pointer[Marshalers]. Only the Marshalers keeps its note
// alive, since a function in the note may well refer to the Marshalers.
var notes sync.Map

// An anchor is the type of a function that is never called, but holds a note.
type anchor struct{}

// noted returns a Marshalers that means the same as m, which consists of functions.
func noted(m *Marshalers, functions ...marshalto.Function) *Marshalers {
	n := &note{functions: functions}
	m = json.JoinMarshalers(m, json.MarshalFunc(func(anchor) ([]byte, error) {
		runtime.KeepAlive(n)
		return nil, nil
	}))
	key := weak.Make(m)
	notes.Store(key, weak.Make(n))
	runtime.AddCleanup(m, notes.Delete, any(key))
	return m
}

// noteOf returns nil if m was not made here.
func noteOf(m *Marshalers) *note {
	found, _ := notes.Load(weak.Make(m))
	n, _ := found.(weak.Pointer[note])
	return n.Value()
}

// MarshalFunc is [encoding/json/v2.MarshalFunc]. A call is faster with its result than with that function's.
func MarshalFunc[T any](fn func(T) ([]byte, error)) *Marshalers {
	return noted(json.MarshalFunc(fn), marshalto.Function{Type: reflect.TypeFor[T](), Marshal: func(v any) ([]byte, error) {
		text, err := fn(v.(T))
		if err != nil && errors.Is(err, errors.ErrUnsupported) {
			err = mayNotDecline()
		}
		return text, err
	}})
}

// mayNotDecline returns the error that encoding/json/v2 has for a MarshalFunc that declines.
func mayNotDecline() error {
	_, err := json.Marshal(0, WithMarshalers(json.MarshalFunc(func(int) ([]byte, error) { return nil, errors.ErrUnsupported })))
	return errors.Unwrap(err)
}

// MarshalToFunc is [encoding/json/v2.MarshalToFunc]. A call is faster with its result than with that function's.
func MarshalToFunc[T any](fn func(*jsontext.Encoder, T) error) *Marshalers {
	return noted(json.MarshalToFunc(fn), marshalto.Function{Type: reflect.TypeFor[T](), MarshalTo: func(enc *jsontext.Encoder, v any) error {
		return fn(enc, v.(T))
	}})
}

// JoinMarshalers is [encoding/json/v2.JoinMarshalers]. A call is faster with its result than with that
// function's, if this package has made all of ms.
func JoinMarshalers(ms ...*Marshalers) *Marshalers {
	joined := json.JoinMarshalers(ms...)
	var functions []marshalto.Function
	for _, m := range ms {
		if n := noteOf(m); n != nil {
			functions = append(functions, n.functions...)
		} else if m != nil {
			return joined
		}
	}
	if joined == nil {
		return nil
	}
	return noted(joined, functions...)
}
