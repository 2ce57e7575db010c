// Package compare holds the library's output to its two oracles, encoding/json and Node.js.
package compare

import (
	"encoding/json"
	"fmt"
	"regexp"
	"runtime"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/dialect"
)

// An Outcome is all that a caller can see of one attempt to encode.
type Outcome struct {
	Text      string
	ErrorType string
	Error     string
	Panic     string
}

// runtimePanic stands for every runtime panic, whose wording depends on how a method was reached.
const runtimePanic = "a runtime error"

// badKeyPosition matches a stated difference: Go 1.27 says where it met a map key that has no name, and ecmajson does not.
var badKeyPosition = regexp.MustCompile(`(member name must be a string)( within "(?:[^"\\]|\\.)*")?( after offset \d+)?`)

// Observe runs encode and records what came of it.
func Observe(encode func() ([]byte, error)) (outcome Outcome) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case runtime.Error:
			outcome = Outcome{Panic: runtimePanic}
		default:
			outcome = Outcome{Panic: fmt.Sprint(cause)}
		}
	}()
	text, err := encode()
	if err != nil {
		return Outcome{Text: string(text), ErrorType: fmt.Sprintf("%T", err), Error: badKeyPosition.ReplaceAllString(err.Error(), "$1")}
	}
	return Outcome{Text: string(text)}
}

// Failed reports whether the attempt ended in an error or a panic.
func (o Outcome) Failed() bool { return o.ErrorType != "" || o.Panic != "" }

// observeCause records what config makes of v, with an error taken out of its PathError.
func observeCause(config *ecmajson.Config, v any) Outcome {
	return Observe(func() ([]byte, error) {
		text, err := config.Marshal(v)
		if wrapper, ok := err.(*ecmajson.PathError); ok {
			return text, dialect.Unwrapped(wrapper.Err) // a Config keeps the cause of a key's error, as stated
		}
		if err != nil {
			return text, fmt.Errorf("not a PathError: %w", err)
		}
		return text, nil
	})
}

// Identity is a replacer that returns what it was given. It must change no byte,
// but it sends a value down the hooked walk instead of the compiled one.
var Identity = ecmajson.Replacer(func(_ any, _ string, value any) (any, error) { return value, nil })

// RepeatsKey reports whether text is JSON in which an object has two members of one name.
// That is the one case in which [Identity] may change the bytes.
func RepeatsKey(text string) bool {
	if !json.Valid([]byte(text)) {
		return false
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	return valueRepeatsKey(decoder)
}

func valueRepeatsKey(decoder *json.Decoder) bool {
	opening, _ := decoder.Token()
	if _, ok := opening.(json.Delim); !ok {
		return false
	}
	seen := map[json.Token]bool{}
	for decoder.More() {
		if opening == json.Delim('{') {
			key, _ := decoder.Token()
			if seen[key] {
				return true
			}
			seen[key] = true
		}
		if valueRepeatsKey(decoder) {
			return true
		}
	}
	_, _ = decoder.Token()
	return false
}
