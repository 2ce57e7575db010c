package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// The kernel that runs steps can also write a run of a map's members whose values are
// scalars. Its steps have no callees, so it stops at any value that would need a frame,
// and the loop in maps.go writes that member.

// A memberCursor is the kernel's state for a map. A machine must normally lie on the
// stack, but this one may lie on the heap, since the kernel stores pointers only in frames.
type memberCursor struct {
	machine machine

	// For a map whose keys have no steps of their own, three steps make a loop. OpKey
	// writes the name of the entry with the next rank, and goes to the second step.
	loop        [3]plan.Step
	names       *string
	values      *layout.Slot
	order       *uint32
	next, count int // ranks
	// The kernel has finished the entries before this rank, and their text has this length.
	finished, length int
}

func (c *memberCursor) init() {
	c.loop[1].Text[0], c.loop[1].TextLen = ':', 1
	c.loop[2].Op = plan.OpKey
}

// kernelTries returns how often the kernel may fail to write any member of a map, whose
// plan is p, before the rest of that map is left to Go.
func (e *Emitter) kernelTries(p *plan.Plan, state *selection.State, depth int) int {
	if state != nil || p.Storage == plan.OtherStorage || p.ElemOp > plan.OpFloat64 || !hasStepKernel || e.indent.On() || depth+1 >= wire.MaxDepth {
		return 0
	}
	return 3
}

// suitsKernel reports whether the kernel is likely to write the entry of the given rank.
func (list *entries) suitsKernel(rank int) bool {
	if list.plan.ElemOp != plan.OpAny {
		return true
	}
	switch value := list.values[list.position(rank)].Any.(type) {
	case map[string]any:
		return false
	case []any:
		return len(value) == 0
	}
	return true
}

// runMembers has the kernel write members from the given rank on, and returns how many.
func (e *Emitter) runMembers(b []byte, list *entries, rank int, separator byte) (_ []byte, done int) {
	c, start := &e.maps.cursor, e.adopt(b)
	if list.steps != nil {
		first := &list.steps[rank]
		var next *plan.Step
		next, _, c.length = runSteps(e, &c.machine, first, unsafe.Pointer(&list.values[0]), start)
		done = int((uintptr(unsafe.Pointer(next)) - uintptr(unsafe.Pointer(first))) / unsafe.Sizeof(*first))
	} else {
		c.loop[1].Op, c.loop[1].Offset = list.plan.ElemOp, uint32(nativeMaps[list.plan.Storage].offset)
		c.names, c.values, c.order = &list.names[0], &list.values[0], &list.order[0]
		c.next, c.count, c.finished, c.length = rank, len(list.names), rank, start
		runSteps(e, &c.machine, &c.loop[2], nil, start)
		done = c.finished - rank
	}
	if b = b[:c.length]; done > 0 {
		b[start] = separator
	}
	return b, done
}
