package plan

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
)

// An omission is what the tag options omitempty and omitzero mean for one member.
type omission struct {
	// test, if not nil, reports whether a value is omitted. It is the general rule.
	test func(unsafe.Pointer) bool
	// If quick has a size, a value is omitted whenever that part of it is zero.
	quick part
	// quickDecides is true if no other value is omitted, so that test is not needed.
	quickDecides bool
}

// These stand for the size of a part that may count as zero although it has bits set.
const (
	PointedLength = 16 + iota // a pointer to a string or a slice, which may be empty
	MapLength                 // a map, which may be empty without being nil
	Float64Value              // a float64, which may be -0
	Float32Value              // a float32, which may be -0
)

// A part is 1, 2, 4 or 8 bytes within a value, or has one of the sizes above.
type part struct {
	offset uintptr
	size   uint8
}

// Omits reports whether the tags drop the value at p. It is only for a member that has such tags.
func (o *omission) Omits(p unsafe.Pointer) bool {
	return o.test(p)
}

// IsZero reports whether the part of the given size at p is zero.
func IsZero(p unsafe.Pointer, size uint8) bool {
	switch size {
	case 8:
		return *(*uint64)(p) == 0
	case 1:
		return *(*uint8)(p) == 0
	case 4:
		return *(*uint32)(p) == 0
	case PointedLength:
		return *(**string)(p) == nil || **(**string)(p) == ""
	case MapLength:
		return len(*(*map[string]struct{})(p)) == 0
	case Float64Value:
		return *(*float64)(p) == 0
	case Float32Value:
		return *(*float32)(p) == 0
	}
	return *(*uint16)(p) == 0
}

func omissionOf(p *Plan, tag dialect.Tag, addressable bool) (o omission) {
	var isEmpty, isZero func(unsafe.Pointer) bool
	if tag.OmitEmpty {
		isEmpty = emptyTest(p.Type)
	}
	if tag.OmitZero {
		isZero = zeroTest(p, addressable)
	}
	switch {
	case isEmpty != nil && isZero != nil:
		o.test = func(v unsafe.Pointer) bool { return isEmpty(v) || isZero(v) }
	case isEmpty != nil:
		o.test = isEmpty
	case isZero != nil:
		o.test = isZero
	default:
		return o
	}
	callsMethod := tag.OmitZero && dialect.Has(p.Type, isZeroerType, true)
	if kind := p.Type.Kind(); !callsMethod || tag.OmitEmpty || kind == reflect.Pointer || kind == reflect.Interface {
		o.quick = decidingPart(p.Type, tag.OmitEmpty)
		o.quickDecides = o.quick.size != 0 && !callsMethod
	}
	return o
}

// decidingPart returns a part of a t that is zero just when the value is empty (or zero, if empty is
// false). It has no size if there is none.
func decidingPart(t reflect.Type, empty bool) part {
	const word = uint8(unsafe.Sizeof(uintptr(0)))
	switch kind := t.Kind(); {
	case kind == reflect.String, kind == reflect.Slice && empty:
		return part{layout.LengthOffset, word}
	case kind == reflect.Map && empty:
		return part{0, MapLength}
	case kind == reflect.Pointer, kind == reflect.Interface, kind == reflect.Slice, kind == reflect.Map:
		return part{0, word}
	case reflect.Bool <= kind && kind <= reflect.Uintptr:
		return part{0, uint8(t.Size())}
	case kind == reflect.Float64:
		return part{0, Float64Value}
	case kind == reflect.Float32:
		return part{0, Float32Value}
	}
	return part{}
}

// test returns a function that reports whether that part of a value is zero, or nil if q has no size.
func (q part) test() func(unsafe.Pointer) bool {
	if q.size == 0 {
		return nil
	}
	return func(v unsafe.Pointer) bool { return IsZero(unsafe.Add(v, q.offset), q.size) }
}

// emptyTest returns the test of omitempty, or nil if no value is empty.
func emptyTest(t reflect.Type) func(unsafe.Pointer) bool {
	if t.Kind() == reflect.Array && t.Len() == 0 {
		return func(unsafe.Pointer) bool { return true }
	}
	return decidingPart(t, true).test()
}

type isZeroer interface{ IsZero() bool }

var isZeroerType = reflect.TypeFor[isZeroer]()

// zeroTest returns the test of omitzero.
func zeroTest(p *Plan, addressable bool) func(unsafe.Pointer) bool {
	if !dialect.Has(p.Type, isZeroerType, true) {
		if deciding := decidingPart(p.Type, false); deciding.size != 0 {
			return deciding.test()
		}
		return func(v unsafe.Pointer) bool { return reflect.ValueOf(p.Boxing.View(v)).IsZero() }
	}
	switch p.Type.Kind() {
	case reflect.Pointer:
		return func(v unsafe.Pointer) bool {
			return layout.PointerAt(v) == nil || p.Boxing.View(v).(isZeroer).IsZero()
		}
	case reflect.Interface:
		return func(v unsafe.Pointer) bool {
			value := layout.InterfaceAt(v, true)
			held := reflect.ValueOf(value)
			return value == nil || held.Kind() == reflect.Pointer && held.IsNil() || value.(isZeroer).IsZero()
		}
	}
	receiver := receiverFor(p, isZeroerType, addressable)
	return func(v unsafe.Pointer) bool { return receiver.At(v).(isZeroer).IsZero() }
}
