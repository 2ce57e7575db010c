//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A result is what a user's method returned. The three types below return it again.
type result struct {
	output string
	err    error
}

type (
	jsonStandIn   struct{ result }
	textStandIn   struct{ result }
	appendStandIn struct{ result }
)

func (s jsonStandIn) MarshalJSON() ([]byte, error) { return []byte(s.output), s.err }

func (s textStandIn) MarshalText() ([]byte, error) { return []byte(s.output), s.err }

func (s appendStandIn) AppendText(b []byte) ([]byte, error) { return append(b, s.output...), s.err }

// standInFor returns a value that fails as the one in e did, and has no method of a user's.
func standInFor(e setup.Evidence) any {
	switch again := (result{e.Output, e.Err}); e.Method {
	case dialect.MarshalJSON:
		if own, ok := e.Err.(*json.SemanticError); ok && own != nil {
			again.err = new(*own) // encoding/json/v2 writes a position into it
		}
		return &jsonStandIn{again}
	case dialect.MarshalText:
		return &textStandIn{again}
	case dialect.AppendText:
		return &appendStandIn{again}
	}
	if number, ok := e.Value.(jsonv1.Number); ok && e.Quoted {
		return quoted[jsonv1.Number]{number}
	}
	return e.Value
}

func isStandIn(t reflect.Type) bool {
	return t == reflect.TypeFor[jsonStandIn]() || t == reflect.TypeFor[textStandIn]() || t == reflect.TypeFor[appendStandIn]()
}

type quoted[T any] struct {
	V T `json:",string"`
}

type spreadText struct {
	V jsontext.Value `json:",embed"`
}

// A failingMethod has a MarshalJSONTo that writes nothing.
type failingMethod struct{ err error }

func (m failingMethod) MarshalJSONTo(*jsontext.Encoder) error { return m.err }

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

// nested returns v inside that many arrays.
func nested(v any, depth int) any {
	for range depth {
		v = [1]any{v}
	}
	return v
}
