package output

import (
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An item is one value in a text: the root, an element, or a member's value.
type item struct {
	// before is where the item's comma, line and key start. The value lies between
	// start and end.
	before, start, end int
	parent             int // the position of its container among the items; -1 for the root
	depth              int
	isFirst, isLast    bool
	isAtomic           bool
	// ending is the length of the shortest text that can follow the value: a mark in
	// each container that has more items, and the closing brackets.
	ending int
}

// A fitter cuts one text.
type fitter struct {
	text   string
	mark   Mark
	indent *wire.Indenter
	atomic []int
	items  []item // in the order of the text
}

// Fit cuts valid JSON text that is longer than limit to valid JSON text that is not.
// It keeps as much of the start as fits, and marks each cut. limit is at least the
// length of mark. The text was written with indent, which is white space.
//
// atomic lists, in ascending order, where those values start that must be kept
// whole or not at all. The result reuses the memory of text.
func Fit(text []byte, limit int, mark Mark, indent *wire.Indenter, atomic []int) []byte {
	f := fitter{text: string(text), mark: mark, indent: indent, atomic: atomic}
	f.scan(item{parent: -1, isFirst: true})
	f.items[0].isLast = true
	for i := 1; i < len(f.items); i++ {
		it := &f.items[i]
		it.ending = f.closing(it)
		if !it.isLast {
			it.ending += f.markLength(it, false)
		}
	}
	for i := len(f.items) - 1; i >= 0; i-- {
		if cut, fits := f.cutWithin(text, &f.items[i], limit); fits {
			return cut
		}
		if cut, fits := f.cutBefore(text, &f.items[i], limit); fits {
			return cut
		}
	}
	return append(text[:0], f.mark...)
}

// scan adds the item whose start is set, and all items within it. It returns its end.
func (f *fitter) scan(it item) int {
	self, at := len(f.items), it.start
	_, it.isAtomic = slices.BinarySearch(f.atomic, it.start)
	f.items = append(f.items, it)
	switch opener := f.text[at]; opener {
	case '"':
		at = wire.EndOfString(f.text, at)
	case '[', '{':
		before, last := at+1, -1
		for at = wire.SkipSpace(f.text, before); f.text[at] != ']' && f.text[at] != '}'; at = wire.SkipSpace(f.text, before) {
			if last >= 0 {
				at = wire.SkipSpace(f.text, at+len(","))
			}
			if opener == '{' {
				at = wire.SkipSpace(f.text, wire.EndOfString(f.text, at)+len(":"))
			}
			child := item{before: before, start: at, parent: self, depth: it.depth + 1, isFirst: last < 0}
			last = len(f.items)
			before = f.scan(child)
		}
		at++
		if last >= 0 {
			f.items[last].isLast = true
		}
	default:
		for at < len(f.text) && !strings.ContainsRune(",]} \t\r\n", rune(f.text[at])) {
			at++
		}
	}
	f.items[self].end = at
	if it.isAtomic {
		f.items = f.items[:self+1]
	}
	return at
}

// cutWithin keeps the start of a string, or puts a mark in place of a container.
func (f *fitter) cutWithin(b []byte, it *item, limit int) ([]byte, bool) {
	first := f.text[it.start]
	if it.isAtomic || first != '"' && first != '[' && first != '{' || it.start+len(f.mark)+it.ending > limit {
		return nil, false
	}
	if first == '"' && it.end-it.start > len(`""`) {
		// At least the last character goes, or there would be nothing to mark.
		end := f.mark[len(`"`):]
		kept := lastBoundary(f.text, it.start+1, min(limit-it.ending-len(end), it.end-2))
		b = append(b[:kept], end...)
	} else {
		b = append(b[:it.start], f.mark...)
	}
	return f.appendEnding(b, it, it.isLast), true
}

// cutBefore puts a mark in place of the item and those that follow it.
func (f *fitter) cutBefore(b []byte, it *item, limit int) ([]byte, bool) {
	if it.parent < 0 || it.before+f.markLength(it, it.isFirst)+f.closing(it) > limit {
		return nil, false
	}
	return f.appendEnding(f.mark.appendItem(b[:it.before], f.indent, f.inObject(it), it.isFirst, it.depth), it, true), true
}

func (f *fitter) appendEnding(b []byte, it *item, isLast bool) []byte {
	for ; it.parent >= 0; it, isLast = &f.items[it.parent], f.items[it.parent].isLast {
		if !isLast {
			b = f.mark.appendItem(b, f.indent, f.inObject(it), false, it.depth)
		}
		b = append(f.indent.AppendLine(b, it.depth-1), f.text[f.items[it.parent].end-1])
	}
	return b
}

func (f *fitter) inObject(it *item) bool {
	return f.text[f.items[it.parent].start] == '{'
}

// markLength returns how many bytes appendItem appends in the item's container.
func (f *fitter) markLength(it *item, isFirst bool) int {
	length := f.indent.LineLength(it.depth) + len(f.mark)
	if !isFirst {
		length += len(",")
	}
	if f.inObject(it) {
		length += len(f.mark) + len(f.indent.AppendColon(make([]byte, 0, 2)))
	}
	return length
}

// closing returns the length of the shortest text from the end of the item's container on.
func (f *fitter) closing(it *item) int {
	return f.indent.LineLength(it.depth-1) + len("]") + f.items[it.parent].ending
}
