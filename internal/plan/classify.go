package plan

import (
	"encoding/json"
	"reflect"
	"time"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

var (
	timeType       = reflect.TypeFor[time.Time]()
	durationType   = reflect.TypeFor[time.Duration]()
	numberType     = reflect.TypeFor[json.Number]()
	byteType       = reflect.TypeFor[byte]()
	rawMessageType = reflect.TypeFor[json.RawMessage]()
	toJSONerType   = reflect.TypeFor[ordered.ToJSONer]()
)

// planFor makes the plan of t, and of every type that t refers to. A plan is cached
// before it is filled in, so that a recursive type finds its own.
func (c *Cache) planFor(t reflect.Type, access Access) *Plan {
	kind, method := c.classify(t, access)
	guard, refusal := c.guardFor(t, kind)
	if refusal != "" {
		kind = Unsupported
	}
	if c.quotesNumbers && (kind == Number || isNumeric(t) && kind != MarshalerTo && kind != Unsupported) {
		access.Quoted = true
	}
	key := planKey{t, kind, access.relevantTo(kind)}
	if p := c.plans[key]; p != nil {
		return p
	}
	p := &Plan{Kind: kind, Size: t.Size(), Type: t, Access: key.access, WatchFrom: watchDepth, cache: c, refusal: refusal}
	if kind != Interface {
		p.Boxing = layout.TypeOf(t)
	}
	c.plans[key] = p.guardedBy(guard)
	c.fill(p, method)
	return c.plans[key]
}

// classify returns the kind of t, and the method that encodes it, if one does.
func (c *Cache) classify(t reflect.Type, access Access) (Kind, dialect.Method) {
	if !access.pastHooks && len(c.matchingHooks(t)) > 0 {
		if c.hooksMarshal { // no fast op for a Marshaler knows of functions
			return MarshalerTo, dialect.NoMethod
		}
		return Hooked, dialect.NoMethod
	}
	if kind, special := c.specialKind(t); special {
		return kind, dialect.NoMethod
	}
	switch {
	case t.Kind() == reflect.Pointer:
		return Pointer, dialect.NoMethod
	case t.Kind() == reflect.Interface && c.refusesQuotes(access), t == durationType && c.Rules.Has(rules.RefuseDurations):
		return Unsupported, dialect.NoMethod
	case t.Kind() == reflect.Interface:
		return Interface, dialect.NoMethod
	case t == timeType && c.Rules.Has(rules.Dates):
		return Date, dialect.NoMethod
	case t == timeType && !access.inInterface() && !c.refusesQuotes(access): // the code below would find the same, but time.Time has many methods to search
		return Time, dialect.MarshalJSON
	case t == durationType && c.Rules.Has(rules.Durations):
		return Duration, dialect.NoMethod
	}
	method := dialect.MethodOf(t, access.Addressable || c.Rules.Has(rules.OwnMethods), access.pastMethod)
	if dialect.InterfaceChoosesMethod && access.inInterface() {
		method = dialect.MethodOf(access.declared, false, dialect.NoMethod)
	}
	switch {
	case !access.pastToJSON && !c.Rules.Has(rules.NoToJSON) && (method == dialect.NoMethod || c.Rules.Has(rules.ToJSONFirst)) && dialect.Has(t, toJSONerType, true):
		return ToJSONer, dialect.NoMethod
	case c.refusesQuotes(access) && (t == timeType || method == dialect.NoMethod && !isNumeric(t)):
		return Unsupported, dialect.NoMethod
	case t == timeType && method == dialect.MarshalJSON:
		return Time, method
	case method != dialect.NoMethod:
		return kindOfMethod(method), method
	}
	return c.kindWithoutMethods(t), dialect.NoMethod
}

func (c *Cache) refusesQuotes(access Access) bool {
	return access.Quoted && c.Rules.Has(rules.QuoteOnlyNumbers)
}

func isNumeric(t reflect.Type) bool {
	return reflect.Int <= t.Kind() && t.Kind() <= reflect.Float64
}

// specialKind recognizes the types that are written directly, whatever their methods.
func (c *Cache) specialKind(t reflect.Type) (kind Kind, special bool) {
	switch t {
	case reflect.TypeOf(c.Types.Undefined):
		return Undefined, true
	case c.Types.Object:
		return Object, true
	case c.Types.Raw:
		return Raw, true
	case numberType:
		return Number, true
	}
	return Sequence, c.Types.AsSequence(t) != nil
}

func kindOfMethod(method dialect.Method) Kind {
	switch method {
	case dialect.MarshalJSONTo:
		return MarshalerTo
	case dialect.MarshalJSON:
		return Marshaler
	}
	return TextMarshaler
}

func (c *Cache) kindWithoutMethods(t reflect.Type) Kind {
	switch t.Kind() {
	case reflect.Bool:
		return Bool
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return Int
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr:
		return Uint
	case reflect.Float32, reflect.Float64:
		return Float
	case reflect.String:
		return String
	case reflect.Struct:
		return Struct
	case reflect.Array:
		if t.Elem() == byteType && c.Rules.Has(rules.ByteArrays) {
			return ByteArray
		}
		return Array
	case reflect.Slice:
		if t.Elem() == byteType || t.Elem().Kind() == reflect.Uint8 && !c.Rules.Has(rules.ByteArrays) {
			if kind, _ := c.classify(t.Elem(), Access{Addressable: true, pastHooks: c.hooksMarshal}); kind == Uint {
				return Bytes
			}
		}
		return Slice
	case reflect.Map:
		if dialect.AcceptsKeys(t.Key()) {
			return Map
		}
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		if c.Rules.Has(rules.FuncsUndefined) {
			return Undefined
		}
	}
	return Unsupported
}

// fill sets the fields that belong to the kind of p.
func (c *Cache) fill(p *Plan, method dialect.Method) {
	t, access := p.Type, p.Access
	switch p.Kind {
	case Time, TextMarshaler, Marshaler:
		p.Method = methodFor(p, method)
	case MarshalerTo:
		if method == dialect.NoMethod {
			p.Method = c.functionFor(p)
			break
		}
		p.Method, access.pastMethod = methodFor(p, method), method
		p.Otherwise = c.planFor(t, access)
	case ToJSONer:
		p.Method, access.pastToJSON = methodFor(p, method), true
		p.Otherwise = c.planFor(t, access)
	case Hooked:
		p.Hooks, access.pastHooks = c.hooksFor(p), true
		p.Otherwise = c.planFor(t, access)
	case Struct:
		c.fillStruct(p)
	case Array:
		p.Elem = c.planFor(t.Elem(), access)
	case Slice:
		p.Elem = c.planFor(t.Elem(), Access{Addressable: true})
		p.IsDocument = c.holdsDocuments(p)
	case Sequence:
		p.Sequence = c.Types.AsSequence(t)
		p.Elem = c.planFor(p.Sequence.Element, Access{Addressable: true})
	case Map:
		c.fillMap(p)
		p.IsDocument = c.holdsDocuments(p) && p.Naming == ByString && p.HasEntryLoop()
	case Object:
		p.Elem = c.Any
	case Pointer:
		c.fillPointer(p)
	case Interface:
		if dialect.MethodOf(t, false, dialect.NoMethod) != dialect.NoMethod && !c.Rules.Has(rules.OwnMethods) {
			access.declared = t
		}
		p.Table, p.HasMethods = c.tableFor(access), t.NumMethod() > 0
	}
}

// holdsDocuments is the part of IsDocument that maps and slices share.
func (c *Cache) holdsDocuments(p *Plan) bool {
	holdsAny := p.Type.Elem() == reflect.TypeFor[any]() && p.Elem.Kind == Interface && p.Elem.Table == c.Values
	return holdsAny && !wire.HasAVX2() && !c.Rules.Has(rules.Recover|rules.Abridge)
}

func (c *Cache) fillPointer(p *Plan) {
	t, unnamed := p.Type, p.Type.Name() == ""
	inner := Access{declared: p.Access.declared, Addressable: true}
	inner.Quoted = c.refusesQuotes(p.Access) || p.Access.Quoted && t.Elem().Kind() != reflect.Pointer && (unnamed || dialect.QuotesThroughNamedPointers)
	if inner.declared == nil && unnamed {
		inner.declared = t
	}
	p.Elem, p.Otherwise = c.planFor(t.Elem(), inner), c.Null

	// In an interface such as json.Marshaler, even a nil pointer has its method called.
	_, special := c.specialKind(t.Elem())
	if p.Access.inInterface() && dialect.CallsNilPointer(p.Access.declared) && !special && p.Elem.Kind != Date && p.Elem.Kind != Hooked {
		method := dialect.MethodOf(p.Access.declared, false, dialect.NoMethod)
		p.Otherwise = &Plan{Boxing: p.Boxing, Kind: kindOfMethod(method), Type: t, Access: p.Access, Otherwise: c.Null, cache: c}
		p.Otherwise.Method = methodFor(p.Otherwise, method)
	}
}
