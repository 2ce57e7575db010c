//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	jsonv2 "encoding/json/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// The manual gives this way back.
func TestJSONv2ReadsEachStyleOfNames(t *testing.T) {
	type user struct {
		UserID, IPv6Addr, Max_age int //nolint:revive,staticcheck // the name is the point
		MaxWait                   time.Duration
		KeyID                     [2]byte
	}
	want := user{1, 2, 3, time.Second, [2]byte{4, 5}}
	for _, style := range []ecmajson.NameStyle{ecmajson.SnakeCase, ecmajson.KebabCase, ecmajson.CamelCase} {
		var got user
		text := mustStringify(t, want, ecmajson.Names(style))
		require.NoError(t, jsonv2.Unmarshal([]byte(text), &got, ecmajson.DefaultOptionsV1(), ecmajson.MatchCaseSensitiveDelimiter(false)))
		assert.Equal(t, want, got)
	}
}

func TestTagsReachASpreadField(t *testing.T) {
	v := struct {
		UserID int
		Extra  map[string]any `json:",embed" log:"secret" groups:"admin"`
	}{1, map[string]any{"ApiKey": func() {}}}
	assertEncodes(t, `{"user_id":1,"ApiKey":"***"}`, ecmajson.Std, v, snakeCase, ecmajson.MaskTag("log"))
	assertEncodes(t, `{"UserID":1}`, ecmajson.Std, v, ecmajson.View("groups"))
}
