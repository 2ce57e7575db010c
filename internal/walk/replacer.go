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
	result, f := w.callReplacer(at.holder, w.arguments.Key(&at.Key), value)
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

func (w *Walker) callReplacer(holder any, key string, value any) (any, *failure.Failure) {
	w.Entries.NoteHook()
	result, err := w.Options.Replacer(holder, key, value)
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
	return w.arguments.CopyOf(t.Value), t.Plan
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

// takeOther is takeResult for a result that is not the original value.
func (w *Walker) takeOther(b []byte, t *emit.Target, result any, declared *plan.Plan, key *failure.Key) *failure.Failure {
	if result != nil && layout.WordsOf(&result).Type == declared.Boxing.Word {
		t.SetToResult(declared.ContentOf(result), nil)
	} else {
		t.SetToResult(w.Plans.Values.ValueOf(result), nil)
	}
	return w.Resolve(b, t, key)
}
