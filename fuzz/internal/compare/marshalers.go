//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package compare

import (
	"encoding"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"fmt"
	"reflect"
	"time"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
	"github.com/ecmajson/ecmajson/jsonv2"
)

// marshalerMakers each make a function for one type, which the generated types are likely to hold.
var marshalerMakers = []func(*draw.Source) (*json.Marshalers, string){
	marshalerFor[bool], marshalerFor[string], marshalerFor[*string], marshalerFor[int], marshalerFor[*int], marshalerFor[byte],
	marshalerFor[float64], marshalerFor[*float32], marshalerFor[int64], marshalerFor[[]byte], marshalerFor[[]any],
	marshalerFor[map[string]any], marshalerFor[time.Time], marshalerFor[*time.Duration], marshalerFor[jsonv1.Number],
	marshalerFor[jsontext.Value], marshalerFor[json.Marshaler], marshalerFor[encoding.TextMarshaler], marshalerFor[fmt.Stringer],
	marshalerFor[interface{ IsZero() bool }], marshalerFor[**int], marshalerFor[*fmt.Stringer],
}

func drawMarshalers(s *draw.Source) (joined *json.Marshalers, name string) {
	for range 1 + s.Below(5) {
		next, nextName := draw.Pick(s, marshalerMakers...)(s)
		joined, name = jsonv2.JoinMarshalers(joined, next), name+nextName
	}
	return joined, name
}

// marshalerFor returns a function that writes, declines or fails as the test types' methods do.
func marshalerFor[T any](s *draw.Source) (_ *json.Marshalers, name string) {
	temper, name := methods.Temper(s.OneIn(4)), fmt.Sprintf("[%v]", reflect.TypeFor[T]())
	if !s.OneIn(4) { // the other kind often has the whole call handed over
		return jsonv2.MarshalFunc(func(v T) ([]byte, error) { return methods.MarshalJSON(temper, v) }), "MarshalFunc" + name
	}
	isRunning := false
	return jsonv2.MarshalToFunc(func(enc *jsontext.Encoder, v T) error {
		// What it passes to MarshalEncode may match it again, and must not do so for ever.
		if isRunning {
			return errors.ErrUnsupported
		}
		isRunning = true
		defer func() { isRunning = false }()
		return methods.MarshalJSONTo(enc, temper, v)
	}), "MarshalToFunc" + name
}
