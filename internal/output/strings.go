package output

import (
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// fitsString reports whether a kernel may write s after b, without passing the buffer's limit.
func (w *Writer) fitsString(b []byte, s string) bool {
	return wire.Fits(s, min(w.Limit, cap(b)-slack)-len(b)) && len(s) <= w.MaxString
}

// String writes a string value.
func (w *Writer) String(b []byte, s string) ([]byte, *failure.Failure) {
	if w.fitsString(b, s) {
		content := wire.Extend(b, 1)
		if n := w.Quoter.PutContent(wire.RoomAfter(content), s); n >= 0 {
			content[len(b)] = '"'
			return append(wire.Extend(content, n), '"'), nil
		}
	}
	return w.unusualString(b, s)
}

// unusualString writes a string that is long, or is not valid UTF-8.
func (w *Writer) unusualString(b []byte, s string) ([]byte, *failure.Failure) {
	if len(s) > w.MaxString {
		s = cutString(s, w.MaxString, w.inMarshaled() || w.Rules.Has(rules.WTF8))
	}
	if len(s)/2 > w.maxLength { // six bytes of WTF-8 can shrink to four
		return nil, tooLarge()
	}
	if w.Rules.Has(rules.StrictText) {
		if f := w.CheckText(s); f != nil {
			return nil, w.v2ValueFailure(b, f, nil, "\xff")
		}
	}
	switch {
	case w.pooled != nil && !wire.Fits(s, cap(b)-len(b)-slack): // the result lacks the room that the worst escapes would take
		w.pooled = w.Quoter.Append(w.pooled[:0], s)
		return wire.AppendText(b, wire.View(w.pooled)), nil
	case len(s) <= wire.PieceSize || w.stream == nil:
		return w.Quoter.Append(b, s), nil
	}
	return closeQuote(w.streamPieces(append(b, '"'), s, wire.FirstPiece, w.Quoter.AppendContent))
}

// CheckText refuses a string that is not Unicode, as RFC 8785 requires.
func (w *Writer) CheckText(s string) *failure.Failure {
	if utf8.ValidString(s) {
		return nil
	}
	for at := 0; at < len(s); {
		r, size := wire.DecodeWTF8(s[at:])
		fault := "invalid UTF-8"
		if utf16.IsSurrogate(r) {
			fault = "a lone surrogate"
		}
		if utf16.IsSurrogate(r) || r == utf8.RuneError && size == 1 || size > utf8.UTFMax && !w.Rules.Has(rules.WTF8) {
			return failure.Unsupported(wire.CloneText(s), fault+" at byte "+strconv.Itoa(at)+" of a string has no canonical form")
		}
		at += size
	}
	return nil
}

func (w *Writer) bytes(b, data []byte) ([]byte, *failure.Failure) {
	switch {
	case data == nil && !w.Rules.Has(rules.EmptyNilSlices):
		return append(b, "null"...), nil
	case len(data) > w.maxLength:
		return nil, tooLarge()
	case w.stream == nil:
		return append(wire.AppendBase64(append(b, '"'), wire.View(data)), '"'), nil
	}
	wholeGroups := func(s string) string { return s[:min(len(s), 3*wire.PieceSize)] }
	return closeQuote(w.streamPieces(append(b, '"'), wire.View(data), wholeGroups, wire.AppendBase64))
}

// streamPieces writes a long text without holding all of it. first returns the next piece of what
// remains, and encode appends a piece.
func (w *Writer) streamPieces(b []byte, s string, first func(string) string, encode func([]byte, string) []byte) ([]byte, *failure.Failure) {
	for s != "" {
		piece := first(s)
		var f *failure.Failure
		b, f = w.MakeRoom(encode(b, piece))
		if f != nil {
			return nil, f
		}
		s = s[len(piece):]
	}
	return b, nil
}

func closeQuote(b []byte, f *failure.Failure) ([]byte, *failure.Failure) {
	if f != nil {
		return nil, f
	}
	return append(b, '"'), nil
}
