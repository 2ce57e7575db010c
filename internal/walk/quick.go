package walk

import (
	"cmp"
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// quickProperty is the fast path of serialize under a replacer. It knows from each plan how to hand
// the value to the replacer, and writes a value that comes back unchanged without looking at it again.
// It leaves all else to serialize, such as values that have hooks.
//
// key is in memory that the replacer may keep.
// If copied is not nil, it points to a copy that nothing can change, of what v was earlier.
func (w *Walker) quickProperty(b []byte, v plan.Value, copied unsafe.Pointer, holder any, key string, depth int) ([]byte, *failure.Failure) {
	// First v is resolved, as far as that needs no hook, and the replacer's argument is made.
	var given any
	var viaPointer *plan.Plan
	p, at, arguments := v.Plan, v.Ptr, &w.arguments
	switch p.Kind {
	case plan.Interface:
		given = layout.InterfaceAt(at, p.HasMethods)
		if given == nil {
			p = w.Plans.Null
			break
		}
		p, at = p.Table.PlanOf(given), layout.WordsOf(&given).Data
		if p.Boxing.Direct && p.Kind != plan.Map && p.Kind != plan.Pointer {
			return w.leaveToWalk(b, v, holder, key, depth)
		}
	case plan.Pointer, plan.Map:
		at = layout.PointerAt(at)
	}
	// From here on, at is the pointer or the map itself if p is one, and else the value's address.
	if p.Kind == plan.Pointer {
		given = nil
		switch {
		case !p.Boxing.Direct, p.Otherwise.Kind != plan.Null, p.Elem.Kind == plan.Map:
			return w.leaveToWalk(b, v, holder, key, depth)
		case at == nil:
			p = p.Otherwise
		default:
			viaPointer, p = p, p.Elem
		}
	}
	switch kind := p.Kind; {
	case kind.IsConverted():
		return w.quickConverted(b, plan.Value{Plan: p, Ptr: at}, holder, key, depth)
	case kind.IsIndirect(), kind == plan.Array, kind == plan.Sequence, p.IsScattered, len(p.Members) > maxFields:
		return w.leaveToWalk(b, v, holder, key, depth)
	case given != nil || kind == plan.Null:
	case kind >= plan.Bool && kind <= plan.Duration:
		given, viaPointer = arguments.CopyOf(plan.Value{Plan: p, Ptr: at}), nil
		at = layout.WordsOf(&given).Data
	case viaPointer != nil && (kind == plan.Struct || kind == plan.Object):
		given = viaPointer.Boxing.Box(at)
	case viaPointer != nil || kind == plan.Undefined || kind == plan.Unsupported || kind == plan.Raw:
		return w.leaveToWalk(b, v, holder, key, depth)
	case kind == plan.Map:
		given = p.Boxing.Box(at)
	case kind == plan.Struct && copied != nil && layout.AreSame(at, copied, p.Size):
		given = p.Boxing.View(copied)
	case kind == plan.Struct || kind == plan.Object:
		given = p.CopyOf(at)
	default:
		given = arguments.CopyOf(plan.Value{Plan: p, Ptr: at})
		at = layout.WordsOf(&given).Data
	}

	w.Entries.NoteHook()
	result, err := w.Options.Replacer(holder, key, given)
	if err != nil {
		return nil, &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	if *layout.WordsOf(&result) != *layout.WordsOf(&given) {
		return w.writeChanged(b, result, cmp.Or(viaPointer, p), key, depth)
	}

	switch p.Kind {
	case plan.String:
		if !p.Access.Quoted {
			return w.String(b, *(*string)(at))
		}
	case plan.Int:
		if p.Size == 8 && !p.Access.Quoted && !w.Rules.Has(rules.BigInts) && w.Plans.BasicTypesArePlain {
			return wire.AppendInt(b, *(*int64)(at)), nil
		}
	case plan.Bool:
		if !p.Access.Quoted && w.Plans.BasicTypesArePlain {
			return strconv.AppendBool(b, *(*bool)(at)), nil
		}
	case plan.Struct, plan.Object, plan.Map, plan.Slice:
		return w.quickContainer(b, p, at, viaPointer != nil, given, depth)
	}
	return w.Leaf(b, plan.Value{Plan: p, Ptr: at})
}

func memberPlace(holder any, key string, depth int) *place {
	return &place{Place: emit.Place{Key: failure.Member(key), Depth: depth}, holder: holder}
}

func (w *Walker) leaveToWalk(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	return w.serialize(b, &emit.Target{Value: v}, memberPlace(holder, key, depth))
}

// writeChanged writes a result that differs from the replacer's argument. declared is the plan of that argument.
func (w *Walker) writeChanged(b []byte, result any, declared *plan.Plan, key string, depth int) ([]byte, *failure.Failure) {
	switch result.(type) {
	case nil, string, float64, bool, int:
		if w.Plans.BasicTypesArePlain && !declared.Access.Quoted {
			return w.Any(b, result, &failure.Key{Name: key, Index: failure.Named}, depth)
		}
	}
	var t emit.Target
	at := memberPlace(nil, key, depth)
	f := w.takeOther(b, &t, result, declared, &at.Key)
	if f != nil {
		return nil, f
	}
	return w.write(b, &t, result, at)
}

// quickConverted writes a time or a marshaler. Most of them stand for a string.
func (w *Walker) quickConverted(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	if !w.Plans.BasicTypesArePlain {
		return w.leaveToWalk(b, v, holder, key, depth)
	}
	if v.Plan.Kind == plan.Marshaler {
		return w.quickMarshaler(b, v, holder, key, depth)
	}
	text, isNull, f := w.LeafText(v)
	if f != nil {
		return nil, f
	}
	var given any
	if !isNull {
		given = w.arguments.String(text)
	}
	result, f := w.callReplacer(holder, key, given)
	if f != nil {
		return nil, f
	}
	return w.writeChanged(b, result, w.Plans.Null, key, depth)
}

func (w *Walker) quickMarshaler(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	m, f := output.CallMarshalJSON(v)
	if f != nil {
		return nil, f
	}
	// A plain string and null are handled here, since parsing and writing them again cannot change their text.
	var given any
	if _, isString := w.TryString(b, m.Text); isString {
		given = w.arguments.String(m.Text[1 : len(m.Text)-1])
	} else if m.Text != "null" {
		return w.parseAndWrite(b, new(emit.Target), m, memberPlace(holder, key, depth), true)
	}
	result, f := w.callReplacer(holder, key, given)
	if f != nil {
		return nil, f
	}
	outer := w.Quoter
	w.Quoter = w.Plans.MarshaledQuoter
	b, f = w.writeChanged(b, result, w.Plans.Null, key, depth)
	w.Quoter = outer
	return b, f
}
