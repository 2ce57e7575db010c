package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// nextItem starts an element or a member inside depth containers.
func (e *Emitter) nextItem(b []byte, isFirst bool, depth int) []byte {
	if !isFirst {
		b = append(b, ',')
	}
	return e.indent.AppendLine(b, depth)
}

// isFirstMember reports whether b ends with the start of an object. No value ends
// that way.
func isFirstMember(b []byte) bool {
	return b[len(b)-1] == '{'
}

// startMember writes a member's separator and its name. The separator of the first
// member is the object's opening brace.
func (e *Emitter) startMember(b []byte, separator byte, name string, depth int) []byte {
	if wire.Fits(name, cap(b)-len(b)-wire.ContentSlack) && !e.indent.On() {
		room := wire.RoomAfter(b)
		room[0], room[1] = separator, '"'
		if written := e.quoter.PutContent(wire.RoomAfter(wire.Extend(b, 2)), name); written >= 0 {
			return append(wire.Extend(b, 2+written), '"', ':')
		}
	}
	// A name far past MaxBytes is never part of a result: either the call fails, or the
	// value is undefined and the member is taken back. A part of it has the same effect.
	if len(name)/2 > e.maxLength { // six bytes of WTF-8 can shrink to four
		name = name[:2*e.maxLength+2]
	}
	return e.indent.AppendColon(e.quoter.Append(e.indent.AppendLine(append(b, separator), depth), name))
}

// closeObject ends an object, given the separator that a next member would have.
func (e *Emitter) closeObject(b []byte, separator byte, depth int) ([]byte, *failure.Failure) {
	if separator == '{' {
		return append(b, '{', '}'), nil
	}
	return e.closeContainer(b, '}', depth)
}

// closeContainer ends an array or an object that is not empty.
func (e *Emitter) closeContainer(b []byte, closer byte, depth int) ([]byte, *failure.Failure) {
	if !e.indent.On() {
		return append(b, closer), nil
	}
	if b = append(e.indent.AppendLine(b, depth), closer); len(b) > e.limit {
		return e.makeRoom(b) // the closing lines of deep nesting add up
	}
	return b, nil
}

// empty writes a slice or a map with nothing in it. brackets is "[]" or "{}".
func (e *Emitter) empty(b []byte, isNil bool, brackets string, depth int) ([]byte, *failure.Failure) {
	switch {
	case isNil && !e.config.NilAsEmpty:
		return append(b, "null"...), nil
	case depth >= wire.MaxDepth:
		return nil, failure.TooDeep()
	}
	return append(b, brackets[0], brackets[1]), nil
}

// appendNameText equals startMember without indentation, given a comma, the name in quotes and
// a colon. b must be within the buffer's limit.
func appendNameText(b []byte, separator byte, text *[plan.TextSize]byte, length uint8) []byte {
	room := wire.RoomAfter(b)
	const half = plan.TextSize / 2 // the compiler copies this much without a call
	*(*[half]byte)(room[:]) = [half]byte(text[:])
	*(*[half]byte)(room[half:]) = [half]byte(text[half:])
	room[0] = separator
	return wire.Extend(b, int(length))
}
