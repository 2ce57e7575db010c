package compare

import (
	"fmt"
	"regexp"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

var (
	rounded = ecmajson.BigInts(ecmajson.BigIntRound)

	js             = ecmajson.JS(rounded)
	jsHooked       = ecmajson.JS(rounded, Identity)
	jsSpaced       = ecmajson.JS(rounded, ecmajson.Space(2))
	jsSpacedHooked = ecmajson.JS(rounded, ecmajson.Space(2), Identity)

	mayHoldBigInteger = regexp.MustCompile(`[^.\d]\d{16}|^\d{16}`)
)

// RoundTrip returns JSON.stringify(JSON.parse(text)), or the SyntaxError that Node throws.
func RoundTrip(node *oracle.Process, text string) (string, error) {
	result, err := node.Call(`text => JSON.stringify(JSON.parse(text))`, []byte(text))
	return string(result), err
}

// Law checks that Stringify(v) is JSON.stringify(JSON.parse(Marshal(v))), taking Marshal
// from encoding/json and the rest from Node. It returns an error that describes the first difference.
// Big integers apart, v must hold none of the law's exceptions that encoding/json can write.
func Law(node *oracle.Process, v any) error {
	marshaled := Standard(v)
	if marshaled.ErrorType == "*json.MarshalerError" {
		return checkRefused(v, marshaled)
	}
	if marshaled.Failed() {
		return nil // The law says nothing of NaN, funcs and the like.
	}
	compact, err := RoundTrip(node, marshaled.Text)
	if err != nil {
		return err
	}
	spaced, err := node.Call(`text => JSON.stringify(JSON.parse(text), null, 2)`, []byte(marshaled.Text))
	if err != nil {
		return err
	}
	checks := []check{
		{"JS()", Outcome{Text: compact}, observeCause(js, v)},
		{"JS(Identity)", Outcome{Text: compact}, observeCause(jsHooked, v)},
		{"JS(Space)", Outcome{Text: string(spaced)}, observeCause(jsSpaced, v)},
		{"JS(Space, Identity)", Outcome{Text: string(spaced)}, observeCause(jsSpacedHooked, v)},
	}
	if !mayHoldBigInteger.MatchString(marshaled.Text) {
		checks = append(checks, check{"Stringify", Outcome{Text: compact}, Observe(func() ([]byte, error) {
			text, err := ecmajson.Stringify(v)
			return []byte(text), err
		})})
	}
	return firstDifference(checks)
}

// checkRefused accepts any failure, since another order of keys may meet another fault first.
func checkRefused(v any, marshaled Outcome) error {
	for _, config := range []*ecmajson.Config{js, jsHooked} {
		if got := observeCause(config, v); !got.Failed() {
			return fmt.Errorf("JS gives %q, where encoding/json fails with %q", got.Text, marshaled.Error)
		}
	}
	return nil
}
