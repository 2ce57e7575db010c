//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/v2compat"
)

// Reading options takes longer than encoding a small value, so each list of them is read once.
// The lists form a tree, with one option on each branch.

// A list is a node of that tree. It stands for the options on the path from the root.
type list struct {
	last    any // the last option, as snapshot gives it
	longer  atomic.Pointer[[]*list]
	reading atomic.Pointer[reading]
}

// A reading is what v2compat.Setup made of a list. It has no options if the call is left to encoding/json/v2.
type reading struct{ options *setup.Options }

// A program that keeps making new options starts afresh past these limits, so its memory stays bounded.
const (
	maxBranches = 32
	maxLists    = 1024
)

var (
	noOptions list
	listCount atomic.Int32
	joined    = reflect.TypeOf(JoinOptions())
)

// knowsAllOptions is false on a later Go than the tests have run on, which may have changed an option.
var knowsAllOptions = strings.HasPrefix(runtime.Version(), "go1.27")

// setupFor returns what the engine needs to encode in under opts, or nil if it cannot.
func setupFor(in any, opts []Options) *setup.Options {
	l, functions := noOptions.find(opts, nil), []v2compat.Function(nil)
	if l == nil {
		// Marshalers are often made for a single call, and would crowd out the other lists. So each has a tree of its own.
		marshalers := marshalersIn(opts)
		n := noteOf(marshalers)
		if n == nil || n.needsV2(reflect.TypeOf(in)) {
			return nil
		}
		l, functions = n.lists.find(opts, marshalers), n.functions
	}
	if l == nil {
		return nil
	}
	known := l.reading.Load()
	if known == nil {
		known = &reading{v2compat.Setup(opts, functions)}
		l.reading.Store(known)
	}
	return known.options
}

// marshalersIn returns the Marshalers that counts, or nil.
func marshalersIn(opts []Options) *Marshalers {
	for _, option := range slices.Backward(opts) {
		if marshalers, isSet := GetOption(option, WithMarshalers); isSet {
			return marshalers
		}
	}
	return nil
}

// find returns the list of opts in the tree whose root is l. own is the Marshalers that the tree is for.
// It returns nil if opts have another Marshalers, or an option that cannot be compared.
func (l *list) find(opts []Options, own *Marshalers) *list {
	root := l
	for _, option := range opts {
		if !knowsAllOptions {
			return nil
		}
		l = l.with(option, root, own)
		if l == nil {
			return nil
		}
	}
	return l
}

// with is find for one more option.
func (l *list) with(option Options, root *list, own *Marshalers) *list {
	var branches []*list
	if known := l.longer.Load(); known != nil {
		branches = *known
	}
	key := marshalto.ContentOf(option)
	for _, branch := range branches {
		if marshalto.AreCopies(key, branch.last) {
			return branch
		}
	}
	if marshalers, _ := GetOption(option, WithMarshalers); marshalers != nil && marshalers != own || key != nil && !reflect.ValueOf(key).Comparable() {
		return nil
	}
	for _, branch := range branches {
		if branch.last == key {
			return branch
		}
	}
	if len(branches) == maxBranches {
		branches = nil
	}
	if listCount.Add(1)%maxLists == 0 {
		root.longer.Store(nil)
	}
	branch := &list{last: snapshot(option)}
	l.longer.Store(new(append(slices.Clip(branches), branch)))
	return branch
}

// snapshot is marshalto.ContentOf in memory of its own.
func snapshot(option Options) any {
	if reflect.TypeOf(option) == joined {
		return marshalto.ContentOf(JoinOptions(option))
	}
	return option
}
