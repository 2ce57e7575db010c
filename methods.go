package ecmajson

import (
	"encoding"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A receiver turns the address of a value into an interface that has a method.
type receiver struct {
	shape
	byPointer bool
	copyOf    reflect.Type // if not nil, the pointer must be to a copy
}

// receiverFor chooses the value or its pointer, whichever has the methods of
// iface. The pointer is the cheaper, where the value has an address.
func receiverFor(p *plan, iface reflect.Type, addressable bool) receiver {
	if p.typ.Kind() == reflect.Pointer {
		return receiver{shape: p.shape}
	}
	pointer := reflect.PointerTo(p.typ)
	if p.typ.Implements(iface) && (!addressable || !pointer.Implements(iface)) {
		return receiver{shape: p.shape}
	}
	on := receiver{shape: shapeOf(pointer), byPointer: true}
	if !addressable {
		on.copyOf = p.typ
	}
	return on
}

func (r *receiver) at(p unsafe.Pointer) any {
	switch {
	case !r.byPointer:
		return r.view(p)
	case r.copyOf != nil:
		p = duplicate(r.copyOf, p)
	}
	return makeInterface(r.typeWord, p)
}

// duplicate copies the value of type t at p.
func duplicate(t reflect.Type, p unsafe.Pointer) unsafe.Pointer {
	fresh := reflect.New(t)
	fresh.Elem().Set(reflect.NewAt(t, p).Elem())
	return fresh.UnsafePointer()
}

// A method is how a type encodes itself.
type method struct {
	receiver
	name    dialect.Method // NoMethod for ToJSON
	blamed  reflect.Type   // what a MarshalerError names
	appends bool           // whether to get its text from AppendText
}

func methodFor(p *plan, name dialect.Method) method {
	iface, declared := toJSONerType, p.site.declared
	if name != dialect.NoMethod {
		iface = name.Interface()
	}
	if declared == nil {
		declared = p.typ
	}
	appends := name == dialect.AppendText || name == dialect.MarshalText && hasOneText(p.typ)
	return method{receiverFor(p, iface, p.site.addressable), name, dialect.Blamed(p.typ, declared), appends}
}

// hasOneText reports a type whose MarshalText is known to be its AppendText and an
// allocation. That cannot be assumed of a user's type.
func hasOneText(t reflect.Type) bool {
	return t.PkgPath() == "net/netip" && t.Implements(reflect.TypeFor[encoding.TextAppender]())
}

func (m *method) failed(err error) *failure {
	return fail(dialect.MethodError(m.blamed, m.name, err))
}

// callText calls MarshalText or AppendText. The result is good until the next
// call of a method.
func (e *emitter) callText(v ref) (string, *failure) {
	var text []byte
	var err error
	m := &v.plan.method
	if m.appends {
		text, err = m.at(v.ptr).(encoding.TextAppender).AppendText(e.emptyScratch())
	} else {
		text, err = m.at(v.ptr).(encoding.TextMarshaler).MarshalText()
	}
	if err != nil {
		return "", m.failed(err)
	}
	return wire.View(text), nil
}

func callJSON(v ref) ([]byte, *failure) {
	output, err := v.plan.method.at(v.ptr).(Marshaler).MarshalJSON()
	if err != nil {
		return nil, v.plan.method.failed(err)
	}
	return output, nil
}

// callJSONTo returns the output of MarshalJSONTo as a RawMessage, or else the
// value to encode because the method declined.
func (e *emitter) callJSONTo(v ref) (ref, *failure) {
	m := &v.plan.method
	output, declined, err := dialect.CallTo(m.blamed, m.at(v.ptr), dialect.ToOptions{
		Quoted:         v.plan.site.quoted,
		HTML:           e.rules.has(withHTMLEscapes),
		LineSeparators: e.rules.has(withSeparatorEscapes),
		NilAsEmpty:     e.settings.nilAsEmpty,
	})
	switch {
	case err != nil:
		return v, fail(err)
	case declined:
		return ref{v.plan.otherwise, v.ptr}, nil
	}
	return ref{e.plans.rawMessage, unsafe.Pointer(&output)}, nil
}
