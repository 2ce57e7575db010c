package parse

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// ReferenceKey is the only key of an object that stands for another value.
const ReferenceKey = "$ref"

// Retrocycle replaces each reference within the parsed value root with the value
// that it refers to.
func Retrocycle(root any, types *ordered.Types) *failure.Failure {
	r := restorer{types: types, root: root, visited: make(map[failure.Identity]bool)}
	return r.restoreWithin(root, 0)
}

type restorer struct {
	types   *ordered.Types
	root    any
	visited map[failure.Identity]bool // One array or object may occur several times in root.
}

func (r *restorer) restoreWithin(v any, depth int) *failure.Failure {
	var id failure.Identity
	elements, _ := v.([]any)
	object := r.types.AsObject(v)
	if len(elements) > 0 {
		id = failure.Identity{Address: unsafe.Pointer(&elements[0]), Length: len(elements)}
	} else if object != nil {
		id = failure.Identity{Address: unsafe.Pointer(object), Length: failure.OfPointer}
	}
	if id.Address == nil || r.visited[id] {
		return nil
	}
	r.visited[id] = true
	if depth >= wire.MaxDepth {
		return failure.New(failure.ErrTooDeep)
	}
	for i, element := range elements {
		restored, f := r.restore(element, depth+1)
		if f != nil {
			return f.Under(failure.Key{Index: i})
		}
		elements[i] = restored
	}
	if object == nil {
		return nil
	}
	for _, member := range object.Snapshot().Entries {
		restored, f := r.restore(member.Value, depth+1)
		if f != nil {
			return f.Under(failure.Member(member.Key))
		}
		object.Set(member.Key, restored)
	}
	return nil
}

// restore returns what v refers to, or else v itself with its inside restored.
func (r *restorer) restore(v any, depth int) (any, *failure.Failure) {
	object := r.types.AsObject(v)
	member, _ := object.Get(ReferenceKey)
	path, _ := member.(string)
	keys, ok := parseReference(path)
	if !ok || object.Len() != 1 {
		return v, r.restoreWithin(v, depth)
	}
	found := r.root
	for _, key := range keys {
		found, ok = r.child(found, key)
		if !ok || found == r.types.Undefined {
			return nil, failure.New(fmt.Errorf("the reference %s leads nowhere", failure.Shorten(path)))
		}
	}
	return found, nil
}

func (r *restorer) child(parent any, key string) (any, bool) {
	elements, _ := parent.([]any)
	if index := keyorder.Index(key); index < min(uint64(len(elements)), keyorder.NotAnIndex) {
		return elements[index], true
	}
	return r.types.AsObject(parent).Get(key)
}

// parseReference reads a path such as $["a"][0].
func parseReference(path string) (keys []string, ok bool) {
	rest, ok := strings.CutPrefix(path, "$")
	for ok && rest != "" {
		var key string
		var end int
		switch {
		case strings.HasPrefix(rest, `["`):
			key, end, ok = String(rest, 1)
		case strings.HasPrefix(rest, "["):
			key, _, _ = strings.Cut(rest[1:], "]")
			end, ok = 1+len(key), wire.IsNumber(key) && !strings.ContainsAny(key, "-.eE")
		default:
			ok = false
		}
		if ok {
			rest, ok = strings.CutPrefix(rest[end:], "]")
			keys = append(keys, key)
		}
	}
	return keys, ok
}
