package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// errDamagedText is wrapped by every fault in UTF-16 or UTF-32.
var errDamagedText = errors.New("the text is damaged")

// A wideEncoding is UTF-16 or UTF-32 in one byte order.
type wideEncoding struct {
	name     string
	unitSize int
	order    binary.ByteOrder
}

// UTF-32 comes first, since its little-endian form begins as UTF-16's does.
var wideEncodings = []wideEncoding{
	{"UTF-32LE", 4, binary.LittleEndian},
	{"UTF-32BE", 4, binary.BigEndian},
	{"UTF-16LE", 2, binary.LittleEndian},
	{"UTF-16BE", 2, binary.BigEndian},
}

func (e wideEncoding) unit(b []byte) uint32 {
	if e.unitSize == 2 {
		return uint32(e.order.Uint16(b))
	}
	return e.order.Uint32(b)
}

// begins reports whether head starts a JSON text in this encoding. The answer is
// certain, because JSON starts with a byte-order mark or an ASCII character, and
// in a wide encoding both have bytes that cannot start JSON in UTF-8.
func (e wideEncoding) begins(head []byte) bool {
	if len(head) < e.unitSize {
		return false
	}
	first := e.unit(head)
	return first == '\ufeff' || '\t' <= first && first < utf8.RuneSelf
}

// detect returns the wide encoding that head begins, if any.
func detect(head []byte) (wideEncoding, bool) {
	for _, encoding := range wideEncodings {
		if encoding.begins(head) {
			return encoding, true
		}
	}
	return wideEncoding{}, false
}

// asUTF8 returns the input in UTF-8, including any byte-order mark. If it had to
// convert the input, it also returns the name of the input's encoding.
func asUTF8(in io.Reader) (decoded *bufio.Reader, convertedFrom string, err error) {
	buffered := bufio.NewReaderSize(&endingReader{in: in}, bufferSize)
	// Two bytes are enough to recognize UTF-8. Waiting for four would delay a first line of "1\n".
	head, err := buffered.Peek(1)
	if err == nil && buffered.Buffered() == 1 && !mayStartJSON(head[0]) {
		return buffered, "", nil
	}
	head, err = buffered.Peek(2)
	if err == nil && (head[0] == 0 || head[1] == 0 || head[0] >= 0xFE) {
		head, err = buffered.Peek(4)
	}
	if err != nil && err != io.EOF {
		return nil, "", err
	}
	if encoding, ok := detect(head); ok {
		return bufio.NewReaderSize(&wideReader{wideEncoding: encoding, in: buffered}, bufferSize), encoding.name, nil
	}
	return buffered, "", nil
}

// mayStartJSON reports whether a JSON text in some encoding has this first byte.
func mayStartJSON(first byte) bool {
	return strings.IndexByte(whitespace+`{["-0123456789tfn`+"\x00\xef\xfe\xff", first) >= 0
}

// An endingReader never reads again once its input has ended. A terminal reports
// the end once for each Ctrl-D, so another read would wait for the user.
type endingReader struct {
	in  io.Reader
	err error
}

func (r *endingReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.in.Read(p)
	}
	return n, r.err
}

// A wideReader turns UTF-16 or UTF-32 into UTF-8. It delivers all the text
// ahead of a fault, so the end of that text is the place of the fault. The next
// Read goes on after the fault.
type wideReader struct {
	wideEncoding
	in      *bufio.Reader
	decoded []byte // This text has not been delivered yet.
	err     error
}

func (w *wideReader) Read(p []byte) (int, error) {
	// The input may be a live pipe, so this waits for one character at most.
	for w.err == nil && (len(w.decoded) == 0 || len(w.decoded) < len(p) && w.in.Buffered() > 0) {
		var r rune
		r, w.err = w.readRune()
		if w.err == nil {
			w.decoded = utf8.AppendRune(w.decoded, r)
		}
	}
	if len(w.decoded) == 0 {
		err := w.err
		if errors.Is(err, errDamagedText) {
			w.err = nil
		}
		return 0, err
	}
	n := copy(p, w.decoded)
	w.decoded = append(w.decoded[:0], w.decoded[n:]...)
	return n, nil
}

func (w *wideReader) readRune() (rune, error) {
	first, err := w.readUnit()
	if err != nil || utf8.ValidRune(rune(first)) {
		return rune(first), err
	}
	if w.unitSize == 4 {
		return 0, fmt.Errorf("%w: 0x%08X is not a character of %s", errDamagedText, first, w.name)
	}
	// A unit that does not complete the pair is left unread, since it may end the line.
	second, err := w.peekUnit()
	if err != nil && err != io.EOF {
		return 0, err
	}
	if r := utf16.DecodeRune(rune(first), rune(second)); r != utf8.RuneError {
		_, err = w.readUnit()
		return r, err
	}
	return 0, fmt.Errorf("%w: 0x%04X is half of a %s surrogate pair", errDamagedText, first, w.name)
}

func (w *wideReader) readUnit() (uint32, error) {
	unit, err := w.peekUnit()
	if err == nil {
		_, err = w.in.Discard(w.unitSize)
	}
	return unit, err
}

// peekUnit consumes nothing but a last unit that is cut short.
func (w *wideReader) peekUnit() (uint32, error) {
	b, err := w.in.Peek(w.unitSize)
	if err == io.EOF && len(b) > 0 {
		_, _ = w.in.Discard(len(b)) // Bytes that Peek has returned are always there to discard.
		return 0, fmt.Errorf("%w: it ends in the middle of a %s character", errDamagedText, w.name)
	}
	if err != nil {
		return 0, err
	}
	return w.unit(b), nil
}
