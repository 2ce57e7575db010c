package frameworks

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/stretchr/testify/require"
)

// fetchWritten returns what a client gets from WriteJSON, and WriteJSON's error.
func fetchWritten(t *testing.T, config *ecmajson.Config, v any) (reply, error) {
	t.Helper()
	result := make(chan error, 1)
	url := serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		result <- WriteJSON(w, config, http.StatusCreated, v)
	}))
	got := get(t, url)
	return got, <-result
}

func TestWriteJSONWithGoRules(t *testing.T) {
	want, err := json.Marshal(sampleOrder)
	require.NoError(t, err)
	got, err := fetchWritten(t, ecmajson.Std(), sampleOrder)
	require.NoError(t, err)
	require.Equal(t, reply{http.StatusCreated, "application/json", string(want)}, got)
}

func TestWriteJSONWithJavaScriptRules(t *testing.T) {
	got, err := fetchWritten(t, ecmajson.JS(), sampleOrder)
	require.NoError(t, err)
	require.Equal(t, reply{http.StatusCreated, "application/json", javaScriptText(t, "")}, got)
}

func TestWriteJSONFailsBeforeItWrites(t *testing.T) {
	got, err := fetchWritten(t, ecmajson.Std(), unencodable)
	require.ErrorAs(t, err, new(*json.UnsupportedTypeError))
	require.Equal(t, http.StatusInternalServerError, got.status)
	require.NotContains(t, got.body, "secret")
}
