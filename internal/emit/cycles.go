package emit

import (
	"math/bits"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A cycleWatch finds a container that is among its own ancestors.
//
// Normally it uses Brent's method: it compares each container with one ancestor, which
// it renews whenever their count reaches a power of two. That finds a cycle after a
// few turns. Options under which one more turn could be noticed, such as a replacer or
// a mask, have it keep all ancestors instead.
type cycleWatch struct {
	count uint
	marks [16]failure.Identity // by the bit length of count, which is enough for any depth

	near []failure.Identity            // the outermost ancestors, which a scan finds fastest
	far  map[failure.Identity]struct{} // the rest
}

const maxNearAncestors = 32

// enter is called for a container, with the depth of its contents. If it succeeds,
// leave must follow.
func (e *Emitter) enter(id failure.Identity, depth int) *failure.Failure {
	switch {
	case depth > wire.MaxDepth:
		return failure.TooDeep().Inside(id)
	case id.Address == nil:
		return nil
	case e.watch == nil:
		e.watch = new(cycleWatch)
	}
	e.usedScratch = true
	if early := e.watchesEarly(); early && e.watch.push(id) || !early && e.watch.mark(id) {
		return nil
	}
	return failure.New(failure.ErrCycle).Inside(id)
}

func (e *Emitter) leave(id failure.Identity) {
	switch w := e.watch; {
	case id.Address == nil:
	case !e.watchesEarly():
		w.count--
	case len(w.far) > 0:
		delete(w.far, id)
	default:
		w.near[len(w.near)-1] = failure.Identity{}
		w.near = w.near[:len(w.near)-1]
	}
}

func (e *Emitter) watchesEarly() bool {
	return e.rules.Has(plan.WatchEarly) || e.config.Walks()
}

func (w *cycleWatch) mark(id failure.Identity) (isNew bool) {
	w.count++
	mark := &w.marks[bits.Len(w.count)]
	if w.count&(w.count-1) == 0 {
		*mark = id
		return true
	}
	return mark.Address != id.Address || *mark != id
}

func (w *cycleWatch) push(id failure.Identity) (isNew bool) {
	for i := range w.near {
		if w.near[i].Address == id.Address && w.near[i] == id {
			return false
		}
	}
	if len(w.near) < maxNearAncestors {
		w.near = append(w.near, id)
		return true
	}
	if w.far == nil {
		w.far = make(map[failure.Identity]struct{})
	}
	_, open := w.far[id]
	w.far[id] = struct{}{}
	return !open
}

func (w *cycleWatch) forget() {
	if w.marks[1].Address != nil {
		clear(w.marks[:])
	}
	w.far = nil
}

// truncate shortens a scratch stack, and lets go of what it drops.
func truncate[T any](stack []T, n int) []T {
	clear(stack[n:])
	return stack[:n]
}
