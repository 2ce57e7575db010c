package fuzz_test

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

//go:embed testdata/prelude.js
var prelude string

// askNode evaluates a fixed expression, which may use the prelude and the Buffer named input.
// To run code that varies, pass it as the input of eval.
func askNode(t *testing.T, node *oracle.Process, expression, input string) string {
	t.Helper()
	answer, err := node.Call("(() => {"+prelude+"return input => "+expression+"})()", []byte(input))
	require.NoError(t, err, "%s", input)
	return string(answer)
}

// evalInNode evaluates an expression that may use the prelude.
func evalInNode(t *testing.T, node *oracle.Process, expression string) string {
	t.Helper()
	return askNode(t, node, "eval(String(input))", expression)
}

// spell returns an ASCII JavaScript literal for the string that text, in WTF-8, stands for.
func spell(text string) string {
	literal := []byte{'"'}
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case len(text) >= 3 && text[0] == 0xed && text[1]&0xe0 == 0xa0 && text[2]&0xc0 == 0x80:
			literal, size = fmt.Appendf(literal, `\u%04x`, 0xd000|rune(text[1]&0x3f)<<6|rune(text[2]&0x3f)), 3
		case ' ' <= r && r <= '~' && r != '"' && r != '\\':
			literal = append(literal, byte(r))
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				literal = fmt.Appendf(literal, `\u%04x`, unit)
			}
		}
		text = text[size:]
	}
	return string(literal) + `"`
}

// describe returns an exact JavaScript expression for a primitive, and the kind of anything else.
func describe(value any) string {
	switch v := value.(type) {
	case nil:
		return "null"
	case bool:
		return fmt.Sprint(v)
	case string:
		return spell(v)
	case int:
		return describe(float64(v))
	case json.Number:
		f, _ := v.Float64() // out of range is an infinity, as in JavaScript
		return describe(f)
	case float64:
		if math.IsNaN(v) {
			return "NaN"
		}
		return fmt.Sprintf(`float("%016x")`, math.Float64bits(v))
	case func():
		return "function"
	case []any:
		return "array"
	}
	if value == ecmajson.Undefined {
		return "undefined"
	}
	return "object"
}

// dump spells out a result of Parse. Unlike Stringify it tells -0 from 0, and Undefined and infinities from null.
func dump(value any) string {
	var text strings.Builder
	switch v := value.(type) {
	case []any:
		for _, element := range v {
			text.WriteString(dump(element) + ",")
		}
		return "[" + text.String() + "]"
	case *ecmajson.Object:
		for key, member := range v.All() {
			text.WriteString(spell(key) + ":" + dump(member) + ",")
		}
		return "{" + text.String() + "}"
	default:
		return describe(v)
	}
}
