package engine

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// The function Get is given no Config, yet inside a replacer it must know a struct's members by the
// names that the replacer sees. Two goroutines may write one holder under different names, and all
// that is a goroutine's own in Go is its stack. So each set of names has a number, and a replacer
// that has such names is called through one function for each binary digit of that number.

type replacer = func(holder any, key string, value any) (any, error)

// numbered holds the plans that have each number, from 1. A number is reused once its plans are gone.
var numbered struct {
	sync.Mutex
	plans  []weak.Pointer[plan.Cache]
	isUsed atomic.Bool
}

// WithNames returns a replacer that calls fn, and makes Get follow the given plans inside it.
func WithNames(plans *plan.Cache, fn replacer) replacer {
	number := numberOf(plans)
	return func(holder any, key string, value any) (any, error) {
		defer runtime.KeepAlive(plans)
		return callThroughDigits(number, fn, holder, key, value)
	}
}

func numberOf(plans *plan.Cache) uint {
	numbered.Lock()
	defer numbered.Unlock()
	numbered.isUsed.Store(true)
	own := weak.Make(plans)
	i := slices.Index(numbered.plans, own)
	if i < 0 {
		i = slices.IndexFunc(numbered.plans, func(p weak.Pointer[plan.Cache]) bool { return p.Value() == nil })
	}
	if i < 0 {
		i, numbered.plans = len(numbered.plans), append(numbered.plans, own)
	}
	numbered.plans[i] = own
	return uint(i + 1)
}

func callThroughDigits(number uint, fn replacer, holder any, key string, value any) (any, error) {
	switch {
	case number == 0:
		return fn(holder, key, value)
	case number%2 == 0:
		return digitZero(number/2, fn, holder, key, value)
	}
	return digitOne(number/2, fn, holder, key, value)
}

func digitZero(rest uint, fn replacer, holder any, key string, value any) (any, error) {
	return callThroughDigits(rest, fn, holder, key, value)
}

func digitOne(rest uint, fn replacer, holder any, key string, value any) (any, error) {
	return callThroughDigits(rest, fn, holder, key, value)
}

var (
	thisPackage      = reflect.TypeFor[Call]().PkgPath()
	internalPackages = strings.TrimSuffix(thisPackage, "engine")
)

// numberOnStack reads the digits under the innermost hook that is running. It returns 0 if there are none.
func numberOnStack() uint {
	const ownFrames = 3 // of Callers, this function and Get
	for size := 12; ; size *= 4 {
		callers, number := make([]uintptr, size), uint(0)
		count := runtime.Callers(ownFrames, callers)
		for frames, more := runtime.CallersFrames(callers[:count]), true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			switch strings.TrimPrefix(frame.Function, thisPackage) {
			case ".digitZero":
				number = 2 * number
			case ".digitOne":
				number = 2*number + 1
			case ".callThroughDigits":
			default:
				if strings.HasPrefix(frame.Function, internalPackages) {
					return number
				}
			}
		}
		if count < size {
			return number
		}
	}
}

// Get returns the member or the element of holder that has the given name in JSON, or else
// Undefined. It follows the plans of o, unless it is called by a replacer that has other names.
func Get(o *setup.Options, holder any, name string) any {
	if numbered.isUsed.Load() {
		if number := numberOnStack(); number != 0 {
			numbered.Lock()
			o = &setup.Options{Plans: numbered.plans[number-1].Value()}
			numbered.Unlock()
		}
	}
	call := Begin(o)
	value := call.walker.Get(holder, name)
	call.Release()
	return value
}
