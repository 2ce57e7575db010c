package plan

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A Naming says how the keys of a map become the names of members.
type Naming uint8

// The ways to name keys.
const (
	ByString  Naming = iota // the key is the name
	ByDigits                // the key is an integer
	ByDialect               // package dialect names it, and two keys may get one name
)

// A Storage says how the values of a map are laid out. A map with string keys and
// a common layout can be read without package reflect, which is much faster.
type Storage uint8

// The layouts of a map's values.
const (
	OtherStorage Storage = iota
	AnyStorage
	StringStorage
	SliceStorage
	PointerStorage
	ByteStorage
	Uint32Storage
	Uint64Storage
)

func describeMap(t reflect.Type) (Naming, Storage) {
	switch key := t.Key(); {
	case key.Kind() == reflect.String && !dialect.RepairsBeforeSorting(key):
		return ByString, storageOf(t.Elem())
	case reflect.Int <= key.Kind() && key.Kind() <= reflect.Uintptr && !dialect.KeysHaveText(key):
		return ByDigits, OtherStorage
	}
	return ByDialect, OtherStorage
}

func storageOf(value reflect.Type) Storage {
	switch kind := value.Kind(); {
	case kind == reflect.Interface && value.NumMethod() == 0:
		return AnyStorage
	case kind == reflect.String:
		return StringStorage
	case kind == reflect.Slice:
		return SliceStorage
	case kind == reflect.Pointer || kind == reflect.Map:
		return PointerStorage
	case kind > reflect.Float64: // the bools and numbers come before it
		return OtherStorage
	case value.Size() == 1:
		return ByteStorage
	case value.Size() == 4:
		return Uint32Storage
	case value.Size() == 8:
		return Uint64Storage
	}
	return OtherStorage
}

// scalarOp returns the op that writes a value of p with no other program, or else OpValue.
func scalarOp(p *Plan) Op {
	if p.Kind.IsLeaf() || p.Kind == Interface {
		return opFor(&Subject{Plan: p})
	}
	return OpValue
}
