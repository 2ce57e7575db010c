package plan

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// HeldSteps has a step for each type that an interface has held, under one state.
type HeldSteps struct {
	// These spare the assembly a lookup for the types that JSON decodes to. Each is nil until its type
	// has been met and has turned out to need just the op of that name. Then it is the type's word.
	String, Float64, Bool, Int, Map, Slice unsafe.Pointer
	MapStep, SliceStep                     atomic.Pointer[Step]

	steps typeTable[HeldStep]
	cache *Cache
	state *selection.State
	mu    sync.Mutex
}

// HeldSlotsOffset is where the assembly finds the slots of the table.
const HeldSlotsOffset = unsafe.Offsetof(HeldSteps{}.steps) + unsafe.Offsetof(HeldSteps{}.steps.slots)

// A HeldStep writes the value in an interface, at the address that Boxing.ContentAt gives. It has no text.
type HeldStep struct {
	Boxing layout.Type
	Step
}

func newHeldSteps(c *Cache, state *selection.State) *HeldSteps {
	h := &HeldSteps{cache: c, state: state}
	h.steps.start()
	return h
}

// For returns the step for v, which is not nil.
func (h *HeldSteps) For(v any) *HeldStep {
	s := h.steps.find(layout.WordsOf(&v).Type)
	if s == nil {
		return h.add(v)
	}
	return s
}

func (h *HeldSteps) add(v any) *HeldStep {
	p := h.cache.Values.PlanOf(v)
	s := &HeldStep{p.Boxing, stepOutsideProgram(p, p.Relevant(h.state))}
	// A struct of one pointer, for example, lies in the interface itself, which a hook may overwrite.
	// Only a pointer or a map is read from there at once.
	if p.Boxing.Direct && !s.FollowsPointer() && s.Op != OpMap {
		s.Step = Step{Op: OpValue, Subject: &Subject{Plan: p}}
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	s = h.steps.add(s)
	word := h.shortcutFor(v, &s.Step)
	if word != nil {
		atomic.StorePointer(word, p.Boxing.Word)
	}
	return s
}

// shortcutFor returns the field that is to have the type of v, or nil if there is none.
func (h *HeldSteps) shortcutFor(v any, s *Step) *unsafe.Pointer {
	var word *unsafe.Pointer
	var op Op
	switch v.(type) {
	case string:
		word, op = &h.String, OpString
	case float64:
		word, op = &h.Float64, OpFloat64
	case bool:
		word, op = &h.Bool, OpBool
	case int:
		word, op = &h.Int, OpInt64
	case map[string]any:
		word, op = &h.Map, OpMap
		h.MapStep.Store(s)
	case []any:
		word, op = &h.Slice, OpSlice
		h.SliceStep.Store(s)
	}
	if s.Op != op {
		return nil
	}
	return word
}
