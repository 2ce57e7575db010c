package output

import (
	"math/bits"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A cycleWatch finds a container that is among its own ancestors.
//
// Normally it uses Brent's method: it compares each container with one ancestor, which
// it renews whenever their count reaches a power of two. That finds a cycle after a
// few turns. Options under which one more turn could be noticed, such as a replacer or
// a mask, have it keep all ancestors instead.
//
// A hook may return a new container on each turn, and the one ancestor may be such a container
// every time. So Brent's method also keeps all the ancestors in one stretch of levels.
type cycleWatch struct {
	count uint
	marks [16]failure.Identity // by the bit length of count, which is enough for any depth

	near []failure.Identity            // the outermost ancestors, which a scan finds fastest
	far  map[failure.Identity]struct{} // the rest
}

const (
	maxNearAncestors = 32
	stretchStart     = 128
)

func (c *cycleWatch) isInStretch() bool {
	return stretchStart <= c.count && c.count < stretchStart+maxNearAncestors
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
	w.IsDirty = true
	if early := w.Rules.Has(rules.WatchEarly); early && w.watch.push(id) || !early && w.watch.mark(id) {
		return nil
	}
	return failure.New(failure.ErrCycle).Inside(id)
}

// Leave ends the container that was last entered.
func (w *Writer) Leave(id failure.Identity) {
	switch c := w.watch; {
	case id.Address == nil:
	case w.Rules.Has(rules.WatchEarly):
		c.pop(id)
	default:
		if c.isInStretch() {
			c.pop(id)
		}
		c.count--
	}
}

func (c *cycleWatch) mark(id failure.Identity) (isNew bool) {
	if c.count++; c.isInStretch() && !c.push(id) {
		return false
	}
	mark := &c.marks[bits.Len(c.count)]
	if c.count&(c.count-1) == 0 {
		*mark = id
		return true
	}
	return mark.Address != id.Address || *mark != id
}

func (c *cycleWatch) push(id failure.Identity) (isNew bool) {
	for i := range c.near {
		if c.near[i].Address == id.Address && c.near[i] == id {
			return false
		}
	}
	if len(c.near) < maxNearAncestors {
		c.near = append(c.near, id)
		return true
	}
	if c.far == nil {
		c.far = make(map[failure.Identity]struct{})
	}
	_, open := c.far[id]
	c.far[id] = struct{}{}
	return !open
}

func (c *cycleWatch) pop(id failure.Identity) {
	if len(c.far) > 0 {
		delete(c.far, id)
		return
	}
	c.near[len(c.near)-1] = failure.Identity{}
	c.near = c.near[:len(c.near)-1]
}

func (c *cycleWatch) forget() {
	if c.marks[1].Address != nil {
		clear(c.marks[:])
	}
	c.far = nil
}
