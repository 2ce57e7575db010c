//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"runtime"
	"sync"
	"unsafe"
	"weak"

	"github.com/ecmajson/ecmajson/internal/v2compat"
)

// A Marshalers does not show what it consists of, so the functions here note that as they make one.

// A note is what is known of one Marshalers.
type note struct {
	functions []v2compat.Function
	lists     list     // the root of the lists of options that have this Marshalers
	answers   sync.Map // of needsV2, by type
}

// needsV2 is v2compat.NeedsV2, which is too slow to ask in each call.
func (n *note) needsV2(t reflect.Type) bool {
	answer, isKnown := n.answers.Load(t)
	if !isKnown {
		answer = v2compat.NeedsV2(n.functions, t)
		n.answers.Store(t, answer)
	}
	return answer.(bool)
}

// notes has a noteEntry for the address of each Marshalers. A weak pointer would be the plainer key,
// but making one takes a lock.
var notes sync.Map

// A noteEntry keeps nothing alive, since a function in the note may well refer to the Marshalers.
type noteEntry struct {
	marshalers weak.Pointer[Marshalers] // once that is gone, its address may be another's
	note       weak.Pointer[note]
}

// An anchor is the argument of a function that is never called. Through it a Marshalers keeps its note alive.
type anchor struct{}

// noted returns a Marshalers that means the same as m, which consists of functions.
func noted(m *Marshalers, functions ...v2compat.Function) *Marshalers {
	n := &note{functions: functions}
	m = json.JoinMarshalers(m, json.MarshalFunc(func(anchor) ([]byte, error) {
		runtime.KeepAlive(n)
		return nil, nil
	}))
	address, entry := uintptr(unsafe.Pointer(m)), noteEntry{weak.Make(m), weak.Make(n)}
	notes.Store(address, entry)
	runtime.AddCleanup(m, func(entry noteEntry) { notes.CompareAndDelete(address, entry) }, entry)
	return m
}

// noteOf returns nil if m was not made here.
func noteOf(m *Marshalers) *note {
	found, _ := notes.Load(uintptr(unsafe.Pointer(m)))
	entry, _ := found.(noteEntry)
	if entry.marshalers.Value() != m {
		return nil
	}
	return entry.note.Value()
}

// MarshalFunc is [encoding/json/v2.MarshalFunc]. A call is faster with its result than with that function's.
func MarshalFunc[T any](fn func(T) ([]byte, error)) *Marshalers {
	marshal := func(v any) ([]byte, error) { return fn(v.(T)) }
	return noted(json.MarshalFunc(fn), v2compat.Function{Type: reflect.TypeFor[T](), Marshal: marshal})
}

// MarshalToFunc is [encoding/json/v2.MarshalToFunc]. A call is faster with its result than with that
// function's if the type of the value shows that fn cannot run. Any other call is left to that package,
// because fn may ask its Encoder where in the whole text it is, and only that package's Encoder knows.
func MarshalToFunc[T any](fn func(*jsontext.Encoder, T) error) *Marshalers {
	return noted(json.MarshalToFunc(fn), v2compat.Function{Type: reflect.TypeFor[T]()})
}

// JoinMarshalers is [encoding/json/v2.JoinMarshalers]. A call is faster with its result than with that
// function's, if this package has made all of ms.
func JoinMarshalers(ms ...*Marshalers) *Marshalers {
	joined := json.JoinMarshalers(ms...)
	var functions []v2compat.Function
	for _, m := range ms {
		if n := noteOf(m); n != nil {
			functions = append(functions, n.functions...)
		} else if m != nil {
			return joined
		}
	}
	if joined == nil {
		return nil
	}
	return noted(joined, functions...)
}
