package frameworks

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"errors"

	"github.com/ecmajson/ecmajson"
)

// ErrBadSignature means that a body is not the one that was signed.
var ErrBadSignature = errors.New("webhook: the signature does not match the body")

// JSON.parse rounds an integer above 2^53, and the other side would then hash
// other digits. Such integers are therefore sent as strings.
var webhookJSON = ecmajson.JS(ecmajson.BigInts(ecmajson.BigIntString))

// Sign returns the body to send for event, and its signature.
func Sign(secret []byte, event any) (body []byte, signature string, err error) {
	body, err = webhookJSON.Marshal(event)
	if err != nil {
		return nil, "", err
	}
	return body, hexHMAC(secret, body), nil
}

// Verify checks a signature over JSON.stringify of the parsed body, and returns
// the text that was signed. Decode that text and not the body, which may hold
// unsigned data, such as the first value of a repeated key.
func Verify(secret, body []byte, signature string) (signed []byte, err error) {
	event, err := ecmajson.Parse(body)
	if err != nil {
		return nil, err
	}
	signed, want, err := Sign(secret, event)
	if err != nil {
		return nil, err
	}
	if !hmac.Equal([]byte(signature), []byte(want)) {
		return nil, ErrBadSignature
	}
	return signed, nil
}

func hexHMAC(secret, text []byte) string {
	mac := hmac.New(sha256.New, secret)
	mac.Write(text)
	return hex.EncodeToString(mac.Sum(nil))
}
