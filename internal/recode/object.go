package recode

import (
	"math"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// object writes the members in the order of the text, each with a comma after it so
// that they can change places, and then has them arranged.
func (e *Encoder) object(at, to, depth int, state *selection.State) (int, int) {
	if depth >= wire.MaxDepth {
		return e.stop(TooDeep, at)
	}
	e.out[to] = '{'
	at, to = at+1, to+1
	c := e.byteAt(at)
	if c <= ' ' {
		at, c = e.skipSpace(at, to)
	}
	if c == '}' {
		e.out[to] = '}'
		return at + 1, to + 1
	}
	body, first, decoded, moved := to, len(e.members), len(e.decoded), e.moved
	for {
		if c != '"' {
			return e.malformed(at, parse.WantKey)
		}
		if e.isTooLarge(to) {
			return e.stop(TooLarge, at)
		}
		start := to
		if state != nil {
			at, to = e.selectedMember(at, to, depth+1, state)
		} else {
			at, to = e.name(at, to, depth+1)
			if at != failed {
				at, to = e.value(at, to, depth+1, nil)
			}
		}
		if at == failed {
			return failed, 0
		}
		c = e.byteAt(at)
		if c <= ' ' {
			at, c = e.skipSpace(at, to)
		}
		if to > start {
			e.out[to] = ','
			to++
		}
		if c != ',' {
			break
		}
		at++
		c = e.byteAt(at)
		if c <= ' ' {
			at, c = e.skipSpace(at, to)
		}
	}
	if c != '}' {
		return e.malformed(at, parse.WantObjectEnd)
	}
	if members := e.members[first:]; len(members) > 1 {
		if order, differs := e.findOrder(members, state); differs {
			to = e.move(at, to, members, order, e.moved-moved)
		}
	}
	e.members, e.decoded = e.members[:first], e.decoded[:decoded]
	return at + 1, e.close(at, body, to, depth, '}')
}

// name writes what precedes a member's value, and adds the member to e.members.
func (e *Encoder) name(at, to, depth int) (int, int) {
	offset, start := at, to
	if e.indented {
		to = e.breakLine(at, to, depth)
	}
	quote := to
	e.respelled = false
	at, to = e.string(at, to)
	if at == failed {
		return failed, 0
	}
	if at|to|len(e.decoded) > math.MaxInt32 {
		return e.stop(TooLarge, offset)
	}
	size := at - offset - len(`""`)
	rank := rankOfWord(e.wordAt(offset+1), size)
	if e.respelled {
		size, rank = e.decodeKey(wire.View(e.out[quote+1 : to-1]))
	}
	if rank&highBits != 0 {
		rank = cutAtSurrogates(rank)
	}
	if len(e.members) == cap(e.members) {
		e.growMembers()
	}
	e.members = e.members[:len(e.members)+1]
	m := &e.members[len(e.members)-1]
	m.offset, m.size, m.start = int32(offset), int32(size), int32(start)
	m.setRank(rank)

	if e.byteAt(at) != ':' {
		var c byte
		at, c = e.skipSpace(at, to)
		if c != ':' {
			return e.malformed(at, parse.WantColon)
		}
	}
	e.putWord(to, ':'|' '<<8)
	at, to = at+1, to+1
	if e.byteAt(at) == ' ' {
		at++
	}
	if e.indented {
		to++
		e.reserve(at, to, 0)
	}
	return at, to
}

// selectedMember writes a member that a selection reaches, or else nothing.
func (e *Encoder) selectedMember(at, to, depth int, state *selection.State) (int, int) {
	start, before := to, e.result
	at, to = e.name(at, to, depth)
	if at == failed {
		return failed, 0
	}
	at, c := e.skipSpace(at, to)
	last := len(e.members) - 1
	m := &e.members[last]
	key := e.key(m)
	if position, listed := state.Allowlist()[key]; listed {
		if !e.options.SortKeys {
			m.setRank(uint64(position))
		}
		if e.callbacks.ListedKey != nil {
			e.callbacks.ListedKey(position)
		}
	}
	verdict, inside := state.Member(key)
	switch {
	case verdict == selection.Mask:
		return e.replace(at, to, depth, quotedMask)
	case verdict == selection.Keep && !isUndefined(c, inside):
		return e.value(at, to, depth, inside)
	case verdict == selection.Omit && !e.options.Canonical:
		// Every copy of the key is left out, so a repeat makes no difference.
		e.members = e.members[:last]
	}
	e.result = before // a lone surrogate is no fault in a key that is not written
	return e.leaveOut(at, start, depth), start
}
