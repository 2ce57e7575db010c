//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"reflect"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/layout"
)

// Options are those that a method finds in its Encoder. They are slow to make, and safe
// to share.
type Options struct {
	plain, quoted jsonv2.Options // outside and inside a field with the tag option string
	// Setup is where package jsonv2 keeps what it has made of the plain options.
	Setup atomic.Value
}

// Joined options are a pointer to a struct, and those of an Encoder change in place.
var (
	joined      = reflect.TypeOf(jsonv2.JoinOptions())
	joinedWord  = layout.TypeOf(joined).Word
	contentType = layout.TypeOf(joined.Elem())
	contentSize = joined.Elem().Size()
)

// ContentOf returns a value that equals that of any option with the same meaning. It changes if
// the option does.
func ContentOf(option any) any {
	words := layout.WordsOf(&option)
	if words.Type == joinedWord && words.Data != nil {
		return contentType.View(words.Data)
	}
	return option
}

// bytesOf returns a view of joined options. Two that have the same bytes mean the same.
func bytesOf(options jsonv2.Options) string {
	return layout.BytesOf(ContentOf(options), contentSize)
}

// AreCopies is a shortcut for a == b, which it implies. Both are results of ContentOf.
func AreCopies(a, b any) bool {
	x, y := layout.WordsOf(&a), layout.WordsOf(&b)
	return x.Type == y.Type && (x.Data == y.Data || x.Type == contentType.Word && layout.BytesOf(a, contentSize) == layout.BytesOf(b, contentSize))
}

// Plain returns the options for a field without the tag option string.
func (o *Options) Plain() jsonv2.Options {
	return o.plain
}

// NewOptions returns what a method finds when encoding/json/v2 is called with opts.
func NewOptions(opts ...jsonv2.Options) *Options {
	var o Options
	// Some of it has no exported name, so it is taken from a real call, which cannot fail. That call
	// has no marshalers, since they might take the place of its methods.
	given, marshalers := jsonv2.JoinOptions(opts...), jsonv2.Options(nil)
	if functions, _ := jsonv2.GetOption(given, jsonv2.WithMarshalers); functions != nil {
		given, marshalers = jsonv2.JoinOptions(given, jsonv2.WithMarshalers(nil)), jsonv2.WithMarshalers(functions)
	}
	_, _ = jsonv2.Marshal(struct {
		Plain  methodFunc
		Quoted methodFunc `json:",string"`
	}{copyOptionsTo(&o.plain, marshalers), copyOptionsTo(&o.quoted, marshalers)}, given)
	return &o
}

func copyOptionsTo(found *jsonv2.Options, more jsonv2.Options) methodFunc {
	return func(enc *jsontext.Encoder) error {
		*found = jsonv2.JoinOptions(enc.Options(), more)
		return enc.WriteToken(jsontext.Null)
	}
}

type methodFunc func(*jsontext.Encoder) error

func (f methodFunc) MarshalJSONTo(enc *jsontext.Encoder) error { return f(enc) }

// v1Options has a place for every V1.
var v1Options [1 << 8]atomic.Pointer[Options]

// Options returns the options of encoding/json with the changes in v.
func (v V1) Options() *Options {
	if known := v1Options[v].Load(); known != nil {
		return known
	}
	return v.makeOptions()
}

func (v V1) makeOptions() *Options {
	made := NewOptions(json.DefaultOptionsV1(),
		jsontext.EscapeForHTML(v&RawHTML == 0),
		jsontext.EscapeForJS(v&RawLineSeparators == 0),
		jsonv2.FormatNilSliceAsNull(v&EmptyNilSlices == 0),
		jsonv2.FormatNilMapAsNull(v&EmptyNilMaps == 0),
		jsontext.AllowInvalidUTF8(v&StrictUTF8 == 0))
	v1Options[v].Store(made)
	return made
}
