package main

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Minified JSON is one long line, so a message shows only this many characters of it.
const (
	charsBeforeFault = 40
	charsFromFault   = 30
	charsInMessage   = 40
)

const ellipsis = "..."

// showExcerpt returns two lines, each after a newline: the text around offset, and
// a caret that points at it. For a blank line it returns nothing.
func showExcerpt(text string, offset int) string {
	before, after := lastLine(text[:offset]), firstLine(text[offset:])
	if isBlank(before) && isBlank(after) {
		return ""
	}
	before = visible(keepLast(before, charsBeforeFault))
	after = visible(keepFirst(after, charsFromFault))
	return fmt.Sprintf("\n    %s%s\n    %s^", before, after, strings.Repeat(" ", displayWidth(before)))
}

// shorten cuts a key or a number to a length that fits in a message.
func shorten(text string) string { return keepFirst(text, charsInMessage) }

func keepFirst(text string, chars int) string {
	for at := range text {
		chars--
		if chars < 0 {
			return text[:at] + ellipsis
		}
	}
	return text
}

func keepLast(text string, chars int) string {
	start := len(text)
	for range chars {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start == 0 {
		return text
	}
	return ellipsis + text[start:]
}

// visible spells out what a terminal would hide or obey: invalid bytes,
// control characters and unusual spaces.
func visible(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, "<%02X>", text[0])
		case r == '\t':
			b.WriteByte(' ')
		case !unicode.IsPrint(r):
			fmt.Fprintf(&b, "<%U>", r)
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}

// doubleWidth holds the main blocks that a terminal draws in two cells.
var doubleWidth = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x1100, Hi: 0x115F, Stride: 1}, // Hangul jamo
		{Lo: 0x2E80, Hi: 0xA4CF, Stride: 1}, // CJK radicals to Yi
		{Lo: 0xAC00, Hi: 0xD7A3, Stride: 1}, // Hangul syllables
		{Lo: 0xF900, Hi: 0xFAFF, Stride: 1}, // CJK compatibility ideographs
		{Lo: 0xFF01, Hi: 0xFF60, Stride: 1}, // fullwidth forms
	},
	R32: []unicode.Range32{
		{Lo: 0x1F300, Hi: 0x1FAFF, Stride: 1}, // emoji
		{Lo: 0x20000, Hi: 0x3FFFD, Stride: 1}, // CJK extensions
	},
}

// displayWidth estimates the terminal cells that text takes.
func displayWidth(text string) int {
	width := 0
	for _, r := range text {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Me): // A combining mark is drawn on the character before it.
		case unicode.Is(doubleWidth, r):
			width += 2
		default:
			width++
		}
	}
	return width
}
