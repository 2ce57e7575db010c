package emit

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// fitsString reports whether a kernel may write s after b, without passing the buffer's limit.
func (e *Emitter) fitsString(b []byte, s string) bool {
	return wire.Fits(s, min(e.limit, cap(b)-slack)-len(b))
}

func (e *Emitter) string(b []byte, s string) ([]byte, *failure.Failure) {
	if e.fitsString(b, s) {
		content := wire.Extend(b, 1)
		if n := e.quoter.PutContent(wire.RoomAfter(content), s); n >= 0 {
			content[len(b)] = '"'
			return append(wire.Extend(content, n), '"'), nil
		}
	}
	return e.unusualString(b, s)
}

// unusualString writes a string that is long, or is not valid UTF-8.
func (e *Emitter) unusualString(b []byte, s string) ([]byte, *failure.Failure) {
	if len(s)/2 > e.maxLength { // six bytes of WTF-8 can shrink to four
		return nil, tooLarge()
	}
	if e.rules.Has(plan.Canonical) {
		if f := e.checkCanonical(s); f != nil {
			return nil, f
		}
	}
	switch {
	case e.setAside != nil: // the result lacks the room that the worst escapes would take
		e.setAside = e.quoter.Append(e.setAside[:0], s)
		return append(b, e.setAside...), nil
	case len(s) <= wire.PieceSize || e.stream == nil:
		return e.quoter.Append(b, s), nil
	}
	return closeQuote(e.streamPieces(append(b, '"'), s, wire.FirstPiece, e.quoter.AppendContent))
}

// checkCanonical refuses a string that is not Unicode, as RFC 8785 requires.
func (e *Emitter) checkCanonical(s string) *failure.Failure {
	if utf8.ValidString(s) {
		return nil
	}
	for at := 0; at < len(s); {
		r, size := wire.DecodeWTF8(s[at:])
		fault := "invalid UTF-8"
		if utf16.IsSurrogate(r) {
			fault = "a lone surrogate"
		}
		if utf16.IsSurrogate(r) || r == utf8.RuneError && size == 1 || size > utf8.UTFMax && !e.rules.Has(plan.JavaScript) {
			return failure.Unsupported(strings.Clone(s), fault+" at byte "+strconv.Itoa(at)+" of a string has no canonical form")
		}
		at += size
	}
	return nil
}

func (e *Emitter) bytes(b, data []byte) ([]byte, *failure.Failure) {
	switch {
	case data == nil && !e.config.NilAsEmpty:
		return append(b, "null"...), nil
	case len(data) > e.maxLength:
		return nil, tooLarge()
	case e.stream == nil:
		return append(wire.AppendBase64(append(b, '"'), wire.View(data)), '"'), nil
	}
	wholeGroups := func(s string) string { return s[:min(len(s), 3*wire.PieceSize)] }
	return closeQuote(e.streamPieces(append(b, '"'), wire.View(data), wholeGroups, wire.AppendBase64))
}

// streamPieces writes a long text without holding all of it.
func (e *Emitter) streamPieces(b []byte, s string, first func(string) string, encode func([]byte, string) []byte) ([]byte, *failure.Failure) {
	for s != "" {
		piece := first(s)
		var f *failure.Failure
		if b, f = e.makeRoom(encode(b, piece)); f != nil {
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
