//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"strings"

	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Spread implements setup.V2Compat.
func (r *compat) Spread(b []byte, text string, indent *wire.Indenter, depth int, claim func(name string) bool) ([]byte, setup.ErrorAt) {
	s := respellers.Get().(*respeller)
	defer respellers.Put(s)
	longer, ok := s.append(b, text, r, indent, depth)
	if !ok || longer[len(b)] != '{' {
		return r.spreadPlainly(b, text, indent, depth, claim)
	}
	for _, span := range s.names {
		name := longer[span.start+1 : span.end-1]
		if strings.Contains(wire.View(name), `\`) {
			name, _ = jsontext.AppendUnquote(nil, longer[span.start:span.end])
		}
		if !claim(wire.View(name)) {
			return nil, r.RepeatedName(string(name), reflect.Value{})
		}
	}
	return longer, nil
}

func (r *compat) spreadPlainly(b []byte, text string, indent *wire.Indenter, depth int, claim func(name string) bool) ([]byte, setup.ErrorAt) {
	// Names are claimed up to the first fault of another kind, since the earlier fault is reported.
	// An invalid name is repaired and claimed before it is refused.
	dec := jsontext.NewDecoder(strings.NewReader(text), r.compact, jsontext.AllowInvalidUTF8(true))
	opener, _ := dec.ReadToken()
	isObject := opener.Kind() == '{'
	for isObject && dec.PeekKind() == '"' {
		label, err := dec.ReadValue()
		if err != nil {
			break
		}
		if name, _ := jsontext.AppendUnquote(nil, label); !claim(string(name)) {
			return nil, r.RepeatedName(string(name), reflect.Value{})
		}
		if !label.IsValid(r.compact) {
			break
		}
		if value, err := dec.ReadValue(); err != nil || !value.IsValid(r.compact) {
			break
		}
	}
	if longer, ok := r.respellPlainly(b, text, indent, depth); ok && isObject {
		return longer, nil
	}
	_, err := json.Marshal(nested(spreadText{bytesOf(text)}, depth), r.compact)
	var e setup.Evidence
	if own, ok := err.(*json.SemanticError); ok {
		e.Err = own.Err // which has a position in the text alone
	}
	return nil, func(offset int64, path string) error {
		return move{&e, offset - int64(depth+len("{")), strings.Repeat("/0", depth), pointerOf(path)}.apply(err)
	}
}
