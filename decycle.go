package ecmajson

import (
	"slices"

	"github.com/ecmajson/ecmajson/internal/wire"
)

const referenceKey = "$ref"

// pathQuoter spells the names in a path as cycle.js does, under any rules.
var pathQuoter = wire.NewQuoter(asJavaScript.escapes())

// references remembers where each container was first written.
type references struct {
	places map[identity]*location
	here   *location
}

// A location shares the path to its parent, so that memory grows with the
// number of containers and not with their depth.
type location struct {
	parent *location // nil at the root
	key    key
}

// enter returns where a container was written. If it is new, enter returns nil,
// and leave must follow.
func (r *references) enter(id identity, at *key) *location {
	if id.length == aMap {
		id.typ = nil // one map under two type names is still one
	}
	if first := r.places[id]; first != nil {
		return first
	}
	r.here = &location{r.here, *at}
	if at.index < 0 {
		r.here.key = key{at.String(), named}
	}
	if r.places == nil {
		r.places = make(map[identity]*location)
	}
	if id.address != nil {
		r.places[id] = r.here
	}
	return nil
}

func (r *references) leave() {
	r.here = r.here.parent
}

// reference writes the object that stands for the container at first.
func (w *walker) reference(b []byte, first *location, depth int) ([]byte, *failure) {
	var keys []key
	for ; first.parent != nil; first = first.parent {
		keys = append(keys, first.key)
	}
	path := append(w.emptyScratch(), '$')
	for _, k := range slices.Backward(keys) {
		if path = append(path, '['); k.index == named {
			path = pathQuoter.Append(path, w.quoter.Repair(k.name))
		} else {
			path = wire.AppendInt(path, int64(k.index))
		}
		path = append(path, ']')
	}
	b = w.label(wire.Reserve(b, slack), '{', referenceKey, depth+1)
	return w.closeMembers(w.quoter.Append(b, wire.View(path)), ',', depth)
}
