// Package growth holds jobs that a careless implementation does in quadratic time or
// memory. It imports no test library, so that a program which counts the statements
// of these jobs is quick to build.
package growth

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// A Case prepares a job on n items. The job fails if its result is wrong.
type Case func(n int) (job func() error)

// Cases holds every case by its name.
var Cases = map[string]Case{
	"ManyKeys":              roundTrip(namedKey),
	"DescendingIndices":     roundTrip(strconv.Itoa),
	"ReviverDeletesKeys":    reviverDeletesAll(namedKey),
	"ReviverDeletesIndices": reviverDeletesAll(strconv.Itoa),
	"SetDescendingIndices":  setDescendingIndices,
	"LongAllowlist":         longAllowlist,
	"DecycleGraph":          decycleGraph,
	"ReencodedKeys":         reencode(namedKey),
	"ReencodedIndices":      reencode(strconv.Itoa),
	"CanonicalText":         reencode(namedKey, ecmajson.Canonical()),
	"LargeMap":              largeMap,
	"DeepWalk":              deepWalk,
}

func namedKey(i int) string { return "key" + strconv.Itoa(i) }

// descendingObject returns the text of an object with the keys key(n-1) to key(0).
func descendingObject(n int, key func(int) string) string {
	members := make([]string, n)
	for i := range members {
		members[i] = `"` + key(n-1-i) + `":0`
	}
	return "{" + strings.Join(members, ",") + "}"
}

// expectCount checks that the text of v has part in it n times.
func expectCount(n int, part string, v any, opts ...ecmajson.Option) error {
	text, err := ecmajson.Stringify(v, opts...)
	if count := strings.Count(text, part); err == nil && count != n {
		return fmt.Errorf("the text has %q %d times, not %d", part, count, n)
	}
	return err
}

func roundTrip(key func(int) string) Case {
	return func(n int) func() error {
		text := descendingObject(n, key)
		return func() error {
			v, err := ecmajson.Parse(text)
			if err != nil {
				return err
			}
			return expectCount(n, `":0`, v)
		}
	}
}

func reencode(key func(int) string, opts ...ecmajson.Option) Case {
	return func(n int) func() error {
		text := json.RawMessage(descendingObject(n, key))
		return func() error { return expectCount(n, `":0`, text, opts...) }
	}
}

func reviverDeletesAll(key func(int) string) Case {
	deleteMembers := ecmajson.Reviver(func(_ any, key string, value any, _ string) (any, error) {
		if key == "" {
			return value, nil
		}
		return ecmajson.Undefined, nil
	})
	return func(n int) func() error {
		text := descendingObject(n, key)
		return func() error {
			v, err := ecmajson.Parse(text, deleteMembers)
			if err != nil {
				return err
			}
			return expectCount(1, "{}", v)
		}
	}
}

func setDescendingIndices(n int) func() error {
	return func() error {
		var object ecmajson.Object
		for i := range n {
			object.Set(strconv.Itoa(n-i), nil)
		}
		return expectCount(1, `{"1":`, &object)
	}
}

// In longAllowlist, each of many small objects must cost its own size, not the list's.
func longAllowlist(n int) func() error {
	keys, objects := make([]string, n), make([]map[string]int, n)
	for i := range n {
		keys[i], objects[i] = namedKey(i), map[string]int{namedKey(i): 0, "dropped": 0}
	}
	return func() error { return expectCount(n, ":", objects, ecmajson.Allowlist(keys...)) }
}

func largeMap(n int) func() error {
	members := make(map[string]any, n)
	for i := range n {
		members[namedKey(i)] = 0
	}
	return func() error { return expectCount(n, ":", members) }
}

type link struct{ Next *link }

func decycleGraph(n int) func() error {
	nodes := make([]*link, n)
	for i := range nodes {
		nodes[i] = new(link)
		nodes[i].Next = nodes[i/2]
	}
	return func() error { return expectCount(n, "$ref", nodes, ecmajson.Decycle()) }
}

// In deepWalk, the search for a cycle must not compare each value with all its ancestors.
// The n links form as few lists as the limit on nesting allows.
func deepWalk(n int) func() error {
	lists := make([]*link, 1+n/9000)
	for i := range n {
		lists[i%len(lists)] = &link{lists[i%len(lists)]}
	}
	keep := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) { return value, nil })
	return func() error { return expectCount(n, "Next", lists, keep) }
}
