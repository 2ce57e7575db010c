// Package replace writes a value under a replacer. It gives the same bytes as package walk, and is
// several times as fast, because it knows from each plan how to hand the value to the replacer, and
// writes a value that comes back unchanged without looking at it again. It leaves all else to the
// walk: values that have hooks, values that a path reaches, and results that differ from their arguments.
package replace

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
	"github.com/ecmajson/ecmajson/internal/walk"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Writer writes values under a replacer. It has no state but that of its Walker.
type Writer struct {
	*emit.Emitter
	walker *walk.Walker
}

// NewWriter returns a Writer that works with walker.
func NewWriter(walker *walk.Walker) Writer {
	return Writer{walker.Emitter, walker}
}

// Property writes the root, a member or an element. key is in memory that the replacer may keep.
// If copied is not nil, it points to a copy that nothing can change, of what v was earlier.
func (w *Writer) Property(b []byte, v plan.Value, copied unsafe.Pointer, holder any, key string, depth int) ([]byte, *failure.Failure) {
	// First v is resolved, as far as that needs no hook, and the replacer's argument is made.
	var given any
	var viaPointer *plan.Plan
	p, at, arguments := v.Plan, v.Ptr, &w.walker.Arguments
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
		return w.converted(b, plan.Value{Plan: p, Ptr: at}, holder, key, depth)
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
		return w.changed(b, result, cmp.Or(viaPointer, p), key, depth)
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
		return w.container(b, p, at, viaPointer != nil, given, depth)
	}
	return w.Leaf(b, plan.Value{Plan: p, Ptr: at})
}

func (w *Writer) leaveToWalk(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	return w.walker.Serialize(b, &emit.Target{Value: v}, holder, key, depth)
}

// changed writes a result that differs from the replacer's argument. declared is the plan of that argument.
func (w *Writer) changed(b []byte, result any, declared *plan.Plan, key string, depth int) ([]byte, *failure.Failure) {
	switch result.(type) {
	case nil, string, float64, bool, int:
		if w.Plans.BasicTypesArePlain && !declared.Access.Quoted {
			return w.Any(b, result, &failure.Key{Name: key, Index: failure.Named}, depth)
		}
	}
	return w.walker.Replaced(b, result, declared, key, depth)
}

// converted writes a time or a marshaler. Most of them stand for a string.
func (w *Writer) converted(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	if !w.Plans.BasicTypesArePlain {
		return w.leaveToWalk(b, v, holder, key, depth)
	}
	if v.Plan.Kind == plan.Marshaler {
		return w.marshaler(b, v, holder, key, depth)
	}
	text, isNull, f := w.LeafText(v)
	if f != nil {
		return nil, f
	}
	var given any
	if !isNull {
		given = w.walker.Arguments.String(text)
	}
	result, f := w.call(holder, key, given)
	if f != nil {
		return nil, f
	}
	return w.changed(b, result, w.Plans.Null, key, depth)
}

func (w *Writer) marshaler(b []byte, v plan.Value, holder any, key string, depth int) ([]byte, *failure.Failure) {
	m, f := output.CallMarshalJSON(v)
	if f != nil {
		return nil, f
	}
	// A plain string and null are handled here, since parsing and writing them again cannot change their text.
	var given any
	if _, isString := w.TryString(b, m.Text); isString {
		given = w.walker.Arguments.String(m.Text[1 : len(m.Text)-1])
	} else if m.Text != "null" {
		return w.walker.ReplaceMarshaled(b, m, holder, key, depth)
	}
	result, f := w.call(holder, key, given)
	if f != nil {
		return nil, f
	}
	outer := w.Quoter
	w.Quoter = w.Plans.MarshaledQuoter
	b, f = w.changed(b, result, w.Plans.Null, key, depth)
	w.Quoter = outer
	return b, f
}

func (w *Writer) call(holder any, key string, value any) (any, *failure.Failure) {
	w.Entries.NoteHook()
	result, err := w.Options.Replacer(holder, key, value)
	if err != nil {
		return nil, &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	return result, nil
}
