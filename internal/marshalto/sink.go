//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json/jsontext"
	"errors"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A sink collects what an Encoder writes, which sends a value as soon as it is complete, and a
// long one in pieces.
type sink struct {
	text    []byte
	encoder *jsontext.Encoder
	site    *Site
	longest int // the length of the longest piece without filler
	progress

	// patches replace filler in the next piece; see Splice. Only the first patchCount are in use.
	patches   []patch
	patchText []byte
}

// progress is what a sink knows of the value whose method is running.
type progress struct {
	start  int // of the value in the text
	values int // how many are complete
	depth  int // of the Encoder after the last piece

	hasSpliced bool
	patchCount int
	// If isDropping is set, the next piece is filler from the Encoder's offset dropFrom on.
	isDropping bool
	dropFrom   int64
	spliced    int // how many bytes of the text that filler stands for

	// isBroken is set once a part of the value is lost, so that the method cannot succeed.
	isBroken bool

	chain chain
}

var errSecondValue = errors.New("object member name must be a string")

// Write takes a piece from the Encoder. In an object it refuses a second value, since the Encoder
// of the whole text would expect a name there.
func (s *sink) Write(piece []byte) (int, error) {
	if s.values == 1 && s.site.Member && piece[0] != '"' {
		return len(piece), errSecondValue
	}
	depth := s.depth
	s.depth = s.encoder.StackDepth()
	if s.depth == 0 {
		s.values++
	}
	if len(piece) > s.longest && s.patchCount == 0 && !s.isDropping {
		s.longest = len(piece)
	}
	if s.hasSpliced || depth+len(piece) > s.site.MaxPlain {
		return s.writeAny(piece, depth)
	}
	n := len(s.text)
	if len(piece) <= len(block{}) && min(cap(piece), cap(s.text)-n) >= len(block{}) {
		*(*block)(s.text[n : n+len(block{})]) = block(piece[:len(block{})])
		s.text = s.text[:n+len(piece)]
	} else {
		s.text = wire.AppendText(s.text, wire.View(piece))
	}
	return len(piece), nil
}

// A block is as much as the compiler copies without a call.
type block [16]byte

// writeAny is Write for a piece that may hold filler, or must go through the Output. The length that it
// returns counts the spliced bytes instead of their filler, so that the Encoder's offset stays true.
func (s *sink) writeAny(piece []byte, depth int) (length int, err error) {
	if s.isUnfinished() {
		s.markBroken()
	}
	if s.isBroken && s.hasSpliced { // the piece may be filler
		return len(piece), nil
	}
	whole, end := len(piece), s.encoder.OutputOffset()
	length = whole
	if s.isDropping {
		piece, end = piece[:whole-int(end-s.dropFrom)], s.dropFrom
		length = len(piece) + s.spliced
		s.isDropping, s.spliced = false, 0
	}
	if s.site.Output == nil || len(piece) == 0 {
		s.text = wire.AppendText(s.text, wire.View(piece))
	} else {
		s.text, err = s.site.Output.AppendPiece(s.text, piece, s.site.Depth+depth, s.site.Depth)
	}
	if err == nil {
		for _, p := range s.patches[:s.patchCount] {
			copy(s.text[len(s.text)-int(end-p.offset):], s.patchText[p.from:p.to])
		}
		err = s.flush()
	}
	s.patchCount = 0
	if err != nil {
		s.markBroken()
		return whole, err
	}
	return length, nil
}

func (s *sink) flush() (err error) {
	if s.site.Output != nil {
		length := len(s.text)
		s.text, err = s.site.Output.Flush(s.text)
		s.start = max(s.start-(length-len(s.text)), -maxCounted)
	}
	return err
}

// A stream can outgrow an int of 32 bits, so what it has taken is counted only this far.
const maxCounted = 1 << 30

// isUnfinished reports whether the text ends in the middle of a spliced value. It does once a method
// has recovered from a panic there.
func (s *sink) isUnfinished() bool {
	return s.spliced > 0 && !s.isDropping
}

func (s *sink) markBroken() {
	s.isBroken, s.patchCount, s.isDropping = true, 0, false
}
