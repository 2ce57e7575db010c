package ecmajson

import (
	"reflect"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A plan says how the values of one type are encoded under one set of rules.
// Once a table has published it, a plan is only read.
type plan struct {
	shape
	kind kind
	size uintptr
	typ  reflect.Type
	site site

	elem       *plan      // of a pointer, array, slice or map
	members    []member   // of a struct
	spread     *member    // of a struct, whose members follow its own
	entries    *mapPlan   // of a map
	table      *planTable // of an interface
	hasMethods bool       // of an interface
	method     method     // of a type that encodes itself
	// otherwise is the plan if ToJSON has had its turn, or MarshalJSONTo
	// declines, or a pointer is nil and yet has its method called.
	otherwise *plan
	err       error // of an unsupported type

	program
}

// A ref is a value: its plan and its address.
type ref struct {
	plan *plan
	ptr  unsafe.Pointer
}

type kind uint8

const (
	// Leaves are written as they are.
	kindNull kind = iota
	kindUndefined
	kindUnsupported
	kindBool
	kindInt
	kindUint
	kindFloat
	kindString
	kindNumber
	kindDuration // under the option Durations
	kindBytes
	kindRaw

	// These leaves are converted before a replacer sees them.
	kindTime // in Go's form
	kindDate // in a form of the option Dates
	kindText
	kindJSON

	// Containers.
	kindStruct
	kindArray
	kindSlice
	kindMap
	kindObject

	// These stand for another value.
	kindPointer
	kindInterface
	kindToJSON
	kindJSONTo
)

func (k kind) isConverted() bool { return kindTime <= k && k <= kindJSON }
func (k kind) isLeaf() bool      { return k < kindStruct }
func (k kind) isIndirect() bool  { return k >= kindPointer }

// A site is what matters about the place where a value stands.
type site struct {
	// declared is the pointer or interface through which a method is reached.
	declared    reflect.Type
	addressable bool
	quoted      bool           // by the tag option string
	pastToJSON  bool           // ToJSON has had its turn
	pastMethod  dialect.Method // this method has declined
}

var (
	timeType     = reflect.TypeFor[time.Time]()
	durationType = reflect.TypeFor[time.Duration]()
	toJSONerType = reflect.TypeFor[ToJSONer]()

	kindsByType = map[reflect.Type]kind{
		reflect.TypeFor[undefined](): kindUndefined,
		reflect.TypeFor[Object]():    kindObject,
		reflect.TypeFor[Raw]():       kindRaw,
		reflect.TypeFor[Number]():    kindNumber,
	}
)

// planFor compiles t, and every type that it refers to. A plan is cached before
// it is filled in, so that a recursive type finds its own.
func (c *planCache) planFor(t reflect.Type, at site) *plan {
	k, how := c.classify(t, at)
	id := planKey{t, k, at.essentialTo(k)}
	if p := c.plans[id]; p != nil {
		return p
	}
	p := &plan{kind: k, size: t.Size(), typ: t, site: id.site}
	if k != kindInterface {
		p.shape = shapeOf(t)
	}
	c.plans[id] = p
	c.fill(p, how)
	return p
}

func (c *planCache) classify(t reflect.Type, at site) (kind, dialect.Method) {
	if k, special := kindsByType[t]; special {
		return k, dialect.NoMethod
	}
	switch {
	case t.Kind() == reflect.Pointer:
		return kindPointer, dialect.NoMethod
	case t.Kind() == reflect.Interface:
		return kindInterface, dialect.NoMethod
	case t == timeType && c.rules.has(withDates):
		return kindDate, dialect.NoMethod
	case t == durationType && c.rules.has(withDurationUnit):
		return kindDuration, dialect.NoMethod
	}
	how := dialect.MethodOf(t, at.addressable, at.pastMethod)
	if dialect.InterfaceChoosesMethod && at.inInterface() {
		how = dialect.MethodOf(at.declared, false, dialect.NoMethod)
	}
	switch {
	case !at.pastToJSON && (how == dialect.NoMethod || c.rules.has(asJavaScript)) && dialect.Has(t, toJSONerType, true):
		return kindToJSON, dialect.NoMethod
	case t == timeType && how == dialect.MarshalJSON:
		return kindTime, how
	case how != dialect.NoMethod:
		return kindOfMethod(how), how
	}
	return c.kindWithoutMethods(t), dialect.NoMethod
}

func kindOfMethod(how dialect.Method) kind {
	switch how {
	case dialect.MarshalJSONTo:
		return kindJSONTo
	case dialect.MarshalJSON:
		return kindJSON
	}
	return kindText
}

func (c *planCache) kindWithoutMethods(t reflect.Type) kind {
	switch t.Kind() {
	case reflect.Bool:
		return kindBool
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return kindInt
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr:
		return kindUint
	case reflect.Float32, reflect.Float64:
		return kindFloat
	case reflect.String:
		return kindString
	case reflect.Struct:
		return kindStruct
	case reflect.Array:
		return kindArray
	case reflect.Slice:
		if t.Elem().Kind() == reflect.Uint8 {
			if k, _ := c.classify(t.Elem(), site{addressable: true}); k == kindUint {
				return kindBytes
			}
		}
		return kindSlice
	case reflect.Map:
		if dialect.AcceptsKeys(t.Key()) {
			return kindMap
		}
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		if c.rules.has(asJavaScript) {
			return kindUndefined
		}
	}
	return kindUnsupported
}

func (at site) inInterface() bool {
	return at.declared != nil && at.declared.Kind() == reflect.Interface
}

// essentialTo drops what cannot matter to a kind, so that sites share a plan.
func (at site) essentialTo(k kind) site {
	switch k {
	case kindBool, kindInt, kindUint, kindFloat, kindString, kindNumber, kindDuration:
		return site{quoted: at.quoted}
	case kindStruct, kindArray:
		return site{addressable: at.addressable}
	case kindPointer:
		if !at.inInterface() {
			at.declared = nil
		}
		return site{declared: at.declared, quoted: at.quoted}
	case kindTime, kindText, kindJSON:
		at.quoted = false
		return at
	case kindToJSON, kindJSONTo:
		return at
	}
	return site{}
}

func (c *planCache) fill(p *plan, how dialect.Method) {
	t, at := p.typ, p.site
	switch p.kind {
	case kindUnsupported:
		p.err = &UnsupportedTypeError{Type: t}
	case kindTime, kindText, kindJSON:
		p.method = methodFor(p, how)
	case kindJSONTo:
		p.method, at.pastMethod = methodFor(p, how), how
		p.otherwise = c.planFor(t, at)
	case kindToJSON:
		p.method, at.pastToJSON = methodFor(p, how), true
		p.otherwise = c.planFor(t, at)
	case kindStruct:
		c.fillStruct(p)
	case kindArray:
		p.elem = c.planFor(t.Elem(), at)
	case kindSlice:
		p.elem = c.planFor(t.Elem(), site{addressable: true})
	case kindMap:
		p.elem = c.planFor(t.Elem(), site{})
		p.entries = newMapPlan(t)
	case kindPointer:
		c.fillPointer(p)
	case kindInterface:
		if dialect.MethodOf(t, false, dialect.NoMethod) != dialect.NoMethod {
			at.declared = t
		}
		p.table, p.hasMethods = c.tableFor(at), t.NumMethod() > 0
	}
}

func (c *planCache) fillPointer(p *plan) {
	t, unnamed := p.typ, p.typ.Name() == ""
	inner := site{declared: p.site.declared, addressable: true}
	inner.quoted = p.site.quoted && t.Elem().Kind() != reflect.Pointer && (unnamed || dialect.QuotesThroughNamedPointers)
	if inner.declared == nil && unnamed {
		inner.declared = t
	}
	p.elem, p.otherwise = c.planFor(t.Elem(), inner), c.null

	_, special := kindsByType[t.Elem()]
	if p.site.inInterface() && dialect.CallsNilPointer(p.site.declared) && !special && p.elem.kind != kindDate {
		how := dialect.MethodOf(p.site.declared, false, dialect.NoMethod)
		p.otherwise = &plan{shape: p.shape, kind: kindOfMethod(how), typ: t, site: p.site, otherwise: c.null}
		p.otherwise.method = methodFor(p.otherwise, how)
	}
}
