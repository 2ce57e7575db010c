package ecmajson_test

import (
	"encoding/json"
	"math"
	"testing"
)

type appendsText struct{ N int }

func (appendsText) AppendText(dst []byte) ([]byte, error) { return append(dst, "<appended>"...), nil }

type appendsAndMarshalsText struct{ appendsText }

func (appendsAndMarshalsText) MarshalText() ([]byte, error) { return []byte("marshaled"), nil }

type failsToAppend struct{}

func (failsToAppend) AppendText(dst []byte) ([]byte, error) { return dst, errHook }

type decodesOnly string

func (*decodesOnly) UnmarshalText([]byte) error { return nil }

// Go 1.26 and Go 1.27 disagree on each of these, and either must be followed.
func TestMarshalFollowsTheToolchain(t *testing.T) {
	beside := func(tag string, v any) any { return structOf(member{"A", "", 1}, member{"V", tag, v}) }
	assertAllLikeEncodingJSON(t, map[string]any{
		"invalid UTF-8":               "a\xffb",
		"a surrogate in WTF-8":        "\xed\xa0\x80",
		"AppendText":                  appendsText{},
		"AppendText and MarshalText":  appendsAndMarshalsText{},
		"AppendText of a key":         map[appendsAndMarshalsText]int{{}: 1},
		"failing AppendText":          failsToAppend{},
		"float keys":                  map[float64]int{1.5: 1, 10: 2, 9: 3, 1e21: 4},
		"float32 keys":                map[float32]int{0.1: 1},
		"NaN key":                     map[float64]int{math.NaN(): 1},
		"interface keys":              map[any]int{"b": 1, 2: 2, logLevel(3): 3},
		"interface keys of no use":    map[any]int{leaf{}: 1},
		"embed a struct":              beside(",embed", leaf{2}),
		"embed a pointer":             beside(",embed", &leaf{2}),
		"embed a nil pointer":         beside(",embed", (*leaf)(nil)),
		"embed a map":                 beside(",embed", map[string]int{"z": 2, "<b>": 3}),
		"embed a nil map":             beside(",embed", map[string]int(nil)),
		"embed a RawMessage":          beside(",embed", json.RawMessage(`{"z": 2}`)),
		"embed a number":              beside(",embed", 2),
		"embed with a name":           beside("name,embed", leaf{2}),
		"inline":                      beside(",inline", leaf{2}),
		"format":                      tagged(",format:hex", []byte{1}),
		"apostrophe in a name":        tagged("it's", 1),
		"symbol in a name":            tagged("a€", 1),
		"type in a MarshalerError":    failingJSON{},
		"U+2028 from a marshaler":     verbatim("\"\u2028\""),
		"keys that only decode":       map[decodesOnly]int{"\xff": 1, "😀": 2},
		"text keys of invalid UTF-8":  map[textual]int{{"\xff"}: 1, {"😀"}: 2},
		"plain keys of invalid UTF-8": map[string]int{"\xff": 1, "😀": 2},
	})
}
