package draw

import (
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Filler draws acyclic values of any type, unexported fields included.
type Filler struct {
	*Source

	// Dynamic lists types for interfaces to hold, beside those that json.Unmarshal gives.
	Dynamic []reflect.Type

	// Lawful keeps out the values for which Stringify is documented to differ from
	// JSON.stringify(JSON.parse(Marshal(v))), big integers apart.
	Lawful bool

	// Colliding lets the keys of any map give the same name.
	Colliding bool

	budget int  // how many more pointers, slices, maps and interfaces may be filled
	depth  int  // how many of them are open
	quoted bool // inside a field that may have the string option
}

const (
	fillBudget = 40
	fillDepth  = 5
)

var (
	timeType       = reflect.TypeFor[time.Time]()
	bigIntType     = reflect.TypeFor[big.Int]()
	numberType     = reflect.TypeFor[json.Number]()
	rawMessageType = reflect.TypeFor[json.RawMessage]()

	plainTypes = []reflect.Type{
		reflect.TypeFor[bool](), reflect.TypeFor[float64](), reflect.TypeFor[string](), reflect.TypeFor[int](),
		reflect.TypeFor[[]any](), reflect.TypeFor[map[string]any](), numberType,
	}
)

// New returns a pointer to a new value of type t.
func (f Filler) New(t reflect.Type) reflect.Value {
	f.budget = fillBudget
	return f.value(t).Addr()
}

func (f *Filler) value(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	f.fill(v)
	return v
}

func (f *Filler) fill(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(f.Int())
	case v.CanUint():
		v.SetUint(uint64(f.Int()))
	case v.CanFloat():
		v.SetFloat(f.float(v.Type().Bits()))
	case v.CanComplex():
		v.SetComplex(Pick(f.Source, 0, 1i))
	case kind == reflect.Bool:
		v.SetBool(f.OneIn(2))
	case v.Type() == numberType:
		v.SetString(f.number())
	case kind == reflect.String:
		v.SetString(f.text())
	case kind == reflect.Array:
		f.fillElements(v)
	case kind == reflect.Struct:
		f.fillStruct(v)
	case f.budget > 0 && f.depth < fillDepth && f.Below(6) > 0:
		f.budget--
		f.depth++
		f.fillReference(v)
		f.depth--
	}
}

func (f *Filler) float(bits int) float64 {
	if !f.Lawful && f.OneIn(64) {
		return f.NonFinite()
	}
	x := f.Float()
	if bits == 32 {
		x = float64(float32(max(-math.MaxFloat32, min(x, math.MaxFloat32))))
	}
	if x == 0 && f.Lawful && f.quoted {
		return 0 // and not -0
	}
	return x
}

func (f *Filler) number() string {
	switch {
	case f.Lawful && f.quoted:
		return strconv.Itoa(f.Below(100))
	case f.OneIn(16):
		return Pick(f.Source, "", "", f.Damage(f.Number()))
	default:
		return f.Number()
	}
}

func (f *Filler) text() string {
	switch {
	case f.IsTidy():
		return Pick(f.Source, "", f.ValidString(), f.ValidString())
	case !f.Lawful:
		return f.AnyString()
	case f.quoted:
		return Pick(f.Source, "", "a", `"é\`, "\n\x00")
	default:
		return f.BrokenString()
	}
}

func (f *Filler) time() time.Time {
	if !f.Lawful {
		return f.Time()
	}
	// Go and JavaScript spell a time alike if it is in UTC and has exactly three decimals.
	return time.UnixMilli(int64(f.Below(1e9))*1000 + 125).UTC()
}

func (f *Filler) fillElements(v reflect.Value) {
	for i := range v.Len() {
		f.fill(v.Index(i))
	}
}

func (f *Filler) fillStruct(v reflect.Value) {
	switch t := v.Type(); {
	case t.ConvertibleTo(timeType):
		v.Set(reflect.ValueOf(f.time()).Convert(t))
	case t.ConvertibleTo(bigIntType):
		n := big.NewInt(f.Int())
		v.Set(reflect.ValueOf(n.Lsh(n, uint(f.Below(40)))).Elem().Convert(t))
	case f.Lawful || !f.OneIn(10): // A zero struct tries omitzero, but its times are not lawful.
		wasQuoted := f.quoted
		for field, value := range v.Fields() {
			if field.Name == "_" {
				continue // Only unsafe code can make a blank field anything but zero.
			}
			f.quoted = wasQuoted || strings.Contains(string(field.Tag), "string")
			f.fill(reflect.NewAt(field.Type, value.Addr().UnsafePointer()).Elem())
		}
		f.quoted = wasQuoted
	}
}

func (f *Filler) fillReference(v reflect.Value) {
	switch t := v.Type(); t.Kind() {
	case reflect.Pointer:
		v.Set(f.value(t.Elem()).Addr().Convert(t))
	case reflect.Slice:
		f.fillSlice(v)
	case reflect.Map:
		f.fillMap(v)
	case reflect.Interface:
		f.fillInterface(v)
	case reflect.Chan:
		v.Set(reflect.MakeChan(t, 0))
	case reflect.Func:
		v.Set(reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value { return nil }))
	}
}

func (f *Filler) fillSlice(v reflect.Value) {
	if v.Type() == rawMessageType {
		text := f.Document(2)
		if f.Tidy && f.OneIn(2) { // as the options embed and omitempty need
			text = Pick(f.Source, `{"`+f.CommonKey()+`": `+text+`}`, `{"\u0041":1,"z":`+text+`}`, "{ }", "[ ]", `""`, "null")
		}
		if f.OneIn(32) {
			text = f.Damage(text)
		}
		v.SetBytes([]byte(text))
		return
	}
	length := f.Below(4)
	if v.Type().Elem().Kind() == reflect.Uint8 && f.OneIn(3) {
		length = f.Below(80) // long enough for vectorized base64
	}
	v.Set(reflect.MakeSlice(v.Type(), length, length+f.Below(2)))
	f.fillElements(v)
}

func (f *Filler) fillInterface(v reflect.Value) {
	candidates := slices.Concat(plainTypes, f.Dynamic)
	first := f.Below(len(candidates))
	for i := range candidates {
		t := candidates[(first+i)%len(candidates)]
		if f.OneIn(4) || !t.Implements(v.Type()) {
			t = reflect.PointerTo(t)
		}
		if t.Implements(v.Type()) {
			v.Set(f.value(t))
			return
		}
	}
}

// fillMap keeps the keys' names apart, since encoding/json writes equal names in
// no fixed order. Only string keys, which it sorts before naming them, may collide.
func (f *Filler) fillMap(v reflect.Value) {
	t := v.Type()
	v.Set(reflect.MakeMap(t))
	mayCollide := f.Colliding || !f.Lawful && t.Key() == reflect.TypeFor[string]()
	taken := map[string]bool{}
	for range f.Below(5) {
		key := f.value(t.Key())
		if key.Kind() == reflect.String && !f.OneIn(4) {
			key.SetString(f.Key())
		}
		if !key.Comparable() {
			continue
		}
		if name := keyName(key); mayCollide || !taken[name] {
			taken[name] = true
			v.SetMapIndex(key, f.value(t.Elem()))
		}
	}
}

// keyName returns the quoted name that encoding/json gives a map key, or "" if it gives none.
func keyName(key reflect.Value) (name string) {
	defer func() { _ = recover() }() // A method promoted through a nil pointer panics.
	single := reflect.MakeMap(reflect.MapOf(key.Type(), reflect.TypeFor[bool]()))
	single.SetMapIndex(key, reflect.ValueOf(true))
	var decoded map[string]bool
	if text, err := json.Marshal(single.Interface()); err == nil && json.Unmarshal(text, &decoded) == nil {
		for decodedKey := range decoded {
			name = strconv.Quote(decodedKey)
		}
	}
	return name
}
