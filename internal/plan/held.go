package plan

import "unsafe"

// The assembly finds a plan in a [Table] in the same way as the function probe. These are the
// offsets and the hash function that it needs for that.
const (
	TableSlotsOffset = unsafe.Offsetof(Table{}.slots)
	HashFactor       = 0x9e3779b97f4a7c15
	HashShift        = 40
	HeldOffset       = unsafe.Offsetof(Plan{}.held)
)

// LinkHeld lets the assembly write a value of p that an interface holds. p is from [Cache.Values].
//
// The step that it makes has no text. Its op is done on the interface's second word, which is
// the pointer itself for OpDeref, the map itself for OpMap, and otherwise the value's address.
func (p *Plan) LinkHeld() {
	if p.held.Load() == nil {
		p.held.Store(p.compileHeld())
	}
}

func (p *Plan) compileHeld() *Step {
	s := stepFor(&Subject{Plan: p}, 0)
	// The second word must be what the op expects. A struct of one pointer, for example, is stored
	// in the interface itself and has no address, so it is left to Go.
	if isPointer := s.Op == OpDeref || s.Op == OpMap; isPointer != p.Boxing.Direct {
		s.Op = OpValue
	}
	s.linkAhead()
	return &s
}
