package recode

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// The text is read in words of eight bytes, with the first byte lowest on every CPU.
const (
	wordSize  = 8
	everyByte = 0x0101010101010101 // times a byte, repeats it through a word
	highBits  = 0x80 * everyByte
)

// An input is a text that reads as zeros past its end. No token can contain a zero, so the
// loops stop there by themselves, and only the code for errors has to check for the end.
type input struct {
	text     string
	lastWord uint64 // the eight bytes that end the text
	lastAt   int    // their position, which is negative in a shorter text
}

func (in *input) setText(text string) {
	in.text, in.lastAt = text, len(text)-wordSize
	if in.lastAt >= 0 {
		in.lastWord = in.wordAt(in.lastAt)
	} else {
		in.lastWord = bits.ReverseBytes64(wire.Prefix(text)) << (8 * -in.lastAt)
	}
}

func (in *input) byteAt(at int) byte {
	if uint(at) < uint(len(in.text)) {
		return in.text[at]
	}
	return 0
}

func (in *input) wordAt(at int) uint64 {
	if at <= in.lastAt {
		return binary.LittleEndian.Uint64((*[wordSize]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(in.text)), at))[:])
	}
	return in.lastWord >> (8 * uint(at-in.lastAt))
}

// putWord stores eight bytes in the output. It checks no bounds, as reserve has made the room.
func (e *Encoder) putWord(to int, word uint64) {
	binary.LittleEndian.PutUint64((*[wordSize]byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(e.out)), to))[:], word)
}

// firstMarked returns the position of the first byte of marks that is not zero.
func firstMarked(marks uint64) int {
	return bits.TrailingZeros64(marks) >> 3
}

// more asks for more text, and reports whether there was any.
func (e *Encoder) more(at, to int) bool {
	if e.callbacks.More == nil {
		return false
	}
	text, ok := e.callbacks.More()
	ok = ok && len(text) > len(e.text)
	e.setText(text) // It may have moved even if it has not grown.
	if !ok {
		e.callbacks.More = nil
		return false
	}
	e.reserve(at, to, 0)
	return true
}

// skipSpace returns the position of the next token and its first byte, or 0 at the
// end of the input.
func (e *Encoder) skipSpace(at, to int) (next int, c byte) {
	for {
		c = e.byteAt(at)
		switch {
		case c > ' ':
			return at, c
		case c == '\n' || c == ' ' || c == '\t' || c == '\r':
			// Indentation is mostly a run of spaces.
			for at++; e.wordAt(at) == ' '*everyByte; {
				at += wordSize
			}
			at += firstMarked(e.wordAt(at) ^ ' '*everyByte)
		case at < len(e.text) || !e.more(at, to):
			return at, c
		default: // The plain loop is faster on a long run that is not just spaces.
			at = wire.SkipSpace(e.text, at)
		}
	}
}
