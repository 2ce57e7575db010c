package selection

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"
)

// A node is a point within some paths: the end of a prefix that they share. The
// paths of each Pick form one tree of nodes, and all other paths form one more.
type node struct {
	id   int32 // ascends from one tree to the next
	pick int32 // which Pick the tree belongs to, from 1; 0 for Omit and Mask

	keys     keyList
	children []*node // one for each of keys
	anyKey   *node   // follows *
	anyKeys  *node   // follows **
	repeats  bool    // the node follows **, so it stays matched after any key

	isEnd   bool
	verdict Verdict // of the path that ends here
}

func (n *node) child(key string) *node {
	if i := n.keys.find(key); i >= 0 {
		return n.children[i]
	}
	return nil
}

func (n *node) isLeaf() bool {
	return n.children == nil && n.anyKey == nil && n.anyKeys == nil
}

// appendMatched appends n and the nodes that ** leads to without taking a key.
func appendMatched(nodes []*node, n *node) []*node {
	for ; n != nil; n = n.anyKeys {
		nodes = append(nodes, n)
	}
	return nodes
}

// A treeBuilder turns paths into trees.
type treeBuilder struct {
	filter   *filter
	free     []node // allocated ahead, so that a few paths cost few allocations
	nodes    int32
	segments int
}

func (b *treeBuilder) newNode(pick int32) *node {
	if len(b.free) == 0 {
		b.free = make([]node, 8)
	}
	n := &b.free[0]
	n.id, n.pick = b.nodes, pick
	b.free, b.nodes = b.free[1:], b.nodes+1
	return n
}

// addPaths adds the paths of the named option to the tree at root.
func (b *treeBuilder) addPaths(root *node, option string, paths []string, verdict Verdict) error {
	for _, path := range paths {
		if err := b.addPath(root, path, verdict); err != nil {
			return fmt.Errorf("bad path in %s(%.100q): %w", option, path, err)
		}
	}
	return nil
}

func (b *treeBuilder) addPath(at *node, path string, verdict Verdict) error {
	switch {
	case path == "":
		return errors.New("it is empty")
	case len(path) > MaxPathBytes:
		return fmt.Errorf("it is longer than the limit of %d bytes", MaxPathBytes)
	}
	for more := true; more; {
		var next segment
		var err error
		if next, path, more, err = cutSegment(path); err != nil {
			return err
		}
		if b.segments++; b.segments > MaxKeys {
			return fmt.Errorf("there are too many paths: together they have more than the limit of %d keys", MaxKeys)
		}
		at = b.follow(at, next)
	}
	at.isEnd, at.verdict = true, max(at.verdict, verdict)
	return nil
}

// follow returns the node after from for one segment, and makes it if need be.
func (b *treeBuilder) follow(from *node, next segment) *node {
	switch next.wildcard {
	case "*":
		if from.anyKey == nil {
			from.anyKey = b.newNode(from.pick)
		}
		return from.anyKey
	case "**":
		if from.repeats { // **.** means the same as **
			return from
		}
		if from.anyKeys == nil {
			from.anyKeys = b.newNode(from.pick)
			from.anyKeys.repeats = true
		}
		return from.anyKeys
	}
	key := next.key
	if slices.ContainsFunc([]byte(key), func(c byte) bool { return c >= utf8.RuneSelf }) {
		key, b.filter.beyondASCII = b.filter.quoter.Repair(key), true
	}
	if from.keys.add(key) {
		if from.children == nil {
			from.children = make([]*node, 0, maxScannedKeys/2)
		}
		from.children = append(from.children, b.newNode(from.pick))
	}
	return from.child(key)
}

// A keyList is a set of keys, each of which has a position.
type keyList struct {
	list      []string
	positions map[string]int // nil while the list is short enough to scan
}

const maxScannedKeys = 8

// find returns the position of key, or -1.
func (l *keyList) find(key string) int {
	if l.positions == nil {
		return slices.Index(l.list, key)
	}
	if i, found := l.positions[key]; found {
		return i
	}
	return -1
}

// add reports whether key is new.
func (l *keyList) add(key string) bool {
	if l.find(key) >= 0 {
		return false
	}
	if l.list == nil {
		l.list = make([]string, 0, maxScannedKeys/2)
	}
	l.list = append(l.list, key)
	if len(l.list) > maxScannedKeys {
		if l.positions == nil {
			l.positions = make(map[string]int)
		}
		for i := len(l.positions); i < len(l.list); i++ {
			l.positions[l.list[i]] = i
		}
	}
	return true
}
