package output

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A cycleWatch finds a container that is among its own ancestors. It is a stack of the ancestors
// that are watched, in which those whose addresses have the same hash form a chain.
type cycleWatch struct {
	ancestors []ancestor
	peak      int // the most since they were last cleared
	// innermost holds the start of each chain. A place in the stack counts from 1, and 0 is none.
	innermost [256]int32
}

type ancestor struct {
	failure.Identity
	outer int32 // the next in its chain
}

// A larger stack is not kept from one call to the next.
const maxKeptAncestors = 256

func (c *cycleWatch) chainOf(id failure.Identity) *int32 {
	return &c.innermost[uint32(uintptr(id.Address))*0x9e3779b1>>24]
}

// Enter is called for a container, with the depth of its contents. If it succeeds,
// Leave must follow.
func (w *Writer) Enter(id failure.Identity, depth int) *failure.Failure {
	switch {
	case depth > wire.MaxDepth:
		return failure.TooDeep().Inside(id)
	case id.Address == nil:
		return nil
	case w.watch == nil:
		w.watch = new(cycleWatch)
	}
	c, chain := w.watch, w.watch.chainOf(id)
	for place := *chain; place != 0; place = c.ancestors[place-1].outer {
		if c.ancestors[place-1].Address == id.Address && c.ancestors[place-1].Identity == id {
			return failure.New(failure.ErrCycle).Inside(id)
		}
	}
	c.ancestors = append(c.ancestors, ancestor{id, *chain})
	*chain, c.peak = int32(len(c.ancestors)), max(c.peak, len(c.ancestors))
	w.IsDirty = true
	return nil
}

// Leave ends a container that was entered, and any inside it that a failure has left open.
func (w *Writer) Leave(id failure.Identity) {
	for id.Address != nil && w.watch.pop() != id {
	}
}

func (c *cycleWatch) pop() failure.Identity {
	last := c.ancestors[len(c.ancestors)-1]
	*c.chainOf(last.Identity) = last.outer
	c.ancestors = c.ancestors[:len(c.ancestors)-1]
	return last.Identity
}

func (c *cycleWatch) forget() {
	for len(c.ancestors) > 0 {
		c.pop()
	}
	clear(c.ancestors[:c.peak])
	if c.peak > maxKeptAncestors {
		c.ancestors = nil
	}
	c.peak = 0
}
