package fuzz_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"unicode"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

var asciiOnly = ecmajson.EscapeNonASCII(true)

// escapedPastTilde is the general rule for EscapeNonASCII, over a finished text.
func escapedPastTilde(text string) string {
	var escaped strings.Builder
	for _, r := range string(parse.AppendRepaired(nil, text)) {
		if r <= '~' {
			escaped.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&escaped, `\u%04x`, unit)
		}
	}
	return escaped.String()
}

// FuzzEscapeNonASCII checks that the option escapes all that it must and changes nothing else.
func FuzzEscapeNonASCII(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{s.AnyString(), drawText(s), s.Bytes(2 * choiceBytes)} })
	f.Fuzz(func(t *testing.T, content, text string, choices []byte) {
		s := draw.From(choices)
		// The limits on bytes count the escapes, and a gap is never escaped.
		limits := drawLimits(s, 0)
		limits.Bytes = 0
		plain := drawSetup(s).with(ecmajson.EscapeNonASCII(false), "EscapeNonASCII[false]").with(ecmajson.MaxBytes(0), "MaxBytes[0]")
		plain = plain.with(ecmajson.Space(s.Below(3)), "Space")
		if plain.has("Abridge") {
			plain = plain.abridged(limits)
		}
		raw, _ := ecmajson.RawJSON(`"` + content + `"`)
		carrier := struct {
			Value  string `json:"é😀"`
			Quoted string `json:",string"`
			List   []string
			Map    map[string]string
		}{content, content, []string{"a?", content, "b"}, map[string]string{content: content}}
		shared := map[string]any{content: &carrier, "z": &carrier}
		for _, v := range []any{drawSubject(s), shared, raw, verbatim(`"` + content + `"`), verbatim(text), []json.RawMessage{json.RawMessage(text)}} {
			for _, hook := range []ecmajson.Option{nil, compare.Identity} {
				want, got := marshalOutcome(plain.config(hook), v), requireConfigAgrees(t, plain, plain.config(hook, asciiOnly), v)
				if !plain.has("Canonical") {
					want.Text = escapedPastTilde(want.Text)
				}
				if want.Error != got.Error && strings.Contains(want.Error, "offset") { // which counts the escapes
					want.Error = got.Error
				}
				require.Equal(t, want, got, "%v, a %T, with a replacer: %t", plain, v, hook != nil)
			}
		}
	})
}

const pythonDumps = `
import json, sys
for line in sys.stdin:
    print(json.dumps(bytes.fromhex(line).decode("utf-8", "surrogatepass")))
`

func TestEscapeNonASCIIEqualsPython(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("this test runs python3:", err)
	}
	// Every character comes once, and each surrogate too.
	var texts []string
	stride := rune(64)
	if testing.Short() {
		stride *= 61
	}
	for first := rune(0); first <= unicode.MaxRune; first += stride {
		var text []byte
		for r := first; r < min(first+64, unicode.MaxRune+1); r++ {
			text = wire.AppendWTF8(text, r)
		}
		texts = append(texts, string(text))
	}
	for number := range 4 * caseCount() {
		s := caseSource(number)
		texts = append(texts, s.ValidString()+draw.Pick(s, "", "", "?", "\xed\xa0\xbd", "\xed\xb8\x80")+s.ValidString())
	}
	texts = append(texts, strings.Repeat("é😀\x7f€x", wire.PieceSize))

	var input strings.Builder
	for _, text := range texts {
		input.WriteString(hex.EncodeToString([]byte(text)) + "\n")
	}
	python := exec.Command("python3", "-c", pythonDumps)
	python.Stdin = strings.NewReader(input.String())
	output, err := python.Output()
	require.NoError(t, err)
	dumped := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(output), "\r", "")), "\n")
	require.Len(t, dumped, len(texts))

	js, std := ecmajson.JS(asciiOnly), ecmajson.Std(asciiOnly, ecmajson.EscapeHTML(false))
	for i, text := range texts {
		want := compare.Outcome{Text: dumped[i]}
		require.Equal(t, want, marshalOutcome(js, text), "%q", text)
		require.Equal(t, want, marshalOutcome(js, verbatim(dumped[i])), "%q", text)
		if strings.ToValidUTF8(text, "") == text { // Go's rules take a surrogate for invalid bytes.
			require.Equal(t, want, marshalOutcome(std, text), "%q", text)
			require.Equal(t, want, marshalOutcome(std, verbatim(stringify(t, text))), "%q", text)
		}
	}
}
