package engine

import (
	"reflect"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/walk"
)

// The function Get is given no Config, yet inside a replacer it must know a struct's members by the
// names that the replacer sees. Two goroutines may write one holder under different names, and all
// that is a goroutine's own in Go is its stack. So each set of names has a number, and a replacer
// that has such names is called through one function for each binary digit of that number.
//
// Reading the stack is slow. Get does it only while such a call runs, and only for a struct that is renamed.

type replacer = func(holder any, key string, value any) (any, error)

// numbered holds the plans that have each number, from 1. A number is reused once its plans are gone.
var numbered struct {
	sync.Mutex
	plans []weak.Pointer[plan.Cache]
	// isRenamed says of a struct's reflect.Type whether any of the plans rename it. It is read without the lock.
	isRenamed sync.Map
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
	own := weak.Make(plans)
	i := slices.Index(numbered.plans, own)
	if i < 0 {
		numbered.isRenamed.Clear()
		i = slices.IndexFunc(numbered.plans, func(p weak.Pointer[plan.Cache]) bool { return p.Value() == nil })
	}
	if i < 0 {
		i, numbered.plans = len(numbered.plans), append(numbered.plans, own)
	}
	numbered.plans[i] = own
	return uint(i + 1)
}

//go:noinline
func callThroughDigits(number uint, fn replacer, holder any, key string, value any) (any, error) {
	switch {
	case number == 0:
		return fn(holder, key, value)
	case number%2 == 0:
		return digitZero(number/2, fn, holder, key, value)
	}
	return digitOne(number/2, fn, holder, key, value)
}

//go:noinline
func digitZero(rest uint, fn replacer, holder any, key string, value any) (any, error) {
	return callThroughDigits(rest, fn, holder, key, value)
}

//go:noinline
func digitOne(rest uint, fn replacer, holder any, key string, value any) (any, error) {
	return callThroughDigits(rest, fn, holder, key, value)
}

// addressOf returns where the code of a function starts. Unlike a name, that survives obfuscation.
func addressOf(function any) uintptr {
	return reflect.ValueOf(function).Pointer()
}

// numberOnStack reads the digits within the innermost call of the encoder. It returns 0 if there are none.
func numberOnStack() uint {
	zero, one, between := addressOf(digitZero), addressOf(digitOne), addressOf(callThroughDigits)
	// Each hook that is running was reached through one of these, which are too large to be inlined.
	calls := []uintptr{addressOf((*Call).Encode), addressOf((*Call).encodeAny), addressOf((*Line).attempt), addressOf((*walk.Walker).Get)}
	for size := 16; ; size *= 4 {
		callers, number := make([]uintptr, size), uint(0)
		count := runtime.Callers(0, callers)
		for _, returnAddress := range callers[:count] {
			var entry uintptr
			function := runtime.FuncForPC(returnAddress - 1)
			if function != nil { // it is nil for C code
				entry = function.Entry()
			}
			switch {
			case entry == zero:
				number = 2 * number
			case entry == one:
				number = 2*number + 1
			case entry != between && number != 0, slices.Contains(calls, entry):
				return number
			}
		}
		if count < size {
			return number
		}
	}
}

// mayBeRenamed reports whether any numbered plans could give a holder of type t other members than usual.
func mayBeRenamed(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return t.Kind() == reflect.Pointer || t.Kind() == reflect.Interface
	}
	isRenamed, known := numbered.isRenamed.Load(t)
	if !known {
		numbered.Lock()
		defer numbered.Unlock()
		isRenamed = slices.ContainsFunc(numbered.plans, func(p weak.Pointer[plan.Cache]) bool {
			plans := p.Value()
			return plans != nil && plans.Reading().MayRewrite(t)
		})
		numbered.isRenamed.Store(t, isRenamed)
	}
	return isRenamed.(bool)
}

// Get returns the member or the element of holder that has the given name in JSON, or else
// Undefined. It follows the plans of o, unless it is called by a replacer that has other names.
func Get(o *setup.Options, holder any, name string) any {
	if walk.RenamingCalls.Load() > 0 && holder != nil && mayBeRenamed(reflect.TypeOf(holder)) {
		number := numberOnStack()
		if number != 0 {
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
