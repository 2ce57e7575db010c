package engine

import "slices"

// This file has the ways to go back to an earlier state of a Line.

// A Prefix is the text of some members, as if they were the first of a line.
type Prefix struct {
	text   []byte
	starts []int   // of the root's members in text
	open   []group // at the end of text
	isCut  bool    // Abridge lets nothing follow
}

// BeginPrefix starts a text that has the members of p, which may be nil. EndPrefix must follow.
func (l *Line) BeginPrefix(f *Format, p *Prefix) []byte {
	b := l.Begin(f)
	if p == nil {
		l.starts = []int{}
		return b
	}
	l.starts = append([]int{}, p.starts...)
	return l.AddPrefix(b, p)
}

// EndPrefix is End that returns the members that were written.
func (l *Line) EndPrefix(b []byte) *Prefix {
	p := &Prefix{slices.Clone(b), l.starts[:l.open[0].count], slices.Clone(l.open), l.call.emitter.CutAt < 0}
	l.starts = nil
	l.End(b)
	return p
}

// AddPrefix adds p to a line in which only the root is open.
func (l *Line) AddPrefix(b []byte, p *Prefix) []byte {
	e := &l.call.emitter
	root, text, room := l.open[0], p.text, e.MaxItems-l.open[0].count
	if root.isDone {
		text = nil
	} else if room < len(p.starts) {
		text = text[:p.starts[room]]
	}
	if len(text) > 0 {
		b = append(append(b, root.separator()), text[1:]...)
	}
	l.open = append(l.open[:0], p.open...)
	if p.isCut {
		e.CutFromHere()
	}
	if !root.isDone && room >= len(p.starts) {
		l.open[0].count += root.count
		return b
	}
	for i := range l.open {
		l.open[i].isDone = true
	}
	if root.isDone {
		return b
	}
	l.open[0].count = e.MaxItems
	return l.cut(b, 0)
}

// A Checkpoint is the state of a Line between two members.
type Checkpoint struct {
	length, depth, cutAt int
	innermost            group
}

// Checkpoint returns the present state.
func (l *Line) Checkpoint(b []byte) Checkpoint {
	return Checkpoint{len(b), len(l.open), l.call.emitter.CutAt, l.open[len(l.open)-1]}
}

// Restore takes back all that was written since c. No object that was open then may have been closed.
func (l *Line) Restore(b []byte, c Checkpoint) []byte {
	l.open = append(l.open[:c.depth-1], c.innermost)
	l.call.emitter.CutAt = c.cutAt
	l.call.emitter.ForgetLimit()
	return b[:c.length]
}
