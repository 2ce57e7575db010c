//go:build cgo && (go1.28 || (go1.27 && goexperiment.jsonv2))

package incomplete

import (
	"encoding/json/jsontext"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

type (
	withStream     Handle
	twinWithStream twin
)

func (h *withStream) MarshalJSONTo(encoder *jsontext.Encoder) error {
	return encoder.WriteToken(jsontext.Int(int64(Number((*Handle)(h)))))
}

func (g *twinWithStream) MarshalJSONTo(encoder *jsontext.Encoder) error {
	return encoder.WriteToken(jsontext.Int(int64(twinNumber((*twin)(g)))))
}

func TestMarshalJSONTo(t *testing.T) {
	for _, h := range []*Handle{nil, Open(2)} {
		assertLikeTwins(t, placements((*withStream)(h)), placements((*twinWithStream)(twinOf(h))))
	}
}

func TestPointersAsMapKeysOfGo127(t *testing.T) {
	assertLikeTwins(t,
		[]any{map[*withAppend]int{(*withAppend)(Open(1)): 1}, map[any]int{(*withText)(Open(2)): 1}},
		[]any{map[*twinWithAppend]int{{1}: 1}, map[any]int{&twinWithText{2}: 1}})
}

func TestAPointerWithoutTextIsRefusedAsAKey(t *testing.T) {
	for _, v := range []any{map[*Handle]int{Open(1): 1}, map[any]int{Open(1): 1}, map[*withJSON]int{(*withJSON)(Open(1)): 1}} {
		_, err := ecmajson.Marshal(v)
		assert.Error(t, err, "a %T", v)
	}
}
