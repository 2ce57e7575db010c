// Package selection decides from keys alone which parts of a JSON value are
// written. It serves the options Allowlist, Pick, Omit and Mask, and never sees a
// value.
//
// An encoder starts at the root with the [State] that [Compile] returns, and asks
// that State about each member or element. The answer is a [Verdict], and the State
// for the inside of that member. A nil State means that everything from there down
// is written as it is.
package selection

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// Options holds the arguments of the four options.
type Options struct {
	// Allowlist gives the position of each key that may be written. It is nil if
	// there is no allowlist.
	Allowlist map[string]int
	// Picks holds the paths of each Pick.
	Picks        [][]string
	Omits, Masks []string
	// Loose makes the keys of Omits and Masks match in any letter case, and ignore _ and -.
	Loose bool
}

// HasPaths reports whether there is a Pick, or a path to omit or to mask.
func (o *Options) HasPaths() bool {
	return len(o.Picks)+len(o.Omits)+len(o.Masks) > 0
}

// A Verdict says what becomes of a member or an element.
type Verdict uint8

// The verdicts, from the one that hides least to the one that hides most.
const (
	Keep Verdict = iota
	Mask         // write MaskText in place of the value, which is not read
	Omit         // leave it out, even if it is an element
)

// MaskText is the string that stands for a masked value.
const MaskText = "***"

// A filter is what all States of one set of options share.
type filter struct {
	allowlist   map[string]int
	quoter      *wire.Quoter
	beyondASCII bool // some path has a key that is not ASCII
	loose       bool
	keyFilter   *KeyFilter // of the keys that are loose or have a star; nil if there are none

	// CompileShared finds a filter again by these.
	source string
	root   *State

	mu         sync.Mutex
	cached     map[string]*State // by ID
	cachedSize int               // counts the nodes and keys of the cached States
	scratch    []*node
}

// maxCachedSize bounds the memory of the cached States. Wildcards can make their number
// exponential, so past this bound each State is made anew when it is needed.
const maxCachedSize = 1 << 15

// A State is what remains to be matched inside one value. It is safe for
// concurrent use.
type State struct {
	filter   *filter
	nodes    []*node // in order of id
	id       string
	onTheWay bool
	// isUniform is true if s is cached, and any element or unnamed key leads back to s.
	isUniform bool
	keyFilter atomic.Pointer[KeyFilter] // made on first use

	// A cached State remembers its transitions: one for each of keys, then the one for any
	// other key, then the one for an element, and then one for each of inexact.
	keys        keyList[string]
	inexact     *inexactKeys // nil if there are none
	transitions []atomic.Pointer[transition]

	// Attachment is free for the encoder, which keeps its compiled programs there.
	Attachment atomic.Value
}

// inexactKeys holds the keys of a State that more than one key of the value can match.
type inexactKeys struct {
	loose   keyList[string]
	starred keyList[pattern]
}

// noSlot stands for a transition that is not remembered. A key that matches in several ways makes
// such a transition, since there are too many combinations to give each a slot.
const noSlot = -1

// A transition is the verdict on one member or element, and the State for its inside.
type transition struct {
	verdict Verdict
	next    *State
}

var finalTransitions = [...]transition{Keep: {verdict: Keep}, Mask: {verdict: Mask}, Omit: {verdict: Omit}}

// Compile returns the State for the root, which is nil if o selects nothing. quoter
// says what a reader of the JSON finds for a key that is not valid UTF-8, since that is
// the key that paths name.
func Compile(o *Options, quoter *wire.Quoter) (*State, error) {
	if o.Allowlist == nil && !o.HasPaths() {
		return nil, nil
	}
	b := treeBuilder{filter: &filter{allowlist: o.Allowlist, quoter: quoter, loose: o.Loose}}
	nodes := make([]*node, 0, 8)
	if len(o.Omits)+len(o.Masks) > 0 {
		root := b.newNode(0)
		if err := b.addPaths(root, "Omit", o.Omits, Omit); err != nil {
			return nil, err
		}
		if err := b.addPaths(root, "Mask", o.Masks, Mask); err != nil {
			return nil, err
		}
		nodes = appendMatched(nodes, root)
	}
	for i, paths := range o.Picks {
		root := b.newNode(int32(i + 1))
		if err := b.addPaths(root, "Pick", paths, Keep); err != nil {
			return nil, err
		}
		nodes = appendMatched(nodes, root)
	}
	b.filter.scratch = nodes
	return b.filter.stateOf(nodes), nil
}

// Member says what becomes of the member with the given key, which has no escapes.
// s is not nil.
func (s *State) Member(key string) (Verdict, *State) {
	f := s.filter
	if f.allowlist != nil {
		if _, listed := f.allowlist[key]; !listed {
			return Omit, nil
		}
	}
	if f.beyondASCII {
		key = f.quoter.Repair(key)
	}
	slot := s.keys.find(key)
	if slot < 0 {
		slot = len(s.keys.list)
	}
	if s.inexact != nil && f.keyFilter.passes(key) {
		slot = s.inexactSlot(key, slot)
	}
	if known := s.knownTransition(slot); known != nil {
		return known.verdict, known.next
	}
	return s.addTransition(slot, key, false)
}

// inexactSlot returns the slot of key's transition. It is given the slot that the exact keys chose.
func (s *State) inexactSlot(key string, slot int) int {
	other, first := len(s.keys.list), len(s.keys.list)+2
	folded := s.filter.fold(make([]byte, 0, foldedSize), key)
	if i := s.inexact.loose.find(folded); i >= 0 {
		if slot != other {
			return noSlot
		}
		slot = first + i
	}
	for i := range s.inexact.starred.list {
		if s.inexact.starred.list[i].matches(key, folded) {
			if slot != other {
				return noSlot
			}
			slot = first + len(s.inexact.loose.list) + i
		}
	}
	return slot
}

// fold returns the folded form of key, in the space of b, if any path needs that form.
func (f *filter) fold(b []byte, key string) string {
	if !f.loose {
		return ""
	}
	return wire.View(appendFolded(b, key))
}

// Element says what becomes of the elements of an array, which are all treated alike.
// s is not nil.
func (s *State) Element() (Verdict, *State) {
	slot := len(s.keys.list) + 1
	if known := s.knownTransition(slot); known != nil {
		return known.verdict, known.next
	}
	return s.addTransition(slot, "", true)
}

// OnTheWay reports whether the paths of a Pick pass through the value, and none ends there.
// Such a value is undefined unless it is an array, an object or the root. s may be nil.
func (s *State) OnTheWay() bool {
	return s != nil && s.onTheWay
}

// Allowlist returns the position that the allowlist gives to each key, or nil if
// there is no allowlist. s may be nil.
func (s *State) Allowlist() map[string]int {
	if s == nil {
		return nil
	}
	return s.filter.allowlist
}

// ID is the same for two States of one Compile if the same paths remain to be
// matched in both. s may be nil.
func (s *State) ID() string {
	if s == nil {
		return ""
	}
	return s.id
}

// IsCached reports whether s will be returned again, so that storing something in its
// Attachment is worthwhile.
func (s *State) IsCached() bool {
	return s.transitions != nil
}

func (s *State) knownTransition(slot int) *transition {
	if uint(slot) < uint(len(s.transitions)) {
		return s.transitions[slot].Load()
	}
	return nil
}

// addTransition finds a transition that is not known yet, and remembers it if it can.
func (s *State) addTransition(slot int, key string, isElement bool) (Verdict, *State) {
	s.filter.mu.Lock()
	defer s.filter.mu.Unlock()
	verdict, next := s.findTransition(key, isElement)
	switch {
	case !s.IsCached() || slot == noSlot:
	case next == nil:
		s.transitions[slot].Store(&finalTransitions[verdict])
	case next.IsCached():
		s.transitions[slot].Store(&transition{verdict, next})
	}
	return verdict, next
}

// findTransition advances every node by one key or one index, a tree at a time.
func (s *State) findTransition(key string, isElement bool) (Verdict, *State) {
	verdict, next := Keep, s.filter.scratch[:0]
	folded, reached := s.filter.fold(make([]byte, 0, foldedSize), key), make([]*node, 0, 16)
	for rest := s.nodes; len(rest) > 0; {
		pick, start, ended := rest[0].pick, len(next), false
		for ; len(rest) > 0 && rest[0].pick == pick; rest = rest[1:] {
			from := rest[0]
			if from.repeats || isElement { // a path passes through an array
				next = append(next, from)
			}
			reached = append(reached[:0], from.anyKey)
			if !isElement {
				reached = from.appendChildren(reached, key, folded)
			}
			for _, to := range reached {
				if to != nil && to.isEnd {
					ended, verdict = true, max(verdict, to.verdict)
				}
				if to != nil && !to.isLeaf() {
					next = appendMatched(next, to)
				}
			}
		}
		switch {
		case pick == 0:
		case ended: // this Pick keeps the value whole
			next = next[:start]
		case len(next) == start:
			verdict = Omit
		}
	}
	s.filter.scratch = next
	if verdict != Keep || len(next) == 0 && s.filter.allowlist == nil {
		return verdict, nil
	}
	return Keep, s.filter.stateOf(next)
}

// stateOf returns the State in which just these nodes are matched.
func (f *filter) stateOf(nodes []*node) *State {
	// A node that only ** follows adds nothing to the node after it.
	nodes = slices.DeleteFunc(nodes, func(n *node) bool { return n.anyKeys != nil && !n.takesAKey() })
	slices.SortFunc(nodes, func(a, b *node) int { return int(a.id - b.id) })
	nodes = slices.Compact(nodes)
	id := make([]byte, 0, 32)
	for _, n := range nodes {
		id = binary.AppendUvarint(id, uint64(n.id))
	}
	if s := f.cached[string(id)]; s != nil {
		return s
	}
	s := &State{filter: f, nodes: slices.Clone(nodes), id: string(id)}
	s.onTheWay = len(nodes) > 0 && nodes[len(nodes)-1].pick != 0
	if f.cachedSize > maxCachedSize {
		return s
	}
	s.transitions = make([]atomic.Pointer[transition], s.listKeys()+2)
	s.isUniform = f.allowlist == nil && !slices.ContainsFunc(nodes, func(n *node) bool {
		return !n.repeats || n.pick != 0 || n.anyKey != nil
	})
	if f.cached == nil {
		f.cached = make(map[string]*State)
	}
	const sizeOfState = 8
	f.cached[s.id], f.cachedSize = s, f.cachedSize+sizeOfState+len(nodes)+len(s.transitions)
	return s
}

// listKeys gathers the keys that the nodes of s may take, and returns their number.
func (s *State) listKeys() int {
	var inexact inexactKeys
	for _, n := range s.nodes {
		keys := &s.keys
		if n.loose {
			keys = &inexact.loose
		}
		if len(s.nodes) == 1 {
			*keys = n.keys
		} else {
			keys.addAll(n.keys.list)
		}
		if n.starred != nil {
			inexact.starred.addAll(n.starred.list)
		}
	}
	count := len(inexact.loose.list) + len(inexact.starred.list)
	if count > 0 {
		s.inexact = new(inexact)
	}
	return len(s.keys.list) + count
}
