//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/referee"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// Reading options takes longer than encoding a small value, so each list of them is read once.
// The lists form a tree, with one option on each branch.

// A list is the options on the way to it.
type list struct {
	last    any // as snapshot gives it
	longer  atomic.Pointer[[]*list]
	reading atomic.Pointer[reading]
}

// A reading has no options if the call is left to encoding/json/v2.
type reading struct{ options *setup.Options }

// A program that keeps making new options starts afresh past these limits, so its memory stays bounded.
const (
	maxBranches = 32
	maxLists    = 1024
)

var (
	noOptions      list
	listCount      atomic.Int32
	joined         = reflect.TypeOf(JoinOptions())
	marshalersWord = layout.TypeOf(reflect.TypeOf(WithMarshalers(nil))).Word
)

// knowsAllOptions is false on a later Go than the tests have run on, which may have changed an option.
var knowsAllOptions = strings.HasPrefix(runtime.Version(), "go1.27")

// setupFor returns what the engine needs to follow opts, or nil if it cannot.
func setupFor(opts []Options) *setup.Options {
	l := &noOptions
	for _, option := range opts {
		l = l.with(option)
		if l == nil {
			return nil
		}
	}
	known := l.reading.Load()
	if known == nil {
		known = &reading{referee.Setup(opts)}
		l.reading.Store(known)
	}
	return known.options
}

// with returns the list that is longer by one option, or nil if the engine cannot follow that one.
func (l *list) with(option Options) *list {
	// Marshalers are often made for a single call, and would crowd out the other lists.
	if words := layout.WordsOf(new(any(option))); words.Type == marshalersWord && words.Data != nil || !knowsAllOptions {
		return nil
	}
	var branches []*list
	if known := l.longer.Load(); known != nil {
		branches = *known
	}
	key := marshalto.ContentOf(option)
	for _, branch := range branches {
		if marshalto.AreSame(key, branch.last) {
			return branch
		}
	}
	return l.search(branches, option, key)
}

// search is the rest of with, and adds a branch if none has the option.
func (l *list) search(branches []*list, option Options, key any) *list {
	for _, branch := range branches {
		if branch.last == key {
			return branch
		}
	}
	if marshalers, _ := GetOption(option, WithMarshalers); marshalers != nil || key != nil && !reflect.ValueOf(key).Comparable() {
		return nil
	}
	if len(branches) == maxBranches {
		branches = nil
	}
	if listCount.Add(1)%maxLists == 0 {
		noOptions.longer.Store(nil)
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
