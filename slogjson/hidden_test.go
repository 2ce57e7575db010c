package slogjson_test

import (
	"encoding/json"
	"log/slog"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

type (
	hiddenValuer struct {
		valuer `log:"secret"`
		N      int
	}
	hiddenError struct {
		error `log:"secret"`
	}
	hiddenToJSON struct {
		token `log:"secret"`
	}
	ownValuer struct {
		valuer `log:"secret"`
	}
	token string

	maybe[T any] struct{ value T }
)

func (t token) ToJSON(string) (any, error)      { return string(t), nil }
func (ownValuer) LogValue() slog.Value          { return slog.StringValue("own") }
func (m maybe[T]) MarshalJSON() ([]byte, error) { return json.Marshal(m.value) }

func TestAMethodThatIsPromotedFromAHiddenFieldIsNotCalled(t *testing.T) {
	hidden := hiddenValuer{valuer: valuer{slog.StringValue(secret)}}
	mask, view := ecmajson.MaskTag("log"), ecmajson.View("log", "public")
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		for _, v := range []any{hidden, &hidden, struct{ *hiddenValuer }{&hidden}, valuer{slog.AnyValue(hidden)}, hiddenError{pinError{secret}}, hiddenToJSON{secret}} {
			for _, nested := range (options{nil, slogjson.Nested()}) {
				assert.Equal(t, `"v":"***","g":{"v":"***"}`, attrsOf(t, options{route, nested, mask}, "v", v, slog.Group("g", "v", v)), "%T", v)
				assert.Equal(t, `"n":1`, attrsOf(t, options{route, view, nested}, "v", v, "n", 1), "%T", v)
			}
			inside := []any{v, slog.AnyValue(v), slog.Any("k", v), map[string]any{"k": v}}
			assert.Equal(t, `"v":["***","***",{"k":"***"},{"k":"***"}]`, attrsOf(t, options{route, slogjson.Nested(), mask}, "v", inside), "%T", v)
			assert.NotContains(t, attrsOf(t, options{route, mask}, "v", inside), secret)
			assert.Contains(t, attrsOf(t, options{route, ecmajson.MaskTag("other")}, "v", v), secret)
		}
		errorWithToJSON := struct {
			hiddenToJSON
			pinError
		}{hiddenToJSON: hiddenToJSON{secret}}
		assert.Equal(t, `"v":["***","own"],"o":"own"`, attrsOf(t, options{route, slogjson.Nested(), mask}, "v", []any{errorWithToJSON, ownValuer{}}, "o", &ownValuer{hidden.valuer}))
	})
}

type endlessValuer struct{}

func (e endlessValuer) LogValue() slog.Value { return slog.AnyValue(e) }

func TestAnEndlessChainOfValuersIsReportedAsBySlog(t *testing.T) {
	want := `"v":"` + slog.AnyValue(endlessValuer{}).Resolve().String() + `"`
	assert.Equal(t, want, attrsOf(t, options{ecmajson.MaskTag("log")}, "v", endlessValuer{}))
}

func TestAGenericWrapperShowsNoHiddenField(t *testing.T) {
	v := maybe[account]{account{Name: "ann", Password: secret}}
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		for _, nested := range (options{nil, slogjson.Nested()}) {
			assert.Equal(t, `"v":{"name":"ann","password":"***","a":null}`, attrsOf(t, options{route, nested, ecmajson.MaskTag("log")}, "v", v))
		}
	})
}
