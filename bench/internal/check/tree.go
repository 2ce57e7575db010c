package check

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
)

// A Tree is a decoded JSON value. Its methods work out, in the plainest way,
// what the options that shape the output should write.
type Tree struct {
	root any
}

// ParseTree decodes text, keeping the spelling of its numbers.
func ParseTree(text []byte) (Tree, error) {
	root, ok := decode(text)
	if !ok {
		return Tree{}, errors.New("the text is not JSON")
	}
	return Tree{root}, nil
}

// Sorted returns encoding/json's text for the tree, whose keys are in byte
// order. For ASCII keys that is also the order of UTF-16.
func (t Tree) Sorted(escapeHTML bool) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(escapeHTML)
	_ = encoder.Encode(t.root) // What was decoded can always be encoded.
	return bytes.TrimSuffix(text.Bytes(), []byte("\n"))
}

// Mask returns a copy with "***" as the value of the members that paths name.
// A path is keys joined by dots, and passes through arrays.
func (t Tree) Mask(paths []string) Tree {
	return Tree{rewrite(t.root, paths, func(member any, named, _ bool) (any, bool) {
		if named {
			return "***", true
		}
		return member, true
	})}
}

// Pick returns a copy with only the members that paths name, and the objects
// and arrays on the way to them. Those arrays must hold only objects.
func (t Tree) Pick(paths []string) Tree {
	return Tree{rewrite(t.root, paths, func(member any, named, onTheWay bool) (any, bool) {
		switch member.(type) {
		case map[string]any, []any:
			return member, named || onTheWay
		}
		return member, named
	})}
}

// A memberRule says what becomes of a member that a path names, passes through
// or misses.
type memberRule func(member any, named, onTheWay bool) (result any, keep bool)

func rewrite(value any, paths []string, rule memberRule) any {
	switch value := value.(type) {
	case []any:
		elements := make([]any, len(value))
		for i, element := range value {
			elements[i] = rewrite(element, paths, rule)
		}
		return elements
	case map[string]any:
		members := make(map[string]any)
		for key, member := range value {
			named, below := follow(paths, key)
			if !named && below != nil {
				member = rewrite(member, below, rule)
			}
			if result, keep := rule(member, named, below != nil); keep {
				members[key] = result
			}
		}
		return members
	}
	return value
}

// follow reports whether a path ends at key, and returns the rest of those that go on.
func follow(paths []string, key string) (named bool, below []string) {
	for _, path := range paths {
		named = named || path == key
		if rest, ok := strings.CutPrefix(path, key+"."); ok {
			below = append(below, rest)
		}
	}
	return named, below
}
