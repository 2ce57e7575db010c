package plan

import "unsafe"

// The assembly probes a [Table] as probe does, and these tell it how.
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
	if isPointer := s.Op == OpDeref || s.Op == OpMap; isPointer != p.Boxing.Direct {
		s.Op = OpValue
	}
	s.linkAhead()
	return &s
}
