// Package plan decides, once for each Go type, how its values are encoded.
//
// A [Plan] records what reflection found out: the kind of JSON that a type gives,
// its members and its methods. A [Program] is a plan compiled to a flat list of
// steps. This package writes no JSON and knows no buffer.
package plan

import (
	"reflect"
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
)

// A Plan says how the values of one type are encoded, under one set of rules and
// for one kind of access. Its exported fields do not change once a [Table] has returned it.
type Plan struct {
	Boxing layout.Type
	Kind   Kind
	Size   uintptr
	Type   reflect.Type
	Access Access
	// WatchFrom is the depth from which a value must be checked for being among its
	// own ancestors.
	WatchFrom int

	Elem        *Plan    // of a pointer, array, slice, map or sequence
	Members     []Member // of a struct
	Spread      *Member  // of a struct: the map or text whose members follow its own
	IsScattered bool     // of a struct: it has a Spread, or members behind an embedded pointer
	// IsDocument is true for a map or a slice of values of the type any that is better written by plain
	// recursion than by a program. Without the assembly, steps for such values cost more than they save.
	IsDocument bool
	Key        *Plan             // of a map whose keys are named ByDigits or ByText
	Naming     Naming            // of a map
	Storage    Storage           // of a map
	Shape      layout.MapShape   // of a map whose keys are not named ByDialect
	Sequence   *ordered.Sequence // of a sequence
	Table      *Table            // of an interface
	HasMethods bool              // of an interface
	Method     Method            // of a type that encodes itself
	Hooks      []Hook            // of a type that ToJSONFor matches
	Guard      *Guard            // of a Guarded type
	// Otherwise is the plan for the same value where this one does not apply: after its
	// ToJSON or its Hooks have run, if its MarshalJSONTo declines, or if it is a nil pointer.
	Otherwise *Plan

	cache     *Cache
	refusal   string // why the type is Unsupported, unless that is for its kind
	nesting   nesting
	optionals []optional              // of a struct
	program   atomic.Pointer[Program] // compiled on first use
	pointer   atomic.Pointer[layout.Type]
}

// A Value is a Go value, given by its plan and its address.
type Value struct {
	Plan *Plan
	Ptr  unsafe.Pointer
}

// A Kind says what a type becomes in JSON.
type Kind uint8

// The kinds, in four groups.
const (
	// Leaves are written as they are.
	Null Kind = iota
	Undefined
	Unsupported
	Bool
	Int
	Uint
	Float
	String
	Number
	Duration // under the option Durations
	Bytes
	ByteArray // under rules.ByteArrays
	Raw

	// These leaves are converted before a replacer sees them.
	Time // in Go's form
	Date // in a form of the option Dates
	TextMarshaler
	Marshaler

	// Containers become arrays and objects.
	Struct
	Array
	Slice
	Map
	Object
	Sequence
	Omissible // its Elem, or undefined if the text of that is empty

	// These stand for another value.
	Pointer
	Interface
	Hooked // ToJSONFor matches it
	ToJSONer
	MarshalerTo
	Guarded // its method could show a field that View or MaskTag hides
)

// IsLeaf reports whether the encoder finds no Go values inside a value of kind k.
func (k Kind) IsLeaf() bool { return k < Struct }

// IsConverted reports whether k is a time or a marshaler.
func (k Kind) IsConverted() bool { return Time <= k && k <= Marshaler }

// IsIndirect reports whether a value of kind k stands for another.
func (k Kind) IsIndirect() bool { return k >= Pointer }

// An Access says how a value was reached, as far as that affects its encoding.
type Access struct {
	Addressable bool
	Quoted      bool // its field has the tag option string

	// declared is the pointer or interface type through which a method is reached.
	declared   reflect.Type
	pastHooks  bool           // ToJSONFor has had its turn
	pastToJSON bool           // ToJSON has had its turn
	pastMethod dialect.Method // this method has declined
}

func (a Access) inInterface() bool {
	return a.declared != nil && a.declared.Kind() == reflect.Interface
}

// relevantTo drops what cannot matter to a kind, so that more values share a plan.
func (a Access) relevantTo(k Kind) Access {
	switch k {
	case Bool, Int, Uint, Float, String, Number, Duration, Unsupported:
		return Access{Quoted: a.Quoted}
	case Struct, Array:
		return Access{Addressable: a.Addressable}
	case Pointer:
		if !a.inInterface() {
			a.declared = nil
		}
		return Access{declared: a.declared, Quoted: a.Quoted}
	case Time, TextMarshaler, Marshaler:
		a.Quoted, a.pastHooks = false, false
		return a
	case Hooked, ToJSONer, MarshalerTo:
		return a
	}
	return Access{}
}

// Refusal returns the error for a value of an Unsupported type. Each call makes a
// new one, since the caller may change it.
func (p *Plan) Refusal() error {
	return dialect.UnsupportedError(p.Type, p.refusal)
}

// IsRefusedObject reports whether p is a map or a struct that cannot be encoded.
func (p *Plan) IsRefusedObject() bool {
	return p.Kind == Unsupported && (p.Type.Kind() == reflect.Map || p.Type.Kind() == reflect.Struct)
}

// CopyOf returns the value at v in an interface that user code may keep.
func (p *Plan) CopyOf(v unsafe.Pointer) any {
	switch {
	case p.Boxing.Direct:
		return p.Boxing.View(v)
	case p.Kind == String:
		return p.Boxing.Retype(*(*string)(v))
	case p.Kind == Slice:
		return p.Boxing.Retype(*(*[]struct{})(v))
	case p.Kind == Bool:
		return p.Boxing.Retype(*(*bool)(v))
	case p.Size == 8 && (p.Kind == Int || p.Kind == Uint || p.Kind == Float):
		return p.Boxing.Retype(*(*uint64)(v))
	}
	return reflect.ValueOf(p.pointerType().Box(v)).Elem().Interface()
}

// pointerType remembers what reflect.PointerTo would have to look up each time.
func (p *Plan) pointerType() *layout.Type {
	if p.pointer.Load() == nil {
		p.pointer.Store(new(layout.TypeOf(reflect.PointerTo(p.Type))))
	}
	return p.pointer.Load()
}

// ContentOf returns the value in v, which is of p's type, as a Value of p. That is addressable
// only in memory of its own, since what an interface holds must not be written to.
func (p *Plan) ContentOf(v any) Value {
	content := p.Boxing.ContentOf(v)
	if p.Access.Addressable {
		content = layout.Duplicate(p.Type, content)
	}
	return Value{p, content}
}

// Float returns a value of a floating-point type.
func (v Value) Float() float64 {
	if v.Plan.Size == 4 {
		return float64(*(*float32)(v.Ptr))
	}
	return *(*float64)(v.Ptr)
}
