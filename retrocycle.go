package ecmajson

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// Retrocycle undoes [Decycle] on a result of [Parse]. It replaces, in place,
// each object whose only member is a $ref path with the value at that path, and
// returns v. An object whose $ref is no such path, as in JSON Schema, is left
// alone. A path that leads nowhere is a [*PathError], and v may then be partly
// changed.
func Retrocycle(v any) (any, error) {
	r := restorer{root: v, visited: make(map[identity]bool)}
	if f := r.restoreWithin(v, 0); f != nil {
		return nil, f.err(false)
	}
	return v, nil
}

type restorer struct {
	root    any
	visited map[identity]bool // v may share containers already
}

func (r *restorer) restoreWithin(v any, depth int) *failure {
	var id identity
	elements, _ := v.([]any)
	object, _ := v.(*Object)
	if len(elements) > 0 {
		id = identity{address: unsafe.Pointer(&elements[0]), length: len(elements)}
	} else if object != nil {
		id = identity{address: unsafe.Pointer(object), length: aPointer}
	}
	if id.address == nil || r.visited[id] {
		return nil
	}
	if r.visited[id] = true; depth >= maxDepth {
		return fail(ErrTooDeep)
	}
	for i, element := range elements {
		restored, f := r.restore(element, depth+1)
		if f != nil {
			return f.under(key{index: i})
		}
		elements[i] = restored
	}
	for name, value := range object.All() {
		restored, f := r.restore(value, depth+1)
		if f != nil {
			return f.under(key{name, named})
		}
		object.Set(name, restored)
	}
	return nil
}

func (r *restorer) restore(v any, depth int) (any, *failure) {
	object, _ := v.(*Object)
	member, _ := object.Get(referenceKey)
	path, _ := member.(string)
	keys, ok := parseReference(path)
	if !ok || object.Len() != 1 {
		return v, r.restoreWithin(v, depth)
	}
	found := r.root
	for _, name := range keys {
		switch found.(type) {
		case *Object, []any:
			found = Get(found, name)
		default:
			found = Undefined
		}
		if found == Undefined {
			return nil, fail(fmt.Errorf("the reference %s leads nowhere", shorten(path)))
		}
	}
	return found, nil
}

// parseReference reads a path such as $["a"][0].
func parseReference(path string) (keys []string, ok bool) {
	if !strings.HasPrefix(path, "$") {
		return nil, false
	}
	for p := (parser{text: path, at: 1}); p.at < len(path); p.at++ {
		switch rest := path[p.at:]; {
		case strings.HasPrefix(rest, `["`):
			p.at++
			keys = append(keys, p.string())
		case strings.HasPrefix(rest, "["):
			index, _, _ := strings.Cut(rest[1:], "]")
			if !wire.IsNumber(index) || strings.ContainsAny(index, "-.eE") {
				return nil, false
			}
			keys, p.at = append(keys, index), p.at+1+len(index)
		default:
			return nil, false
		}
		if p.err != nil || !strings.HasPrefix(path[p.at:], "]") {
			return nil, false
		}
	}
	return keys, true
}
