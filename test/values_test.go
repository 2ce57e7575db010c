package ecmajson_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"time"
	"unsafe"
)

// These tables hold no expectations: encoding/json and Node supply them.

var scalarValues = map[string]any{
	"nil":             nil,
	"false":           false,
	"true":            true,
	"zero":            0,
	"int":             math.MinInt,
	"int8":            int8(math.MinInt8),
	"int16":           int16(math.MinInt16),
	"int32":           int32(math.MinInt32),
	"int64":           int64(math.MinInt64),
	"uint":            uint(math.MaxUint),
	"uint8":           uint8(math.MaxUint8),
	"uint16":          uint16(math.MaxUint16),
	"uint32":          uint32(math.MaxUint32),
	"uint64":          uint64(math.MaxUint64),
	"uintptr":         uintptr(12345),
	"every width":     integersOfEveryWidth(),
	"float zero":      0.0,
	"negative zero":   negativeZero,
	"float64":         -123.456,
	"float64 forms":   []float64{1, 0.1, 1e-6, 9.99e-7, 1e-7, 1.5e-10, 1e20, 1e21, 1 << 53, 1<<53 + 2, 1e100},
	"float64 ends":    []float64{math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022},
	"float32":         float32(0.1),
	"float32 forms":   []float32{1, 1e-6, 9.99e-7, 1e-7, 1e20, 1e21, 1 << 24, 1 << 30, 123456789, float32(negativeZero)},
	"float32 ends":    []float32{math.MaxFloat32, math.SmallestNonzeroFloat32},
	"empty string":    "",
	"string":          "plain text",
	"HTML":            `<a href="/x?a&b">`,
	"every ASCII":     everyASCII(),
	"wide characters": "é\u00a0€\u2027\u2028\u2029\u202a\ufeff\ufffd\uffff😀\U0010ffff",
	"invalid UTF-8":   "a\xffb\xc0\x80c\xe2\x82d\xf4\x90\x80\x80e\xf0\x9f",
	"long string":     strings.Repeat("a line of é\n", 200),
	"named bool":      namedBool(true),
	"named int":       namedInt(-7),
	"named float":     namedFloat(2.5),
	"named string":    namedString("<named>"),
	"Number":          json.Number("-1.50E+3"),
	"empty Number":    json.Number(""),
	"Duration":        90 * time.Second,
}

func integersOfEveryWidth() []int64 {
	var integers []int64
	for power := int64(1); power <= 1e17; power *= 10 {
		integers = append(integers, power, 10*power-1, -power, 1-10*power)
	}
	return integers
}

func everyASCII() string {
	text := make([]byte, 0x80)
	for i := range text {
		text[i] = byte(i)
	}
	return string(text)
}

type (
	tree       map[string]tree
	nestedList []nestedList
	leafRef    *leaf

	employee struct{ Team *team }
	team     struct{ Members []employee }

	mixedWidths struct {
		A int8
		B int64
		C bool
		D uint16
		E float32
		F string
		G uint8
		H float64
		I [0]int
		J uint32
	}
	withPrivate struct {
		before int
		Public int
		_      int
		after  chan int
	}
)

var containerValues = map[string]any{
	"nil slice":             []int(nil),
	"empty slice":           []int{},
	"bools":                 []bool{true, false},
	"strings":               []string{"a", "", "<"},
	"slices of slices":      [][]int{{1, 2}, {}, nil},
	"slice of zero size":    make([]struct{}, 3),
	"nil bytes":             []byte(nil),
	"empty bytes":           []byte{},
	"each base64 padding":   [][]byte{{0xfb}, {0xfb, 0xff}, {0xfb, 0xff, 0xfe}},
	"long bytes":            []byte(strings.Repeat(everyASCII(), 9)),
	"named bytes":           namedBytes("abc"),
	"slice of named bytes":  []namedByte{1, 2},
	"slice of int8":         []int8{1, -2},
	"byte array":            [3]byte{1, 2, 3},
	"empty array":           [0]int{},
	"array of arrays":       [2][2]uint16{{1, 2}, {3, 4}},
	"array of one map":      [1]map[string]int{{"a": 1}},
	"nil map":               map[string]int(nil),
	"empty map":             map[string]int{},
	"map of structs":        map[string]leaf{"b": {1}, "a": {2}},
	"map of strings":        map[string]string{"b": "<", "a": ""},
	"map of pointers":       map[string]*leaf{"b": {1}, "a": nil},
	"maps of like key sets": []map[string]any{{"a": 1, "b": 2}, {"a": 3, "b": 4}, {"a": 5, "c": 6}, {"a": nil, "b": nil}, {"b": 7}},
	"nested key sets":       map[string]any{"a": map[string]any{"a": 1, "b": 2}, "b": map[string]any{"b": map[string]any{"x": 1, "y": 2}, "c": 3}},
	"document":              map[string]any{"n": nil, "l": []any{1.5, "s", true, []any{}, []any(nil)}, "m": map[string]any(nil)},
	"nil pointer":           (*int)(nil),
	"pointer to zero":       new(0),
	"pointer to string":     new("<s>"),
	"pointer to pointer":    new(new(1)),
	"pointer to nil":        new((*leaf)(nil)),
	"pointer to nil slice":  new([]int(nil)),
	"pointer to interface":  new(any(new(any(leaf{1})))),
	"named pointer":         leafRef(&leaf{1}),
	"nil interface":         box[fmt.Stringer]{},
	"interface with method": box[fmt.Stringer]{time.March},
	"nil in an interface":   box[any]{(*leaf)(nil)},
	"empty struct":          struct{}{},
	"zero struct":           leaf{},
	"nested empty structs":  box[box[struct{}]]{},
	"struct of one map":     box[map[string]int]{map[string]int{"a": 1}},
	"boxed pointer":         box[box[*leaf]]{box[*leaf]{&leaf{1}}},
	"mixed widths":          mixedWidths{-1, -2, true, 4, 5.5, "six", 7, 8.25, [0]int{}, 10},
	"private fields":        withPrivate{before: 1, Public: 2, after: make(chan int)},
	"linked list":           link{&link{&link{}}},
	"recursive map":         tree{"b": {"c": nil}, "a": {}},
	"recursive slice":       nestedList{{}, {nil, {{}}}},
	"mutual recursion":      employee{&team{[]employee{{}, {&team{}}}}},
	"wide struct":           wideStruct(),
}

// wideStruct has names of many lengths, so its literal text fills several blocks.
func wideStruct() any {
	members := make([]member, 70)
	for i := range members {
		members[i] = member{name: "F" + strings.Repeat("x", i), value: int64(math.MinInt32) * int64(i)}
	}
	return structOf(members...)
}

// A shoutedKey shows whether a key of a string kind has its method called.
type shoutedKey string

func (k shoutedKey) MarshalText() ([]byte, error) { return []byte(strings.ToUpper(string(k))), nil }

var mapKeyValues = map[string]any{
	"strings":             map[string]int{"b": 1, "a": 2, "": 3, "B": 4, "aa": 5, "é": 6},
	"escapes":             map[string]int{"<": 1, `"`: 2, "\n": 3, "\u2028": 4, "=": 5, `\`: 6, "]": 7},
	"a shared prefix":     map[string]int{"12345678b": 1, "12345678a": 2, "12345678": 3, "1234567": 4, "1234567\x00": 5},
	"beyond the BMP":      map[string]int{"😀": 1, "\uffff": 2},
	"like indices":        map[string]int{"10": 1, "9": 2, "-1": 3, "01": 4, "4294967294": 5, "4294967295": 6, "!": 7},
	"invalid UTF-8":       map[string]int{"a\xff": 1, "b": 2},
	"named strings":       map[namedString]int{"b": 1, "a": 2},
	"ints":                map[int]int{10: 1, 9: 2, -1: 3, -10: 4, 0: 5},
	"int8s":               map[int8]bool{-128: true, 127: false},
	"int64s":              map[int64]int{math.MinInt64: 1, math.MaxInt64: 2, 5: 3},
	"uint64s":             map[uint64]int{math.MaxUint64: 1, 2: 2},
	"uintptrs":            map[uintptr]int{1: 1},
	"many":                manyKeys(),
	"text":                map[textual]int{{"b"}: 1, {"<a>"}: 2, {"7"}: 3},
	"text of an int":      map[logLevel]int{10: 1, 9: 2},
	"text of a string":    map[shoutedKey]int{"quiet": 1},
	"text by pointer":     map[*textByPointer]int{new(textByPointer(1)): 1, nil: 2},
	"text out of reach":   map[textByPointer]int{1: 1},
	"text in interfaces":  map[encoding.TextMarshaler]int{logLevel(1): 1, textual{"a"}: 2},
	"MarshalJSON ignored": map[verbatim]int{"[1]": 1},
	"Numbers":             map[json.Number]int{"1.0": 1},
	"times":               map[time.Time]int{augustMidnight: 1},
	"durations":           map[time.Duration]int{time.Second: 1},
	"addresses":           map[netip.Addr]int{netip.MustParseAddr("192.0.2.1"): 1},
}

func manyKeys() map[string]int {
	keys := map[string]int{}
	for i := range 100 {
		keys[strconv.Itoa(i*37)+strings.Repeat("k", i%3)] = i
	}
	return keys
}

type jsonAndText struct{}

func (jsonAndText) MarshalJSON() ([]byte, error) { return []byte(`"json"`), nil }
func (jsonAndText) MarshalText() ([]byte, error) { return []byte("text"), nil }

// Which method of a splitMethods runs depends on whether it is addressable.
type splitMethods struct{}

func (*splitMethods) MarshalJSON() ([]byte, error) { return []byte(`"json"`), nil }
func (splitMethods) MarshalText() ([]byte, error)  { return []byte("text"), nil }

type textByte byte

func (b textByte) MarshalText() ([]byte, error) { return []byte{'a' + byte(b)}, nil }

type countedMap map[string]int

func (m countedMap) MarshalJSON() ([]byte, error) { return json.Marshal(len(m)) }

type answeringFunc func() int

func (f answeringFunc) MarshalJSON() ([]byte, error) { return json.Marshal(f != nil) }

// An interface holds a onePointer in place of a pointer to it.
type onePointer struct{ target *int }

func (p onePointer) MarshalJSON() ([]byte, error) { return json.Marshal(p.target) }

var marshalerValues = map[string]any{
	"whitespace":            verbatim(" {\n\"b\" : [ 1 , { } , [ ] ] ,\t\"a\" : \" x \"\r} "),
	"spelling":              verbatim(`[1.0,1E2,-0,"\u0041\/","\ud83d\ude00",12345678901234567890,1e999]`),
	"index keys":            verbatim(`{"b":1,"2":2,"1":3}`),
	"HTML":                  verbatim("{\"<k>\":\"a&b\u2028\u2029\"}"),
	"lone surrogate":        verbatim(`"\ud800"`),
	"invalid UTF-8":         verbatim("\"a\xffb\""),
	"null":                  verbatim("null"),
	"text":                  textual{"<\"a\"\n\xff>"},
	"empty text":            textual{},
	"JSON by pointer":       jsonByPointer(1),
	"zero JSON by pointer":  jsonByPointer(0),
	"text by pointer":       textByPointer(1),
	"nil JSON pointer":      (*jsonByPointer)(nil),
	"nil text pointer":      (*textByPointer)(nil),
	"nil pointer to value":  (*verbatim)(nil),
	"both methods":          jsonAndText{},
	"split methods":         splitMethods{},
	"bytes with a method":   []textByte{0, 1},
	"map with a method":     countedMap{"a": 1},
	"nil map with a method": countedMap(nil),
	"func with a method":    answeringFunc(nil),
	"one pointer":           onePointer{new(5)},
	"one nil pointer":       onePointer{},
	"Marshaler":             box[json.Marshaler]{verbatim("[ 1 ]")},
	"nil Marshaler":         box[json.Marshaler]{},
	"nil in a Marshaler":    box[json.Marshaler]{(*jsonByPointer)(nil)},
	"TextMarshaler":         box[encoding.TextMarshaler]{jsonAndText{}},
	"nil TextMarshaler":     box[encoding.TextMarshaler]{},
	"RawMessage":            json.RawMessage(`{ "a" : "<" }`),
	"nil RawMessage":        json.RawMessage(nil),
	"big.Int":               new(big.Int).Lsh(big.NewInt(1), 100),
	"big.Float":             big.NewFloat(1.5),
	"net.IP":                net.IPv4(192, 0, 2, 1),
}

type (
	renamedTime  time.Time
	embeddedTime struct{ time.Time }
)

var timeValues = map[string]any{
	"zero":          time.Time{},
	"offset":        augustMidnight,
	"nanoseconds":   time.Date(2030, 1, 2, 3, 4, 5, 123456789, time.UTC),
	"short decimal": time.Date(2030, 1, 2, 3, 4, 5, 5e8, time.FixedZone("", -(9*60+30)*60)),
	"odd offset":    time.Date(1900, 1, 1, 0, 0, 0, 1, time.FixedZone("", -59)),
	"monotonic":     time.Now(),
	"year 0":        time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC),
	"year 9999":     time.Date(9999, 12, 31, 23, 59, 59, 999999999, time.UTC),
	"year 10000":    time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC),
	"year -1":       time.Date(-1, 1, 1, 0, 0, 0, 0, time.UTC),
	"a day ahead":   time.Date(2030, 1, 1, 0, 0, 0, 0, time.FixedZone("", 24*60*60)),
	"nil":           (*time.Time)(nil),
	"renamed":       renamedTime(augustMidnight),
	"embedded":      embeddedTime{augustMidnight},
}

var refusedValues = map[string]any{
	"NaN":                  math.NaN(),
	"infinity":             math.Inf(1),
	"float32 infinity":     float32(math.Inf(-1)),
	"func":                 func() {},
	"nil func":             (func())(nil),
	"chan":                 make(chan int),
	"complex64":            complex64(1i),
	"complex128":           1i,
	"unsafe.Pointer":       unsafe.Pointer(new(1)),
	"no chans":             []chan int{},
	"nil pointer to chan":  (*chan int)(nil),
	"struct keys":          map[leaf]int{{1}: 1},
	"no struct keys":       map[leaf]int{},
	"nil map of bad keys":  map[leaf]int(nil),
	"bool keys":            map[bool]int{true: 1},
	"failing key":          map[failingText]int{{}: 1},
	"failing MarshalJSON":  failingJSON{},
	"failing MarshalText":  failingText{},
	"the first of two":     map[string]any{"b": 1i, "a": math.NaN()},
	"bad Number":           json.Number("1x"),
	"padded Number":        json.Number(" 1"),
	"empty output":         verbatim(""),
	"cut output":           verbatim(`{"a":`),
	"two values":           verbatim("1 2"),
	"trailing comma":       verbatim("[1,]"),
	"bad escape":           verbatim(`"\x"`),
	"raw control":          verbatim("\"\n\""),
	"leading zero":         verbatim("01"),
	"mismatched brackets":  verbatim("[}"),
	"empty RawMessage":     json.RawMessage{},
	"malformed RawMessage": json.RawMessage("nul"),
}
