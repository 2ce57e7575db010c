package main

import (
	"encoding/binary"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func pack(order binary.ByteOrder, units any) string {
	packed, err := binary.Append(nil, order, units)
	if err != nil {
		panic(err)
	}
	return string(packed)
}

func asIs(text string) string    { return text }
func utf16LE(text string) string { return pack(binary.LittleEndian, utf16.Encode([]rune(text))) }
func utf16BE(text string) string { return pack(binary.BigEndian, utf16.Encode([]rune(text))) }
func utf32LE(text string) string { return pack(binary.LittleEndian, []rune(text)) }
func utf32BE(text string) string { return pack(binary.BigEndian, []rune(text)) }

// savedForms gives text in every encoding, with and without a mark, with either line end.
func savedForms(text string) map[string]string {
	encodings := map[string]func(string) string{
		"UTF-8": asIs, "UTF-16LE": utf16LE, "UTF-16BE": utf16BE, "UTF-32LE": utf32LE, "UTF-32BE": utf32BE,
	}
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	forms := map[string]string{}
	for name, encode := range encodings {
		forms[name] = encode(text)
		forms[name+", mark"] = encode("\ufeff" + text)
		forms[name+", CRLF"] = encode(crlf)
		forms[name+", mark, CRLF"] = encode("\ufeff" + crlf)
	}
	return forms
}

func TestSavedFormsReadAlike(t *testing.T) {
	// Each is already as JSON.stringify writes it. U+4E00 has a zero byte in UTF-16.
	for _, text := range []string{`7`, `42`, `"一"`, "[\"é€😀\ufeff\ufffd\"]", `"` + strings.Repeat("€😀", bufferSize/4) + `"`} {
		for form, saved := range savedForms(text) {
			assert.Equal(t, printed(text+"\n"), invoke(saved), form)
		}
	}
}

func TestSavedFormsOfLinesReadAlike(t *testing.T) {
	// In UTF-16, U+010A and U+0A0A hold the byte of a newline.
	for form, saved := range savedForms("\n\"\u010a\"\n\n  \n[\"\u0a0a😀\"]\n") {
		var stdout strings.Builder
		status := run([]string{"-lines"}, iotest.OneByteReader(strings.NewReader(saved)), &stdout, &stdout)
		assert.Equal(t, exitOK, status, form)
		assert.Equal(t, "\"\u010a\"\n[\"\u0a0a😀\"]\n", stdout.String(), form)
	}
}

func TestJoinedFilesOfLinesKeepTheirMarks(t *testing.T) {
	require.Equal(t, printed("1\n2\n"), invoke("\ufeff1\r\n\ufeff2\r\n", "-lines"))
}

func TestPlacesCountDecodedCharacters(t *testing.T) {
	for text, place := range map[string]string{
		`["é😀", ?]`:           "<stdin>:1:8: ",
		"[\n1,\n\"é😀\", ?]\n": "<stdin>:3:7: ",
	} {
		for form, saved := range savedForms(text) {
			t.Run(form, func(t *testing.T) { requireError(t, invoke(saved), place) })
		}
	}
}

func TestUndecodableTextIsRefused(t *testing.T) {
	const start = "1\n\"é"
	for name, tc := range map[string]struct{ input, cause string }{
		"Windows-1252":        {start + "\xe9\"", "not UTF-8: byte 0xE9"},
		"Shift JIS":           {start + "\x93\xfa\x96\x7b\"", "not UTF-8: byte 0x93"},
		"surrogate in UTF-8":  {start + "\xed\xa0\x80\"", "not UTF-8: byte 0xED"},
		"UTF-8 cut short":     {start + "\xe2\x82", "not UTF-8: byte 0xE2"},
		"lone high surrogate": {utf16BE(start) + "\xd8\x3d" + utf16BE(`"`), "0xD83D is half of a UTF-16BE surrogate pair"},
		"lone low surrogate":  {utf16LE(start) + "\x00\xde" + utf16LE(`"`), "0xDE00 is half of a UTF-16LE surrogate pair"},
		"pair cut short":      {utf16BE(start) + "\xd8\x3d", "0xD83D is half"},
		"odd length":          {utf16LE(start) + `"`, "ends in the middle of a UTF-16LE character"},
		"past Unicode":        {utf32BE(start) + "\xff\x11\x00\x00", "0xFF110000 is not a character of UTF-32BE"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, got := range []result{invoke(tc.input), invoke(tc.input, "-lines")} {
				requireError(t, got, "<stdin>:2:3: ")
				require.Contains(t, got.stderr, tc.cause)
			}
		})
	}
}

func TestARealReplacementCharacterIsNotTheFault(t *testing.T) {
	requireError(t, invoke("\"\ufffd\xe9\""), "<stdin>:1:3: the text is not UTF-8: byte 0xE9")
}
