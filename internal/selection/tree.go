package selection

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A node is a point within some paths: the end of a prefix that they share. The
// paths of each Pick form one tree of nodes, and all other paths form one more.
type node struct {
	id   int32 // ascends from one tree to the next
	pick int32 // which Pick the tree belongs to, from 1; 0 for Omit and Mask

	loose    bool // the keys are folded
	keys     keyList[string]
	children []*node // one for each of keys
	starred  *starredKeys
	anyKey   *node // follows *
	anyKeys  *node // follows **
	repeats  bool  // the node follows **, so it stays matched after any key
	isFirst  bool  // that ** starts its paths

	isEnd   bool
	verdict Verdict // of the path that ends here
}

// starredKeys holds the keys with a star that may follow a node. Few nodes have any.
type starredKeys struct {
	keyList[pattern]
	children []*node
}

// appendChildren appends the nodes that a key leads to, other than by a wildcard. folded is
// the key after appendFolded.
func (n *node) appendChildren(nodes []*node, key, folded string) []*node {
	whole := key
	if n.loose {
		whole = folded
	}
	if i := n.keys.find(whole); i >= 0 {
		nodes = append(nodes, n.children[i])
	}
	if n.starred != nil {
		for i := range n.starred.list {
			if n.starred.list[i].matches(key, folded) {
				nodes = append(nodes, n.starred.children[i])
			}
		}
	}
	return nodes
}

// takesAKey reports whether anything but ** follows n.
func (n *node) takesAKey() bool {
	return n.children != nil || n.starred != nil || n.anyKey != nil
}

func (n *node) isLeaf() bool {
	return !n.takesAKey() && n.anyKeys == nil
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
	n.id, n.pick, n.loose = b.nodes, pick, b.filter.loose && pick == 0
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
	case len(path) > maxPathBytes:
		return fmt.Errorf("it is longer than the limit of %d bytes", maxPathBytes)
	}
	for more := true; more; {
		var next segment
		var err error
		next, path, more, err = cutSegment(path)
		if err != nil {
			return err
		}
		b.segments++
		if b.segments > maxKeys {
			return fmt.Errorf("there are too many paths: together they have more than the limit of %d keys", maxKeys)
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
			from.anyKeys.repeats, from.anyKeys.isFirst = true, from.id == 0
		}
		return from.anyKeys
	}
	return b.followKey(from, next.key)
}

func (b *treeBuilder) followKey(from *node, key pattern) *node {
	f := b.filter
	if !wire.IsASCII(key.text) {
		key.text, f.beyondASCII = f.quoter.Repair(key.text), true
	}
	key.loose = from.loose
	if key.loose {
		key.text = string(appendFolded(make([]byte, 0, foldedSize), key.text))
	}
	if key.loose || key.hasStar() {
		if f.keyFilter == nil {
			f.keyFilter = newKeyFilter()
		}
		f.keyFilter.add(key)
	}
	if key.hasStar() {
		if from.starred == nil {
			from.starred = new(starredKeys)
		}
		if from.starred.add(key) {
			from.starred.children = append(from.starred.children, b.newNode(from.pick))
		}
		return from.starred.children[from.starred.find(key)]
	}
	if from.keys.add(key.text) {
		if from.children == nil {
			from.children = make([]*node, 0, maxScannedKeys/2)
		}
		from.children = append(from.children, b.newNode(from.pick))
	}
	return from.children[from.keys.find(key.text)]
}

// A keyList is a set of keys, each of which has a position.
type keyList[K comparable] struct {
	list      []K
	positions map[K]int // nil while the list is short enough to scan
}

const maxScannedKeys = 8

// find returns the position of key, or -1.
func (l *keyList[K]) find(key K) int {
	if l.positions == nil {
		return slices.Index(l.list, key)
	}
	if i, found := l.positions[key]; found {
		return i
	}
	return -1
}

// add reports whether key is new.
func (l *keyList[K]) add(key K) bool {
	if l.find(key) >= 0 {
		return false
	}
	if l.list == nil {
		l.list = make([]K, 0, maxScannedKeys/2)
	}
	l.list = append(l.list, key)
	if len(l.list) > maxScannedKeys {
		if l.positions == nil {
			l.positions = make(map[K]int)
		}
		for i := len(l.positions); i < len(l.list); i++ {
			l.positions[l.list[i]] = i
		}
	}
	return true
}

func (l *keyList[K]) addAll(keys []K) {
	for _, key := range keys {
		l.add(key)
	}
}
