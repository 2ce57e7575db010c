package output

import (
	"cmp"
	"math"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// The limits of Abridge on depth, items and strings apply as the text is written. The limit on
// bytes only stops the writing early: once the text is too long, every open container is marked
// and closed. Fit then cuts that text to its final length.

// Cuts holds the limits of Abridge. One that is not set is the greatest int.
type Cuts struct {
	// CutAt is the length of the text past which no item is started.
	CutAt              int
	MaxDepth, MaxItems int
	// MaxString is how many bytes of a string are worth writing.
	MaxString int
	// A name or a token that is longer than this is sure to pass the limit on bytes by itself.
	maxVisible int
}

func cutsOf(limits *setup.Limits) Cuts {
	c := Cuts{unlimited, unlimited, unlimited, unlimited, unlimited}
	if limits == nil {
		return c
	}
	const ample = math.MaxInt / 2 // no string is this long, and a little can be added to it
	if limits.Bytes != 0 {
		c.CutAt, c.maxVisible = limits.Bytes, min(limits.Bytes, ample/maxRewriteFactor)*maxRewriteFactor // WTF-8 shrinks when it is written
	}
	c.MaxString = c.maxVisible
	if limits.StringBytes != 0 {
		c.MaxString = min(c.MaxString, limits.StringBytes, ample)
	}
	c.MaxDepth, c.MaxItems = cmp.Or(limits.Depth, unlimited), cmp.Or(limits.Items, unlimited)
	return c
}

// Mark returns what stands for a value that is cut, or for the rest of an array.
func (w *Writer) Mark() Mark {
	return MarkFor(w.Rules.Has(rules.EscapeNonASCII))
}

// AppendMark writes the Mark.
func (w *Writer) AppendMark(b []byte) []byte {
	return append(b, w.Mark()...)
}

// IsFull reports whether a container that has count items may get no more.
func (w *Writer) IsFull(b []byte, count int) bool {
	return count >= w.MaxItems || len(b) > w.CutAt
}

// IsFullInMarshaled is IsFull inside a marshaler's text, which may get its own, shorter spelling back.
func (w *Writer) IsFullInMarshaled(b []byte, count int) bool {
	return w.IsFull(b[:len(b)/maxRewriteFactor], count)
}

// IsTooLongToShow reports whether a name alone is sure to pass the limit on bytes.
func (w *Writer) IsTooLongToShow(name string) bool {
	return len(name) > w.maxVisible
}

// CutFromHere lets no more items start. It is for after a name that was too long to show,
// which counts although it was not written.
func (w *Writer) CutFromHere() {
	w.CutAt = -1
	w.ForgetLimit()
}

// AppendMarkMember writes the member that stands for the rest of an object's members, which are at the given depth.
func (w *Writer) AppendMarkMember(b []byte, separator byte, depth int) []byte {
	return w.Mark().appendItem(append(b, separator), &w.Indent, true, true, depth)
}

// CloseWithMark ends an object whose other members are cut, as CloseObject ends any other.
func (w *Writer) CloseWithMark(b []byte, separator byte, depth int) ([]byte, *failure.Failure) {
	return w.CloseObject(w.AppendMarkMember(b, separator, depth+1), ',', depth)
}

// Mask writes what stands for a masked value.
func (w *Writer) Mask(b []byte) ([]byte, *failure.Failure) {
	if len(selection.MaskText) > w.MaxString {
		return w.String(b, selection.MaskText)
	}
	return append(b, plan.MaskedText...), nil
}

// CutsInside reports whether a limit other than that on bytes is passed in a marshaler's
// valid text, which lies inside depth containers. Every copy of a repeated key counts.
func (w *Writer) CutsInside(text string, depth int) bool {
	if len(text) <= w.MaxString && len(text)/2 <= min(w.MaxItems, w.MaxDepth-depth) {
		return false
	}
	commas := make([]int, 0, 32) // of each open container
	for at := 0; at < len(text); at++ {
		switch last := len(commas) - 1; text[at] {
		case '"':
			end := wire.EndOfString(text, at)
			if end-at-len(`""`) > w.MaxString && w.isLongValue(text, at) { // No escape is shorter than what it stands for.
				return true
			}
			at = end - 1
		case '[', '{':
			commas = append(commas, 0)
			if len(commas) > w.MaxDepth-depth {
				return true
			}
		case ',':
			commas[last]++
			if commas[last] >= w.MaxItems {
				return true
			}
		case ']', '}':
			commas = commas[:last]
		}
	}
	return false
}

// isLongValue reports whether the string at the given position is longer than MaxString, and is not a key.
func (w *Writer) isLongValue(text string, at int) bool {
	s, end, _ := parse.String(text, at)
	return len(s) > w.MaxString && !strings.HasPrefix(text[wire.SkipSpace(text, end):], ":")
}

// QuotesBigInts reports whether a number in a marshaler's text may become a string that is cut.
func (w *Writer) QuotesBigInts() bool {
	return w.Options.BigInts == setup.BigIntString && w.Options.Abridge.StringBytes != 0
}

func (w *Writer) inMarshaled() bool {
	return w.Quoter == w.Plans.MarshaledQuoter
}

// A longer string is first shortened to this many bytes past MaxString, which does not move its final cut.
const cutMargin = 8

// visiblePart shortens a long token, but leaves enough that Abridge cuts it just as it would the whole.
func (w *Writer) visiblePart(token string, isInString bool) string {
	visible := w.maxVisible
	if isInString {
		visible = w.stringCut()
	}
	if len(token)-cutMargin <= visible || w.inMarshaled() { // A marshaler's text is later compared with the original.
		return token
	}
	return token[:visible+cutMargin]
}

// visibleString is visiblePart for a valid JSON string in its quotes.
func (w *Writer) visibleString(text string) string {
	const longestEscape = len(`\u0000`)
	if len(text)/longestEscape-2*cutMargin <= w.stringCut() {
		return text
	}
	return text[:lastBoundary(text, 1, longestEscape*(w.stringCut()+cutMargin))] + `"`
}

// stringCut returns the limit on strings, even while abridgedLeaf has lifted MaxString.
func (w *Writer) stringCut() int {
	return cutsOf(w.Options.Abridge).MaxString
}

// abridgedLeaf writes a leaf under a limit on strings. It cuts any leaf whose JSON is a long string,
// such as base64, and reads no more of it than it must.
func (w *Writer) abridgedLeaf(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	enough := w.MaxString + cutMargin
	switch kind := v.Plan.Kind; {
	case kind == plan.String && !v.Plan.Access.Quoted, kind == plan.TextMarshaler: // String cuts these
		return w.leaf(b, v)
	case kind == plan.String && len(*(*string)(v.Ptr))/2 > enough:
		v.Ptr = unsafe.Pointer(new((*(*string)(v.Ptr))[:2*enough]))
	case kind == plan.Bytes && len(*(*[]byte)(v.Ptr)) > enough:
		v.Ptr = unsafe.Pointer(new((*(*[]byte)(v.Ptr))[:enough]))
	}

	// Any other leaf is written whole, and written again if it turns out to be a long string.
	// So MaxBytes must allow for the longest that such a string can be before its cut.
	start, maxString, maxLength := len(b), w.MaxString, w.maxLength
	w.Hold()
	w.MaxString, w.maxLength = unlimited, max(maxLength, min(enough, unlimited/16)*16)
	b, f := w.leaf(b, v)
	w.MaxString, w.maxLength, w.Limit = maxString, maxLength, min(w.Limit, maxLength-w.flushed)
	w.Unhold()
	if f != nil || b[start] != '"' || len(b)-start-len(`""`) <= maxString {
		return b, f
	}
	if s, _, _ := parse.String(wire.View(b), start); len(s) > maxString {
		b = w.Plans.MarshaledQuoter.Append(b[:start], cutString(s, maxString, true))
	}
	return b, nil
}
