package recode

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// hexValues gives each hexadecimal digit its value, and -1 to any other byte.
var hexValues = func() (values [256]int8) {
	for c := range values {
		values[c] = -1
	}
	for value := range int8(16) {
		values["0123456789abcdef"[value]], values["0123456789ABCDEF"[value]] = value, value
	}
	return values
}()

const (
	unitEscape     = '\\' | 'u'<<8
	unitEscapeSize = len(`\u0000`)
)

// unitOf reads the four digits of the escape that starts word. The result is negative
// if one of them is wrong.
func unitOf(word uint64) rune {
	return rune(hexValues[byte(word>>16)])<<12 | rune(hexValues[byte(word>>24)])<<8 |
		rune(hexValues[byte(word>>32)])<<4 | rune(hexValues[byte(word>>40)])
}

// escapes writes one or more escapes in a row. It takes the common ones itself, and
// leaves the others to escape.
func (e *Encoder) escapes(at, to int) (int, int) {
	e.respelled = true
	if e.options.Verbatim {
		return e.copyEscape(at, to)
	}
	for {
		word := e.wordAt(at)
		if uint16(word) != unitEscape {
			if byte(word) != '\\' {
				return at, to
			}
			switch byte(word >> 8) {
			case '"', '\\', 'b', 'f', 'n', 'r', 't':
				e.putWord(to, word)
				at, to = at+2, to+2
			case '/':
				e.putWord(to, '/')
				at, to = at+2, to+1
			default:
				return e.escape(at, to)
			}
			continue
		}
		switch r := unitOf(word); {
		case e.options.Escapes.ASCII:
			return e.escape(at, to)
		case r >= 0x800 && !utf16.IsSurrogate(r) && r|1 != '\u2029':
			e.putWord(to, uint64(0x8080e0|r>>12|r<<2&0x3f00|r<<16&0x3f0000))
			at, to = at+unitEscapeSize, to+3
		case r >= utf8.RuneSelf && r < 0x800:
			e.putWord(to, uint64(0x80c0|r>>6|r<<8&0x3f00))
			at, to = at+unitEscapeSize, to+2
		case r >= ' ' && r < utf8.RuneSelf && r != '"' && r != '\\' && !e.options.Escapes.HTML:
			e.putWord(to, uint64(r))
			at, to = at+unitEscapeSize, to+1
		default:
			second := e.wordAt(at + unitEscapeSize)
			r = utf16.DecodeRune(r, unitOf(second))
			if r == utf8.RuneError || uint16(second) != unitEscape {
				return e.escape(at, to)
			}
			at, to = at+2*unitEscapeSize, to+utf8.EncodeRune(e.out[to:], r)
		}
	}
}

// escape is the general rule for one escape, or for two that make a surrogate pair.
func (e *Encoder) escape(at, to int) (int, int) {
	r, next := e.readEscape(at, at, to)
	if r < 0 {
		return e.malformed(next, parse.WantEscape)
	}
	if utf16.IsSurrogate(r) {
		if next == len(e.text) {
			e.more(at, to)
		}
		if e.byteAt(next) == '\\' {
			low, after := e.readEscape(next, at, to)
			if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
				r, next = pair, after
			}
		}
	}
	if utf16.IsSurrogate(r) && e.options.Canonical && !e.hidden {
		e.refuse(LoneSurrogate, at)
	}
	e.repaired = wire.AppendWTF8(e.repaired[:0], r)
	return next, e.resume(next, e.options.Quoter.AppendContent(e.out[:to], wire.View(e.repaired)))
}

// copyEscape checks one escape, and writes it as it is spelled.
func (e *Encoder) copyEscape(at, to int) (int, int) {
	unit, next := e.readEscape(at, at, to)
	if unit < 0 {
		return e.malformed(next, parse.WantEscape)
	}
	e.putWord(to, e.wordAt(at))
	return next, to + next - at
}

// readEscape is wire.ReadEscape that asks for more text when it runs out.
func (e *Encoder) readEscape(backslash, at, to int) (unit rune, next int) {
	for {
		unit, next = wire.ReadEscape(e.text, backslash)
		if unit >= 0 || next < len(e.text) || !e.more(at, to) {
			return unit, next
		}
	}
}
