package walk

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// replaceAndWrite passes a resolved value through the replacer, and writes the result.
func (w *Walker) replaceAndWrite(b []byte, t *emit.Target, at *place) ([]byte, *failure.Failure) {
	value, declared := w.declared(t)
	result, f := w.replace(at, value)
	if f != nil {
		return nil, f
	}
	if w.InParsed && !w.isSameParsed(result, value) {
		return w.writeAddition(b, t, result, at)
	}
	if f := w.takeResult(b, t, result, value, declared, &at.Key); f != nil {
		return nil, f
	}
	return w.write(b, t, result, at)
}

// Replaced writes a result for package replace, where that is not the very value of the plan
// declared that the replacer got.
func (w *Walker) Replaced(b []byte, result any, declared *plan.Plan, key string, depth int) ([]byte, *failure.Failure) {
	var t emit.Target
	at := place{Place: emit.Place{Key: failure.Member(key), Depth: depth}}
	if f := w.takeOther(b, &t, result, declared, &at.Key); f != nil {
		return nil, f
	}
	return w.write(b, &t, result, &at)
}

func (w *Walker) replace(at *place, value any) (any, *failure.Failure) {
	w.Entries.NoteHook()
	result, err := w.Options.Replacer(at.holder, w.Arguments.Key(&at.Key), value)
	if err != nil {
		return nil, &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	return result, nil
}

// declared returns a resolved value as a replacer is to see it, and the plan of that.
// A pointer stays a pointer, unless it is nil or leads to a scalar.
func (w *Walker) declared(t *emit.Target) (any, *plan.Plan) {
	switch {
	case t.Plan.Kind == plan.Null:
		return nil, t.Plan
	case t.Pointer.Plan != nil && !isScalar(t.Plan.Type):
		return t.Pointer.Plan.Boxing.Box(t.Pointer.Ptr), t.Pointer.Plan
	case t.Box != nil:
		return t.Box, t.Plan
	}
	return w.Arguments.CopyOf(t.Value), t.Plan
}

func isScalar(t reflect.Type) bool {
	kind := t.Kind()
	return reflect.Bool <= kind && kind <= reflect.Complex128 || kind == reflect.String // the numbers lie between
}

// takeResult makes t the replacer's result. A result of the given value's own type
// keeps its plan, and so its addressability and the quotes of the tag option string.
func (w *Walker) takeResult(b []byte, t *emit.Target, result, given any, declared *plan.Plan, key *failure.Key) *failure.Failure {
	// A struct or an array stands for an object of JavaScript's, which has an identity.
	// So the original is written, and gets the calls of any pointer methods.
	kind := t.Plan.Kind
	isOriginal := t.Box != nil || kind == plan.Struct || kind == plan.Array || kind == plan.Object
	if isOriginal && *layout.WordsOf(&result) == *layout.WordsOf(&given) {
		return nil
	}
	return w.takeOther(b, t, result, declared, key)
}

func (w *Walker) takeOther(b []byte, t *emit.Target, result any, declared *plan.Plan, key *failure.Key) *failure.Failure {
	if result != nil && layout.WordsOf(&result).Type == declared.Boxing.Word {
		t.SetToResult(declared.ContentOf(result), nil)
	} else {
		t.SetToResult(w.Plans.Values.ValueOf(result), nil)
	}
	return w.Resolve(b, t, key)
}
