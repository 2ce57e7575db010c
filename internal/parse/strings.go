package parse

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// String reads the JSON string whose opening quote is text[at], and returns the
// position after it. ok is false if the string is malformed.
func String(text string, at int) (s string, next int, ok bool) {
	p := parser{text: text, at: at}
	s = p.string()
	return s, p.at, p.err == nil
}

// string reads a string. If that has no escape and no invalid byte, the result is a
// slice of the text and not a copy.
func (p *parser) string() string {
	start := p.at + 1
	end := wire.SkipPlain(p.text, start, false)
	if end < len(p.text) && p.text[end] == '"' {
		p.at = end + 1
		return p.text[start:end]
	}
	b := p.scratch[:0]
	for {
		if end < len(p.text) && p.text[end] >= utf8.RuneSelf {
			end = wire.SkipUnescaped(p.text, end)
		}
		run := p.text[start:end]
		p.at = end
		switch {
		case end == len(p.text) || p.text[end] < ' ':
			p.unexpected(WantStringEnd)
			return ""
		case p.text[end] == '"':
			p.at++
			if len(b) == 0 && utf8.ValidString(run) {
				return run
			}
			p.scratch = p.appendRun(b, run)
			return wire.CloneText(wire.View(p.scratch))
		}
		b = p.escapes(p.appendRun(b, run))
		if p.err != nil {
			return ""
		}
		start, end = p.at, wire.SkipPlain(p.text, p.at, false)
	}
}

// escapes appends the characters of one or more escapes in a row.
func (p *parser) escapes(b []byte) []byte {
	for p.at < len(p.text) && p.text[p.at] == '\\' {
		r, next := wire.ReadEscape(p.text, p.at)
		if r < 0 {
			p.at = next
			p.unexpected(WantEscape)
			return b
		}
		if utf16.IsSurrogate(r) {
			r, next = JoinSurrogates(r, p.text, next)
		}
		b, p.at = wire.AppendWTF8(b, r), next
	}
	return b
}

// JoinSurrogates returns the character that first makes with an escape at text[at], and
// the position after that escape. If they are no pair, it returns first and at.
func JoinSurrogates(first rune, text string, at int) (r rune, next int) {
	if strings.HasPrefix(text[at:], `\u`) {
		second, after := wire.ReadEscape(text, at)
		pair := utf16.DecodeRune(first, second)
		if pair != utf8.RuneError {
			return pair, after
		}
	}
	return first, at
}

// appendRun appends a part of a string that has no escapes.
func (p *parser) appendRun(b []byte, run string) []byte {
	if p.KeepInvalid {
		return wire.AppendText(b, strings.ToValidUTF8(run, "\xff"))
	}
	return AppendRepaired(b, run)
}

// AppendRepaired appends s with its invalid UTF-8 replaced as the WHATWG Encoding
// Standard says, which is how Node decodes a Buffer. The bytes of a character that
// starts well but is cut short become one U+FFFD together, and not one each.
func AppendRepaired(b []byte, s string) []byte {
	if utf8.ValidString(s) {
		return wire.AppendText(b, s)
	}
	for s != "" {
		r, size := wire.ReadCharacter(s)
		b, s = utf8.AppendRune(b, r), s[size:]
	}
	return b
}
