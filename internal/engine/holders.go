package engine

import (
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// The function Get is given no Config, yet inside a replacer it must know a struct's members by the
// names that the replacer sees. So while the replacer of a Config that renames members is running,
// its holder is listed here with those names.

type replacer = func(holder any, key string, value any) (any, error)

// A loan says which names a running replacer knows.
type loan struct {
	holder layout.Words
	names  *setup.Options
}

var (
	// loans is in parts, chosen by the holder, so that goroutines seldom wait for each other.
	loans [64]struct {
		sync.Mutex
		open []loan
		_    [32]byte // the rest of a cache line
	}
	mayHaveLoans atomic.Bool
)

// WithNames returns a replacer that calls fn, and makes Get follow the plans of names inside it.
func WithNames(names *setup.Options, fn replacer) replacer {
	mayHaveLoans.Store(true)
	return func(holder any, key string, value any) (any, error) {
		l := loan{*layout.WordsOf(&holder), names}
		part := &loans[uint64(uintptr(l.holder.Data))*0x9e3779b97f4a7c15>>58]
		part.Lock()
		part.open = append(part.open, l)
		part.Unlock()
		defer func() {
			part.Lock()
			i := slices.Index(part.open, l)
			part.open = slices.Delete(part.open, i, i+1)
			part.Unlock()
		}()
		return callWithLoan(fn, holder, key, value)
	}
}

// callWithLoan leaves its mark on the stack, by which Get tells such a replacer from other callers
// that have the same holder.
//
//go:noinline
func callWithLoan(fn replacer, holder any, key string, value any) (any, error) {
	return fn(holder, key, value)
}

func isInsideLoan() bool {
	var callers [32]uintptr
	mark := reflect.ValueOf(callWithLoan).Pointer()
	return slices.ContainsFunc(callers[:runtime.Callers(2, callers[:])], func(pc uintptr) bool {
		return runtime.FuncForPC(pc-1).Entry() == mark
	})
}

// lentNames returns the names that were lent with holder, or else all that are lent at present,
// since a replacer may also read a value that lies inside its holder.
func lentNames(holder any) []*setup.Options {
	var own, all []*setup.Options
	for i := range loans {
		loans[i].Lock()
		for _, l := range loans[i].open {
			if all = append(all, l.names); l.holder == *layout.WordsOf(&holder) {
				own = append(own, l.names)
			}
		}
		loans[i].Unlock()
	}
	if own != nil {
		return own
	}
	return all
}

// Get returns the member or the element of holder that has the given name in JSON, or else
// Undefined. Unless a replacer has other names, those of the defaults apply.
func Get(defaults *setup.Options, holder any, name string) any {
	if !mayHaveLoans.Load() || !isInsideLoan() {
		return get(defaults, holder, name)
	}
	undefined := defaults.Plans.Types.Undefined
	for _, names := range lentNames(holder) {
		if value := get(names, holder, name); reflect.TypeOf(value) != reflect.TypeOf(undefined) {
			return value
		}
	}
	return undefined
}

func get(o *setup.Options, holder any, name string) any {
	call := Begin(o)
	value := call.walker.Get(holder, name)
	call.Release()
	return value
}
