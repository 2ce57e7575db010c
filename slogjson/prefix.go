package slogjson

import "slices"

// A prefix is the text of the attributes of WithAttrs, as if they were the first of the line.
type prefix struct {
	text   []byte
	starts []int   // of the root's members in text
	open   []group // at the end of text; nil if there were no attributes
	isCut  bool    // Abridge lets nothing follow
}

// extend returns a prefix that has the items after those of p.
func (w *writer) extend(f *format, p *prefix, items []item) prefix {
	b, starts := w.resume(w.begin(f), p), slices.Clip(p.starts)
	for i := range items {
		start := len(b)
		if b = w.items(b, items[i:i+1]); w.open[0].count > len(starts) {
			starts = append(starts, start)
		}
	}
	longer := prefix{slices.Clone(b), starts, slices.Clone(w.open), w.CutAt < 0}
	w.end(b)
	return longer
}

// resume adds p to a line in which only the root is open.
func (w *writer) resume(b []byte, p *prefix) []byte {
	if p.open == nil {
		return b
	}
	root, text, room := w.open[0], p.text, w.MaxItems-w.open[0].count
	if root.isDone {
		text = nil
	} else if room < len(p.starts) {
		text = text[:p.starts[room]]
	}
	if len(text) > 0 {
		b = append(append(b, root.separator()), text[1:]...)
	}
	if w.open = append(w.open[:0], p.open...); p.isCut {
		w.CutFromHere()
	}
	if !root.isDone && room >= len(p.starts) {
		w.open[0].count += root.count
		return b
	}
	for i := range w.open {
		w.open[i].isDone = true
	}
	if root.isDone {
		return b
	}
	w.open[0].count = w.MaxItems
	return w.cut(b, 0)
}
