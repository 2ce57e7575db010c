package plan

import (
	"encoding"
	"encoding/json"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
)

// A Receiver turns the address of a value into an interface that holds either the
// value or a pointer to it, whichever has the method that is to be called.
type Receiver struct {
	boxing    layout.Type
	byPointer bool
	copyOf    reflect.Type // if not nil, the pointer must point to a copy
}

// receiverFor chooses a Receiver that has the methods of iface. Where both would
// do, the pointer is the cheaper if the value is addressable.
func receiverFor(p *Plan, iface reflect.Type, addressable bool) Receiver {
	kind := p.Type.Kind()
	if kind == reflect.Pointer || (!addressable || kind == reflect.Interface) && p.Type.Implements(iface) {
		return Receiver{boxing: p.Boxing}
	}
	return pointerReceiver(p.Type, addressable)
}

func pointerReceiver(t reflect.Type, addressable bool) Receiver {
	r := Receiver{boxing: layout.TypeOf(reflect.PointerTo(t)), byPointer: true}
	if !addressable {
		r.copyOf = t
	}
	return r
}

// At returns the receiver for the value at p.
func (r *Receiver) At(p unsafe.Pointer) any {
	switch {
	case !r.byPointer:
		return r.boxing.View(p)
	case r.copyOf != nil:
		p = layout.Duplicate(r.copyOf, p)
	}
	return r.boxing.Box(p)
}

// data returns the second word of the interface that holds the receiver at p.
func (m *Method) data(p unsafe.Pointer) unsafe.Pointer {
	if m.dataIsAddress {
		return p
	}
	return m.madeData(p)
}

func (m *Method) madeData(p unsafe.Pointer) unsafe.Pointer {
	receiver := m.At(p)
	return layout.WordsOf(&receiver).Data
}

// IsAddress reports whether At returns a pointer to the value itself.
func (r *Receiver) IsAddress() bool {
	return r.byPointer && r.copyOf == nil
}

// A Method is how a type encodes itself.
type Method struct {
	Receiver
	Name   dialect.Method // NoMethod for ToJSON
	Blamed reflect.Type   // the type that a MarshalerError names
	// Function is the index in Key.Hooked of the MarshalFunc that a MarshalerTo calls, if its Name is MarshalJSON.
	Function int
	// Appends is true if the text is to come from AppendText.
	Appends bool
	// WrapsTime is true if the method is that of a time.Time at the start of the value.
	WrapsTime bool

	table         unsafe.Pointer // the first word of the interface that Marshaler, TextMarshaler or TextAppender returns
	dataIsAddress bool           // its second word is the address of the value
}

// Marshaler equals a type assertion on the result of At, which would take a third of a short call.
func (m *Method) Marshaler(p unsafe.Pointer) json.Marshaler {
	return layout.WithMethods[json.Marshaler](m.table, m.data(p))
}

// TextMarshaler is like Marshaler, for a method that is not to be called through TextAppender.
func (m *Method) TextMarshaler(p unsafe.Pointer) encoding.TextMarshaler {
	return layout.WithMethods[encoding.TextMarshaler](m.table, m.data(p))
}

// TextAppender is like Marshaler, for a method with Appends.
func (m *Method) TextAppender(p unsafe.Pointer) encoding.TextAppender {
	return layout.WithMethods[encoding.TextAppender](m.table, m.data(p))
}

func methodFor(p *Plan, name dialect.Method) Method {
	iface, declared := toJSONerType, p.Access.declared
	if name != dialect.NoMethod {
		iface = name.Interface()
	}
	if declared == nil {
		declared = p.Type
	}
	m := Method{
		Receiver:  receiverFor(p, iface, p.Access.Addressable),
		Name:      name,
		Blamed:    dialect.Blamed(p.Type, declared),
		Appends:   name == dialect.AppendText || name == dialect.MarshalText && hasOneText(p.Type),
		WrapsTime: name == dialect.MarshalJSON && wrapsTime(p.Type),
	}
	// An interface holds the address of the value if the receiver is a pointer to it, or is a value that
	// the interface does not store directly.
	m.dataIsAddress = m.byPointer == m.boxing.Direct && m.copyOf == nil
	switch {
	case m.Appends:
		m.table = layout.MethodsOf[encoding.TextAppender](m.boxing)
	case name == dialect.MarshalText:
		m.table = layout.MethodsOf[encoding.TextMarshaler](m.boxing)
	case name == dialect.MarshalJSON:
		m.table = layout.MethodsOf[json.Marshaler](m.boxing)
	}
	return m
}

// hasOneText reports whether the MarshalText of t is known to give the same text as
// its AppendText, which allocates nothing. That cannot be assumed of a user's type.
func hasOneText(t reflect.Type) bool {
	return (t.PkgPath() == "net/netip" || t.PkgPath() == "net") && t.Implements(reflect.TypeFor[encoding.TextAppender]())
}

// wrapsTime reports whether t is a struct that starts with an embedded time.Time, and
// whose MarshalJSON is promoted from it. In doubt it says no, and the method is called.
func wrapsTime(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() > 0 && t.Field(0).Anonymous && t.Field(0).Type == timeType &&
		layout.IsPromoted(t, marshalJSONOf)
}

// marshalJSONOf names the method by a constant, which lets the linker drop other methods.
func marshalJSONOf(t reflect.Type) (reflect.Method, bool) {
	return t.MethodByName("MarshalJSON")
}
