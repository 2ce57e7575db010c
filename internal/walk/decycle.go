package walk

import (
	"slices"
	"sync"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// pathQuoter spells the names in a $ref as cycle.js does, under any rules.
var pathQuoter = sync.OnceValue(func() *wire.Quoter { return wire.NewQuoter(rules.JavaScript.Over(0).Escapes()) })

// references remembers where each container was first written, for Decycle.
type references struct {
	paths map[referent]*pathNode
	added []referent // the keys of paths, in the order in which they were added
	here  *pathNode
}

// A referent is what a $ref can stand for. The same container under other paths of
// Pick, Omit or Mask has other members, and so is another referent.
type referent struct {
	failure.Identity
	stateID string
}

func referentOf(id failure.Identity, state *selection.State) referent {
	if id.Length == failure.OfMap {
		id.Type = nil // one map under two type names is still one
	}
	return referent{id, state.ID()}
}

// A pathNode is the last key of a path. It shares the rest with its parent, so that
// memory grows with the number of containers and not with their depth.
type pathNode struct {
	parent *pathNode // nil at the root
	key    failure.Key
}

// find returns where a container was written, or nil.
func (r *references) find(id failure.Identity, state *selection.State) *pathNode {
	if r.paths == nil {
		return nil
	}
	return r.paths[referentOf(id, state)]
}

// enter notes that a container is being written. leave must follow.
func (r *references) enter(id failure.Identity, at *place) {
	r.here = &pathNode{r.here, failure.Key{Index: at.Key.Index}}
	if at.Key.Index < 0 {
		r.here.key = failure.Member(at.Key.String())
	}
	if id.Address == nil {
		return
	}
	if r.paths == nil {
		r.paths = make(map[referent]*pathNode)
	}
	key := referentOf(id, at.State)
	r.paths[key], r.added = r.here, append(r.added, key)
}

func (r *references) leave() {
	r.here = r.here.parent
}

func (r *references) count() int {
	return len(r.added)
}

// forgetSince drops the containers that were entered after count returned the given number.
func (r *references) forgetSince(count int) {
	for _, key := range r.added[count:] {
		delete(r.paths, key)
	}
	r.added = slices.Delete(r.added, count, len(r.added))
}

// reference writes the object that stands for the container at first.
func (w *Walker) reference(b []byte, first *pathNode, depth int) ([]byte, *failure.Failure) {
	var keys []failure.Key
	for ; first.parent != nil; first = first.parent {
		keys = append(keys, first.key)
	}
	path := append(w.EmptyScratch(), '$')
	for _, k := range slices.Backward(keys) {
		path = append(path, '[')
		if k.Index == failure.Named {
			path = pathQuoter().Append(path, w.Quoter.Repair(k.Name))
		} else {
			path = wire.AppendInt(path, int64(k.Index))
		}
		path = append(path, ']')
	}
	if w.Options.CutLength() != 0 {
		w.atomic = append(w.atomic, len(b))
	}
	b = w.StartMember(b, '{', parse.ReferenceKey, depth+1)
	return w.CloseObject(w.Quoter.Append(b, wire.View(path)), ',', depth)
}

// forgetAtomicFrom is called when the text is taken back to the given length.
func (w *Walker) forgetAtomicFrom(length int) {
	kept, _ := slices.BinarySearch(w.atomic, length)
	w.atomic = w.atomic[:kept]
}
