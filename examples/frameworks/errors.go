package frameworks

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/ecmajson/ecmajson"
)

// hideData returns an error whose message is safe to send to a client. To log
// the place of the fault, get the *ecmajson.PathError from it with errors.As.
func hideData(err error) error {
	if pathErr, ok := errors.AsType[*ecmajson.PathError](err); ok {
		return encodingError{pathErr}
	}
	return err
}

type encodingError struct{ cause *ecmajson.PathError }

func (e encodingError) Unwrap() error { return e.cause }

// Error has the words of encoding/json for the causes that quote no data.
func (e encodingError) Error() string {
	switch cause := e.cause.Err.(type) {
	case *json.UnsupportedTypeError:
		return cause.Error()
	case *json.UnsupportedValueError:
		if slices.Contains([]string{"NaN", "+Inf", "-Inf"}, cause.Str) {
			return cause.Error()
		}
	}
	return "json: the value cannot be encoded"
}
