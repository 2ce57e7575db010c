//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"testing"

	"github.com/ecmajson/ecmajson"
)

type streamingOf[T any] struct{ value T }

func (s streamingOf[T]) MarshalJSONTo(e *jsontext.Encoder) error {
	return jsonv2.MarshalEncode(e, s.value)
}

func TestWhatAGenericWrapperStreamsIsFiltered(t *testing.T) {
	one := streamingOf[payCard]{payCard{"ann", "4111"}}
	v := &box[[]streamingOf[payCard]]{[]streamingOf[payCard]{one, one}}
	assertBothEncode(t, `{"V":[{"Holder":"ann","card.no":"***"},{"Holder":"ann","card.no":"***"}]}`, v, ecmajson.MaskTag("log"))
	assertBothEncode(t, `{"Holder":"ann"}`, one, ecmajson.View("log"))
}
