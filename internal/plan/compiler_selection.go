package plan

import (
	"slices"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// This file is the compiler's part for the allowlist and the paths. They are
// decided for the members of a struct before any value is seen.

// MaskedText is the JSON that stands for a masked value.
const MaskedText = `"` + selection.MaskText + `"`

// selectMembers returns the members of a struct that may be written, in their order.
func (c *compiler) selectMembers(parent *Subject) []*Subject {
	var selected []*Subject
	for i := range parent.Plan.Members {
		m, verdict := &parent.Plan.Members[i], selection.Keep
		var state *selection.State
		if parent.State != nil {
			verdict, state = parent.State.Member(m.Name)
		}
		if verdict == selection.Omit {
			continue
		}
		if selected == nil {
			selected = make([]*Subject, 0, min(16, len(parent.Plan.Members)))
		}
		selected = append(selected, c.newSubject(Subject{
			Plan: m.Plan, State: m.Plan.Relevant(state), Member: m, Masked: verdict == selection.Mask || m.Masked,
			Parent: parent, Key: failure.Member(m.Name),
		}))
	}
	if ranks := parent.State.Allowlist(); ranks != nil && !c.rules.Has(rules.SortKeys) {
		slices.SortFunc(selected, func(a, b *Subject) int { return ranks[a.Key.Name] - ranks[b.Key.Name] })
	}
	return selected
}

// Relevant returns state, or nil if state cannot affect a value of p.
func (p *Plan) Relevant(state *selection.State) *selection.State {
	if state == nil || p.mayBeReplaced() { // the paths apply to the replacement
		return state
	}
	if p.Kind == Pointer && p.Otherwise.Kind == Null {
		p = p.Elem
	}
	if p.Kind.IsLeaf() && (p.Kind != Marshaler || p.Method.WrapsTime) && !state.OnTheWay() {
		return nil
	}
	return state
}

// isCompiled reports whether programs can apply the subject's state to its inside.
func (s *Subject) isCompiled() bool {
	if s.Plan.Kind == Array || s.Plan.Kind == Slice {
		return CompilesElements(s.State)
	}
	return s.State == nil || s.State.IsCached()
}

// CompilesElements reports whether the elements of an array under state can be
// written by a program. They cannot if a path hides them, or if their State is not cached.
func CompilesElements(state *selection.State) bool {
	if state == nil {
		return true
	}
	verdict, next := state.Element()
	return verdict == selection.Keep && (next == nil || next.IsCached())
}

// ElementProgram returns the program for the elements of the array or slice p, under
// a state for which [CompilesElements] holds.
func (p *Plan) ElementProgram(state *selection.State) *Program {
	if state == nil {
		return p.Elem.Program()
	}
	return p.Elem.ProgramFor(elementState(state))
}

func elementState(state *selection.State) *selection.State {
	if state != nil {
		_, state = state.Element()
	}
	return state
}
