package recode

import (
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// string writes the string whose opening quote is at the given position.
func (e *Encoder) string(at, to int) (int, int) {
	e.out[to] = '"'
	at, to = at+1, to+1
	var pastTilde uint64
	if e.options.Escapes.ASCII {
		pastTilde = everyByte
	}
	for html := e.options.Escapes.HTML; ; at, to = at+wordSize, to+wordSize {
		word := e.wordAt(at)
		e.putWord(to, word)
		marks := markSpecial(word, pastTilde)
		if html {
			marks |= markHTML(word)
		}
		if marks != 0 {
			plain := firstMarked(marks)
			if byte(word>>(8*plain&63)) == '"' {
				return at + plain + 1, to + plain + 1
			}
			return e.restOfString(at+plain, to+plain)
		}
	}
}

// markSpecial sets the high bit of the first byte that is a quote, a backslash, a
// control character or not ASCII, and of none before it. pastTilde is 0, or else
// everyByte to mark DEL too. The byte 0xff then wraps around, but a subtraction marks it.
func markSpecial(word, pastTilde uint64) uint64 {
	// Flipping this bit puts the quote just after the control characters.
	const flip = ('"' ^ ' ') * everyByte
	return ((word + pastTilde) | ((word ^ flip) - '!'*everyByte) | ((word ^ '\\'*everyByte) - everyByte)) & highBits
}

// markHTML is markSpecial for <, > and &.
func markHTML(word uint64) uint64 {
	const lessToGreater = ('<' ^ '>') * everyByte
	return (((word ^ '&'*everyByte) - everyByte) | (((word | lessToGreater) ^ '>'*everyByte) - everyByte)) & highBits
}

// restOfString writes a string from any position between two of its characters up to its end.
func (e *Encoder) restOfString(at, to int) (int, int) {
	for at != failed {
		switch c := e.byteAt(at); {
		case c == '"':
			e.out[to] = '"'
			return at + 1, to + 1
		case c == '\\':
			at, to = e.escapes(at, to)
		case c >= ' ':
			at, to = e.unescaped(at, to)
		case at < len(e.text) || !e.more(at, to):
			return e.malformed(at, parse.WantStringEnd)
		}
	}
	return failed, 0
}

// unescaped writes some of the characters before the next escape or quote.
func (e *Encoder) unescaped(at, to int) (int, int) {
	window := e.text[at:min(at+wire.PieceSize, len(e.text))]
	run := window[:wire.SkipUnescaped(window, 0)]
	if len(run) == len(window) {
		run = wholeCharacters(run)
		if run == "" {
			if e.more(at, to) {
				return at, to
			}
			return e.malformed(len(e.text), parse.WantStringEnd)
		}
	}
	e.reserve(at, to, 8*len(run)+wire.ContentSlack)
	if size := e.options.Quoter.PutContent(wire.RoomAfter(e.out[:to]), run); size >= 0 {
		e.respelled = e.respelled || size != len(run)
		return at + len(run), to + size
	}
	if e.options.RefuseInvalidUTF8 && !utf8.ValidString(run) {
		return e.stop(InvalidUTF8, at+firstInvalid(run))
	}
	e.respelled = true
	e.repaired = parse.AppendRepaired(e.repaired[:0], run)
	at += len(run)
	return at, e.resume(at, e.options.Quoter.AppendContent(e.out[:to], wire.View(e.repaired)))
}

// wholeCharacters drops the end of s if more bytes could make a character of it.
func wholeCharacters(s string) string {
	for at := len(s) - 1; at >= max(0, len(s)-utf8.UTFMax+1); at-- {
		if !utf8.FullRuneInString(s[at:]) {
			return s[:at]
		}
	}
	return s
}

func firstInvalid(s string) (at int) {
	for {
		r, size := utf8.DecodeRuneInString(s[at:])
		if r == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}
