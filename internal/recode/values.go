package recode

import (
	"math"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// The literals as words.
const (
	trueWord  = 't' | 'r'<<8 | 'u'<<16 | 'e'<<24
	nullWord  = 'n' | 'u'<<8 | 'l'<<16 | 'l'<<24
	falseWord = 'f' | 'a'<<8 | 'l'<<16 | 's'<<24 | 'e'<<32
)

// value writes one value, which white space may precede.
func (e *Encoder) value(at, to, depth int, state *selection.State) (int, int) {
	c := e.byteAt(at)
	if c <= ' ' {
		at, c = e.skipSpace(at, to)
	}
	switch {
	case c == '"':
		return e.string(at, to)
	case c <= '9':
		return e.number(at, to)
	case c == '{':
		return e.object(at, to, depth, state)
	case c == '[':
		return e.array(at, to, depth, state)
	}
	word := e.wordAt(at)
	e.putWord(to, word)
	switch {
	case uint32(word) == nullWord || uint32(word) == trueWord:
		return at + len("null"), to + len("null")
	case word&(1<<40-1) == falseWord:
		return at + len("false"), to + len("false")
	}
	return e.incompleteLiteral(at, to)
}

// incompleteLiteral deals with a word that is wrong, or that the end of the text cuts.
func (e *Encoder) incompleteLiteral(at, to int) (int, int) {
	switch {
	case !parse.EndsWithinLiteral(e.text[at:]):
		return e.malformed(at, parse.WantValue)
	case e.more(at, to):
		return e.value(at, to, 0, nil)
	}
	return e.malformed(len(e.text), parse.WantValue)
}

// array writes a comma after every element, and close takes the last one back.
func (e *Encoder) array(at, to, depth int, state *selection.State) (int, int) {
	if depth >= wire.MaxDepth {
		return e.stop(TooDeep, at)
	}
	e.out[to] = '['
	at, to = at+1, to+1
	c := e.byteAt(at)
	if c <= ' ' {
		at, c = e.skipSpace(at, to)
	}
	if c == ']' {
		e.out[to] = ']'
		return at + 1, to + 1
	}
	body, verdict := to, selection.Keep
	if state != nil {
		verdict, state = state.Element()
	}
	for {
		if e.isTooLarge(to) {
			return e.stop(TooLarge, at)
		}
		if e.indented && verdict != selection.Omit {
			to = e.breakLine(at, to, depth+1)
		}
		if verdict == selection.Keep && state == nil {
			at, to = e.value(at, to, depth+1, nil)
		} else {
			at, to = e.selectedElement(at, to, depth+1, verdict, state)
		}
		if at == failed {
			return failed, 0
		}
		c = e.byteAt(at)
		if c <= ' ' {
			at, c = e.skipSpace(at, to)
		}
		if verdict != selection.Omit {
			e.out[to] = ','
			to++
		}
		if c == ']' {
			return at + 1, e.close(at, body, to, depth, ']')
		}
		if c != ',' {
			return e.malformed(at, parse.WantArrayEnd)
		}
		at++
	}
}

// close ends an array or object whose items, each with a comma, lie from body up to to.
func (e *Encoder) close(at, body, to, depth int, closer byte) int {
	if to > body {
		to--
		if e.indented {
			to = e.breakLine(at, to, depth)
		}
	}
	e.out[to] = closer
	return to + 1
}

func (e *Encoder) breakLine(at, to, depth int) int {
	return e.resume(at, e.options.Indent.AppendLine(e.out[:to], depth))
}

// selectedElement writes an element that a selection reaches.
func (e *Encoder) selectedElement(at, to, depth int, verdict selection.Verdict, state *selection.State) (int, int) {
	at, c := e.skipSpace(at, to)
	switch {
	case verdict == selection.Omit:
		return e.leaveOut(at, to, depth), to
	case verdict == selection.Mask:
		return e.replace(at, to, depth, quotedMask)
	case isUndefined(c, state):
		return e.replace(at, to, depth, "null")
	}
	return e.value(at, to, depth, state)
}

const quotedMask = `"` + selection.MaskText + `"`

// isUndefined reports whether the value that starts with c is a primitive where a Pick
// needs an array or an object to go on.
func isUndefined(c byte, state *selection.State) bool {
	return c != '{' && c != '[' && state.OnTheWay()
}

// hide checks a value that is not wanted. To need no second parser for that, it writes the
// value like any other, and the caller then writes over it.
func (e *Encoder) hide(at, to, depth int) (int, int) {
	shown := e.mode
	e.mode = mode{hidden: true, maxSize: math.MaxInt}
	at, to = e.value(at, to, depth, nil)
	e.mode = shown
	return at, to
}

func (e *Encoder) leaveOut(at, to, depth int) int {
	e.result.Changed = true
	at, _ = e.hide(at, to, depth)
	return at
}

// replace writes a short token in place of a value.
func (e *Encoder) replace(at, to, depth int, token string) (int, int) {
	at, end := e.hide(at, to, depth)
	if at == failed {
		return failed, 0
	}
	if string(e.out[to:end]) != token {
		e.result.Changed = true
	}
	return at, e.resume(at, wire.AppendText(e.out[:to], token))
}
