package recode

import (
	"slices"
	"sort"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A small object is put in order when it closes, while it is in the CPU's cache. Doing
// that for every object would move a byte once for each object around it. So the move
// is postponed for a large object, and for one whose inside has been moved often. At
// the end, one pass makes all the postponed moves.
const (
	maxImmediateSize  = 16 << 10
	maxImmediateMoves = 4 // for each byte of the object, on average
)

// moveScratch is the scratch for moving members.
type moveScratch struct {
	spare     []byte
	postponed []postponedMove
	spans     []span
}

// A span is a part of the output.
type span struct{ start, end int }

// A postponedMove says that the output in body is to be replaced by a list of other spans.
type postponedMove struct {
	body  span
	parts span // where that list lies in moveScratch.spans
}

// spanOf returns the output of one member. The last one ends at end.
func spanOf(members []member, position uint32, end int) span {
	if next := int(position) + 1; next < len(members) {
		end = int(members[next].start)
	}
	return span{int(members[position].start), end}
}

// A chunk is short enough that the compiler copies it without calling memmove.
type chunk [32]byte

// move gives the members, which end at to, the given order, and returns their new end.
// movedInside is how many bytes have been moved inside them.
func (e *Encoder) move(at, to int, members []member, order []uint32, movedInside int) int {
	body := int(members[0].start)
	size, last := to-body, len(e.postponed)-1
	if size > maxImmediateSize || movedInside > maxImmediateMoves*size || last >= 0 && e.postponed[last].body.start > body {
		return e.postpone(at, to, members, order)
	}
	e.moved += size
	if needed := size + len(chunk{}); needed > len(e.spare) {
		e.spare = make([]byte, 2*needed)
	}
	out, spare, end := e.out, e.spare, to
	copy(spare, out[body:end])
	to = body
	for _, position := range order {
		part := spanOf(members, position, end)
		from, size := spare[part.start-body:], part.end-part.start
		if size <= len(chunk{}) {
			whole := chunk(from)
			*(*chunk)(out[to:]) = whole
		} else {
			copy(out[to:], from[:size])
		}
		to += size
	}
	return to
}

func (e *Encoder) postpone(at, to int, members []member, order []uint32) int {
	body, first := int(members[0].start), len(e.spans)
	e.spans = withRoom(e, e.spans, len(order))
	for _, position := range order {
		switch part, last := spanOf(members, position, to), len(e.spans)-1; {
		case part.start == part.end:
		case last >= first && e.spans[last].end == part.start:
			e.spans[last].end = part.end
		default:
			e.spans = append(e.spans, part)
		}
	}
	if len(e.spans) == first {
		// Every member was left out. What is written next overwrites them, so the moves inside them are void.
		for len(e.postponed) > 0 && e.postponed[len(e.postponed)-1].body.start > body {
			e.postponed = e.postponed[:len(e.postponed)-1]
		}
		return body
	}
	// The member that will be last loses its comma. The one that is last now may still need
	// its comma, which close would overwrite, so one extra byte is left for close instead.
	e.spans[len(e.spans)-1].end--
	e.postponed = append(withRoom(e, e.postponed, 1), postponedMove{span{body, to}, span{first, len(e.spans)}})
	e.reserve(at, to, 1)
	return to + 1
}

// movePostponed builds the final output after to, and copies it back.
func (e *Encoder) movePostponed(to int) int {
	from := to
	for _, p := range e.postponed {
		from = min(from, p.body.start-1)
	}
	e.reserve(len(e.text), to, to-from)
	end := to
	e.eachPiece(span{from, to}, func(piece []byte) { end += wire.Copy(e.out[end:], piece) })
	e.moved += end - to
	return from + wire.Copy(e.out[from:], e.out[to:end])
}

// eachPiece yields the output as it is after the postponed moves.
func (e *Encoder) eachPiece(whole span, yield func(piece []byte)) {
	slices.SortFunc(e.postponed, func(a, b postponedMove) int { return a.body.start - b.body.start })
	e.yieldPieces(whole, e.postponed, yield)
}

// yieldPieces yields the output of s. moves is sorted, and includes all the moves inside s.
func (e *Encoder) yieldPieces(s span, moves []postponedMove, yield func(piece []byte)) {
	for {
		moves = movesFrom(moves, s.start)
		if len(moves) == 0 || moves[0].body.start >= s.end {
			yield(e.out[s.start:s.end])
			return
		}
		next := moves[0]
		yield(e.out[s.start:next.body.start])
		inside := moves[1 : len(moves)-len(movesFrom(moves, next.body.end))]
		for _, part := range e.spans[next.parts.start:next.parts.end] {
			e.yieldPieces(part, inside, yield)
		}
		s.start = next.body.end
	}
}

func movesFrom(moves []postponedMove, start int) []postponedMove {
	return moves[sort.Search(len(moves), func(i int) bool { return moves[i].body.start >= start }):]
}
