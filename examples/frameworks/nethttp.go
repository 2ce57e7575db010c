package frameworks

import (
	"net/http"

	"github.com/ecmajson/ecmajson"
)

// WriteJSON replies with v. It encodes first, so that a value that cannot be
// encoded gets status 500 and not half a body. The error is for your log and
// not for the client, because it may name keys of v.
func WriteJSON(w http.ResponseWriter, config *ecmajson.Config, status int, v any) error {
	body, err := config.Marshal(v)
	if err != nil {
		http.Error(w, "Internal Server Error", http.StatusInternalServerError)
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, err = w.Write(body)
	return err
}
