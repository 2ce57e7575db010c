package emit

import (
	"slices"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Trail leads from the root to the value that is being written. A failure normally learns its
// path as the calls unwind, but a Fallback gets that path before they do. So the Trail is kept
// only where there is a Fallback.
type Trail struct {
	turns []turn
	peak  int    // the most turns since they were last cleared
	path  []byte // kept for its memory
}

// A turn is a container that is open, and the keys that are taken inside it.
type turn struct {
	container failure.Identity
	key       failure.Key
	hasKey    bool
	// within is a value of a program, whose keys follow that key.
	within *plan.Subject
}

// Open adds a container. Close must follow.
func (t *Trail) Open(container failure.Identity) {
	t.turns = append(t.turns, turn{container: container})
	t.peak = max(t.peak, len(t.turns))
}

// Take says which item of the innermost container is being written.
func (t *Trail) Take(key failure.Key) {
	last := &t.turns[len(t.turns)-1]
	last.key, last.hasKey = key, true
}

// Close drops the given number of containers.
func (t *Trail) Close(count int) {
	t.turns = t.turns[:len(t.turns)-count]
}

// IsOpen reports whether the container is on the Trail.
func (t *Trail) IsOpen(container failure.Identity) bool {
	return container.Address != nil && slices.ContainsFunc(t.turns, func(open turn) bool { return open.container == container })
}

func (t *Trail) clear() {
	if t == nil || t.peak == 0 {
		return
	}
	clear(t.turns[:t.peak])
	t.peak = 0
	if cap(t.turns) > wire.PieceSize || cap(t.path) > wire.PieceSize {
		*t = Trail{}
	}
}

// Finish equals f.Finish once f, a failure of the present value, has been taken up to the root.
func (t *Trail) Finish(f *failure.Failure) (path string) {
	path = t.pathThrough(t.turns)
	return f.FinishAt(path, func(id failure.Identity) (string, bool) {
		for i := range t.turns {
			if t.turns[i].container == id {
				return t.pathThrough(t.turns[:i]), true
			}
		}
		return "", false
	})
}

func (t *Trail) pathThrough(turns []turn) string {
	path := t.path[:0]
	for i := range turns {
		if turns[i].hasKey {
			path = turns[i].key.AppendTo(path)
		}
		path = appendKeysOf(path, turns[i].within)
	}
	t.path = path
	return string(path)
}

func appendKeysOf(path []byte, s *plan.Subject) []byte {
	if s == nil || s.Parent == nil {
		return path
	}
	return s.Key.AppendTo(appendKeysOf(path, s.Parent))
}

// Recovers reports whether there is a Fallback, and so whether the Trail is kept.
func (e *Emitter) Recovers() bool {
	return e.Rules.Has(rules.Recover)
}

// fallBack gives any Fallback its chance at the value that was to follow b, and failed with f.
// The Trail must lead to that value.
func (e *Emitter) fallBack(b []byte, f *failure.Failure, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if f == output.NoValue || !e.Recovers() {
		return b, f
	}
	return e.walk.FallBack(b, f, Target{}, Place{*at, state, depth})
}

// open starts a container that Go code writes item by item. If it succeeds, close must follow.
func (e *Emitter) open(id failure.Identity, watchFrom, depth int) *failure.Failure {
	if depth >= watchFrom {
		if f := e.Enter(id, depth+1); f != nil {
			return f
		}
	}
	if e.Recovers() {
		e.Trail.Open(id)
	}
	return nil
}

func (e *Emitter) close(id failure.Identity, watchFrom, depth int) {
	if depth >= watchFrom {
		e.Leave(id)
	}
	if e.Recovers() {
		e.Trail.Close(1)
	}
}
