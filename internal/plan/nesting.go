package plan

// watchDepth is how deep the encoder normally goes before it looks for cycles.
// Most values end sooner and pay nothing, and a cycle is written only this many
// levels deep in vain.
const watchDepth = 32

// A nesting says whether the type of a value limits how deep the value is.
type nesting uint8

const (
	unknownNesting nesting = iota
	boundedNesting
	unboundedNesting
)

// watchEarly sets WatchFrom to 0 in p and in the plans that p refers to, so that their values are
// checked for cycles at every depth. It skips a type that cannot be part of a cycle, and reports if p is one.
func (p *Plan) watchEarly() (bounded bool) {
	if p == nil || p.Kind.IsLeaf() {
		return true
	}
	if p.nesting != unknownNesting {
		return p.nesting == boundedNesting
	}
	p.nesting = unboundedNesting // which is the answer if p leads back to itself
	bounded = p.Kind <= Map || p.Kind == Pointer
	bounded = p.Elem.watchEarly() && bounded
	bounded = p.Otherwise.watchEarly() && bounded
	for i := range p.Members {
		bounded = p.Members[i].Plan.watchEarly() && bounded
	}
	if p.Spread != nil {
		bounded = p.Spread.Plan.watchEarly() && bounded
	}
	if bounded {
		p.nesting = boundedNesting
	} else {
		p.WatchFrom = 0
	}
	return bounded
}
