//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package compare

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"fmt"
	"strings"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
	"github.com/ecmajson/ecmajson/jsonv2"
)

// A script is a MarshalJSONTo that was drawn at random. It calls the MarshalEncode of package
// jsonv2, which on an Encoder of encoding/json/v2 is that package's own.
type script struct {
	arguments []any // of MarshalEncode, where hasLargerMap can see them
	steps     []func(*jsontext.Encoder) error
	wraps     bool // it wraps an error
}

func (s *script) MarshalJSONTo(enc *jsontext.Encoder) error {
	methods.Calls.Add(1)
	for _, step := range s.steps {
		err := step(enc)
		if err != nil && s.wraps {
			return opaque{err}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// An opaque error has no offset in its message, and tells describeV2 its cause.
type opaque struct{ cause error }

func (opaque) Error() string   { return "wrapped" }
func (o opaque) Unwrap() error { return o.cause }

// Scripted returns a value with methods that pass the results of leaf to MarshalEncode, at every
// position of their texts.
func Scripted(s *draw.Source, leaf func() any) any {
	return scriptedValue(s, leaf, 5)
}

func scriptedValue(s *draw.Source, leaf func() any, levels int) any {
	w := scriptWriter{s, leaf, levels - 1, &script{wraps: s.OneIn(3)}}
	w.value(2)
	switch s.Below(8) {
	case 0:
		return []*script{w.script, w.script}
	case 1:
		return map[string]any{s.Key(): w.script}
	case 2:
		return struct {
			A *script `json:",omitempty"`
			B script  `json:",string"`
			C any     `json:",omitempty"`
		}{w.script, *w.script, w.script}
	case 3:
		return &struct{ A, B script }{*w.script, *w.script}
	}
	return w.script
}

type scriptWriter struct {
	*draw.Source
	leaf   func() any
	levels int // of scripts that may yet be nested
	script *script
}

func (w scriptWriter) add(step func(*jsontext.Encoder) error) {
	w.script.steps = append(w.script.steps, step)
}

func (w scriptWriter) token(t jsontext.Token) {
	w.add(func(enc *jsontext.Encoder) error { return enc.WriteToken(t) })
}

func (w scriptWriter) encode(v any) {
	w.script.arguments = append(w.script.arguments, v)
	marshalEncode, options := jsonv2.MarshalEncode, []json.Options(nil)
	switch w.Below(12) {
	case 0:
		marshalEncode = json.MarshalEncode
	case 1:
		options = append(options, draw.Pick(w.Source, json.StringifyNumbers(true), jsontext.EscapeForHTML(false), json.FormatNilSliceAsNull(true)))
	}
	w.add(func(enc *jsontext.Encoder) error { return marshalEncode(enc, v, options...) })
}

func (w scriptWriter) value(depth int) {
	switch choice := w.Below(8); {
	case choice < 2 && depth > 0:
		w.token(jsontext.BeginArray)
		for range w.Below(4) {
			w.value(depth - 1)
		}
		w.token(jsontext.EndArray)
	case choice < 4 && depth > 0:
		w.token(jsontext.BeginObject)
		for i := range w.Below(4) {
			w.name(i)
			w.value(depth - 1)
		}
		w.token(jsontext.EndObject)
	case choice == 4:
		w.measured(w.argument())
	default:
		w.encode(w.argument())
	}
}

func (w scriptWriter) name(i int) {
	switch w.Below(16) {
	case 0:
		w.encode(w.argument())
	case 1, 2, 3:
		w.encode(draw.Pick[any](w.Source, i, w.Key(), float32(i)))
	default:
		w.token(jsontext.String(fmt.Sprint("k/", i)))
	}
}

// measured writes an array of v and of what the Encoder then says about it.
func (w scriptWriter) measured(v any) {
	w.script.arguments = append(w.script.arguments, v)
	w.token(jsontext.BeginArray)
	w.add(func(enc *jsontext.Encoder) error {
		before := enc.OutputOffset()
		if err := jsonv2.MarshalEncode(enc, v); err != nil {
			return err
		}
		length := enc.OutputOffset() - before
		if isIndented, _ := json.GetOption(enc.Options(), jsontext.Multiline); isIndented {
			length = 0 // it depends on the depth of the whole text
		}
		_, count := enc.StackIndex(enc.StackDepth())
		return errors.Join(enc.WriteToken(jsontext.Int(length)), enc.WriteToken(jsontext.Int(count)))
	})
	w.token(jsontext.EndArray)
}

func (w scriptWriter) argument() any {
	switch choice := w.Below(12); {
	case choice < 3 && w.levels > 0:
		return scriptedValue(w.Source, w.leaf, w.levels)
	case choice < 5:
		return draw.Pick[any](w.Source, nil, (*int)(nil), "", []int{}, struct{}{}, new(""), true, uint8(7), -1, w.Float(), w.BrokenString())
	case choice < 7: // long enough for each way to splice
		return []any{strings.Repeat("x", draw.Pick(w.Source, 200, 300, 5000, 33_000, 70_000)), w.leaf()}
	}
	return w.leaf()
}
