package recode

import (
	"math"
	"strings"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

const (
	// Every decimal of up to safeDigits digits is the shortest form of its float64.
	safeDigits = 15
	// No shortest form has more than maxDigits.
	maxDigits = 17
	// JavaScript uses an exponent where more zeros than this would follow "0.".
	maxLeadingZeros = 5
)

// number copies a number that is provably as JavaScript prints it, and leaves any
// other text to convertNumber.
func (e *Encoder) number(at, to int) (int, int) {
	whole, shift := at, to-at
	if e.byteAt(at) == '-' {
		e.out[to] = '-'
		whole++
	}
	point := e.copyDigits(whole, shift)
	isZero, next := e.byteAt(whole) == '0', e.byteAt(point)
	if uint(point-whole-1) >= safeDigits || isZero && point-whole > 1 {
		return e.convertNumber(at, to)
	}
	if next != '.' {
		if e.mayContinueNumber(next) || isZero && whole > at {
			return e.convertNumber(at, to)
		}
		return point, point + shift
	}
	e.out[point+shift] = '.'
	end := e.copyDigits(point+1, shift)
	digits, zeros := end-whole-1, 0
	if isZero {
		zeros = firstMarked(e.wordAt(point+1) ^ '0'*everyByte)
		digits -= 1 + zeros
	}
	if e.byteAt(end-1) <= '0' || zeros > maxLeadingZeros || digits > maxDigits || e.mayContinueNumber(e.byteAt(end)) ||
		digits > safeDigits && !isShortest(e.addDigits(e.addDigits(0, whole, point), point+1, end), end-point-1) {
		return e.convertNumber(at, to)
	}
	return end, end + shift
}

// mayContinueNumber reports whether c starts an exponent or may stand for text that
// has not been read yet.
func (e *Encoder) mayContinueNumber(c byte) bool {
	return c|0x20 == 'e' || c == 0 && e.callbacks.More != nil
}

// copyDigits copies a run of digits to its position plus shift, and returns its end.
func (e *Encoder) copyDigits(at, shift int) int {
	for ; ; at += wordSize {
		word := e.wordAt(at)
		e.putWord(at+shift, word)
		if marks := (((word ^ '0'*everyByte) + (0x80-10)*everyByte) | word) & highBits; marks != 0 {
			return at + firstMarked(marks)
		}
	}
}

// convertNumber is the general rule for a number.
func (e *Encoder) convertNumber(at, to int) (int, int) {
	if c := e.byteAt(at); c != '-' && c-'0' > 9 {
		return e.malformed(at, parse.WantValue)
	}
	end, ok := wire.SkipNumber(e.text, at)
	for end == len(e.text) && e.moreOfNumber(at, to) {
		end, ok = wire.SkipNumber(e.text, at)
	}
	switch {
	case !ok:
		return e.malformed(end, parse.WantDigit)
	case e.hidden:
		return end, to
	}
	return end, e.resume(end, e.appendNumber(e.out[:to], e.text[at:end], at))
}

// moreOfNumber asks for more text. In a long number it goes on to the end of the
// digits, so that the number is not scanned again for each piece of input.
func (e *Encoder) moreOfNumber(at, to int) bool {
	known := len(e.text)
	for seen := known; e.more(at, to); seen = len(e.text) {
		if seen-at <= maxDigits || strings.TrimLeft(e.text[seen:], "0123456789") != "" {
			break
		}
	}
	return len(e.text) > known
}

func (e *Encoder) appendNumber(b []byte, token string, offset int) []byte {
	o := &e.options
	if !o.RoundBigIntegers && wire.IsBigInteger(token) {
		return e.appendBigInteger(b, token, offset)
	}
	if o.SpelledNumbers && !o.Canonical {
		return wire.AppendText(b, token)
	}
	e.allocating(len(token)) // A very long number is copied to be read.
	f := wire.ParseNumber(token)
	if math.IsInf(f, 0) && o.Canonical {
		e.refuse(Overflow, offset)
	}
	if o.SpelledNumbers {
		return wire.AppendText(b, token)
	}
	start := len(b)
	switch {
	case math.IsInf(f, 0):
		b = append(b, "null"...)
	case f == 0:
		b = append(b, '0')
	default:
		b = wire.AppendFloat(b, f, 64)
	}
	isWatched := e.callbacks.InexactNumber != nil
	if !isWatched && !o.KeepInexactNumbers && !o.RefuseInexactNumbers || !math.IsInf(f, 0) && wire.HaveSameDigits(token, wire.View(b[start:])) {
		return b
	}
	if o.RefuseInexactNumbers && !math.IsInf(f, 0) {
		e.refuse(Inexact, offset)
	}
	if isWatched {
		e.noteLoss(offset)
	}
	if o.KeepInexactNumbers {
		return wire.AppendText(b[:start], token)
	}
	return b
}

func (e *Encoder) appendBigInteger(b []byte, token string, offset int) []byte {
	if e.options.BigInteger == nil {
		return wire.AppendText(b, token)
	}
	written, err := e.options.BigInteger(b, token)
	if err != nil {
		e.refuse(BigInteger, offset)
		return wire.AppendText(b, token)
	}
	return written
}
