package emit

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// replaceAndWrite passes a resolved value through the replacer, and writes the result.
func (w *walker) replaceAndWrite(b []byte, t *target, at *position) ([]byte, *failure.Failure) {
	value, declared := w.declared(t)
	result, f := w.replace(at, value)
	if f != nil {
		return nil, f
	}
	if w.inParsed && !w.isSameParsed(result, value) {
		return w.writeAddition(b, t, result, at)
	}
	if w.isBasicScalar(result, at) && !declared.Access.Quoted {
		return w.dynamic(b, result, &at.key, at.depth)
	}
	if f := w.takeResult(t, result, value, declared, &at.key); f != nil {
		return nil, f
	}
	return w.write(b, t, result, at)
}

// replaceScalar equals serialize for an any that holds a plain scalar, and needs no plan.
func (w *walker) replaceScalar(b []byte, t *target, at *position) ([]byte, *failure.Failure) {
	value := *(*any)(t.Ptr)
	result, f := w.replace(at, value)
	switch {
	case f != nil:
		return nil, f
	case w.isBasicScalar(result, at):
		return w.dynamic(b, result, &at.key, at.depth)
	case w.inParsed:
		return w.writeAddition(b, t, result, at)
	}
	return w.writeResult(b, t, result, at)
}

// isBasicScalar reports whether v is a scalar with which the walk has nothing to do.
func (w *walker) isBasicScalar(v any, at *position) bool {
	switch v.(type) {
	case nil, string, float64, bool, int:
		return w.plans.BasicTypesUnhooked && w.config.Abridge == nil && !at.state.OnTheWay()
	}
	return false
}

func (w *walker) replace(at *position, value any) (any, *failure.Failure) {
	w.hookCalls++
	result, err := w.config.Replacer(at.holder, w.arguments.key(&at.key), value)
	if err != nil {
		return nil, &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	return result, nil
}

// declared returns a resolved value as a replacer is to see it, and the plan of that.
// A pointer stays a pointer, unless it is nil or leads to a scalar.
func (w *walker) declared(t *target) (any, *plan.Plan) {
	switch {
	case t.Plan.Kind == plan.Null:
		return nil, t.Plan
	case t.pointer.Plan != nil && !isScalar(t.Plan.Type):
		return t.pointer.Plan.Boxing.Box(t.pointer.Ptr), t.pointer.Plan
	case t.box != nil:
		return t.box, t.Plan
	}
	return w.arguments.copyOf(t.Value), t.Plan
}

func isScalar(t reflect.Type) bool {
	kind := t.Kind()
	return reflect.Bool <= kind && kind <= reflect.Complex128 || kind == reflect.String // the numbers lie between
}

// takeResult makes t the replacer's result. A result of the given value's own type
// keeps its plan, and so its addressability and the quotes of the tag option string.
func (w *walker) takeResult(t *target, result, given any, declared *plan.Plan, key *failure.Key) *failure.Failure {
	// A struct or an array stands for an object of JavaScript's, which has an identity.
	// So the original is written, and gets the calls of any pointer methods.
	kind := t.Plan.Kind
	isOriginal := t.box != nil || kind == plan.Struct || kind == plan.Array || kind == plan.Object
	switch words := *layout.WordsOf(&result); {
	case words == *layout.WordsOf(&given) && isOriginal:
		return nil
	case result == nil || words.Type != declared.Boxing.Word:
		t.setToResult(w.plans.Values.ValueOf(result), nil)
	case declared.Access.Addressable: // memory behind an interface must not be written to
		t.setToResult(plan.Value{Plan: declared, Ptr: layout.Duplicate(declared.Type, declared.Boxing.ContentOf(result))}, nil)
	default:
		t.setToResult(plan.Value{Plan: declared, Ptr: declared.Boxing.ContentOf(result)}, nil)
	}
	return w.resolve(t, key)
}

// arguments makes the keys and values that a replacer gets. It may keep them, so each
// needs memory of its own, but one allocation can serve many.
type arguments struct {
	strings layout.Boxes[string]
	numbers layout.Boxes[uint64]
	digits  []byte
	count   int // so far in this call, which is a guess at how many will follow
}

// copyOf equals Plan.CopyOf.
func (a *arguments) copyOf(v plan.Value) any {
	const few = 8 // a small value is better off with allocations of the exact size
	a.count++
	switch p := v.Plan; {
	case a.count < few:
	case p.Kind == plan.String:
		return p.Boxing.Retype(a.strings.Box(*(*string)(v.Ptr), a.count))
	case p.Size == 8 && (p.Kind == plan.Int || p.Kind == plan.Uint || p.Kind == plan.Float):
		return p.Boxing.Retype(a.numbers.Box(*(*uint64)(v.Ptr), a.count))
	}
	return v.Plan.CopyOf(v.Ptr)
}

// key equals Key.String, which allocates nothing for a name or for an index below 100.
func (a *arguments) key(k *failure.Key) string {
	switch {
	case k.Index == failure.Named:
		return k.Name
	case k.Index < 100:
		return k.String()
	case cap(a.digits)-len(a.digits) < wire.RoomSize:
		a.digits = make([]byte, 0, 8*wire.RoomSize)
	}
	start := len(a.digits)
	a.digits = wire.AppendInt(a.digits, int64(k.Index))
	return wire.View(a.digits[start:])
}
