package fuzz_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// A twin is a Go value, and a JavaScript expression for the value that it stands for.
type twin struct {
	value any
	js    string
}

func primitiveTwin(value any) twin { return twin{value, describe(value)} }

// A twinMaker draws twins whose ToJSON methods write to one log. In JavaScript that is the variable log.
type twinMaker struct {
	*draw.Source
	log *callLog
}

type callLog []string

func (l *callLog) add(words ...string) { *l = append(*l, strings.Join(words, " ")) }

type toJSONer struct {
	log    *callLog
	result any
}

func (v *toJSONer) ToJSON(key string) (any, error) {
	v.log.add("ToJSON", spell(key))
	return v.result, nil
}

// record declares its index keys last and out of order.
type record struct {
	B    any `json:"b"`
	A    any `json:"a"`
	Two  any `json:"2"`
	Zero any `json:"0"`
}

// parsed draws a value of the kinds that Parse returns.
func (m twinMaker) parsed(depth int) twin {
	switch {
	case depth == 0 || m.Below(3) == 0:
		return primitiveTwin(draw.Pick[any](m.Source, nil, true, false, float64(m.Below(3)), m.Float(), m.ValidString()))
	case m.OneIn(2):
		return m.array(func() twin { return m.parsed(depth - 1) })
	default:
		return m.object(func() twin { return m.parsed(depth - 1) })
	}
}

// member draws any value.
func (m twinMaker) member(depth int) twin {
	switch m.Below(12) {
	case 1:
		t := m.Time()
		return twin{t, fmt.Sprintf("new Date(%d)", t.UnixMilli())}
	case 2:
		text := strings.ToValidUTF8(m.Document(2), "?")
		return twin{json.RawMessage(text), "rawMessage(" + spell(text) + ")"}
	default:
		return m.result(depth)
	}
}

// result draws what a hook may return. That is no time and no marshaler, which
// ecmajson is documented to convert even then, while JavaScript does not.
func (m twinMaker) result(depth int) twin {
	if depth == 0 {
		return m.leaf()
	}
	child := func() twin { return m.member(depth - 1) }
	switch m.Below(8) {
	case 0:
		return m.leaf()
	case 1, 2:
		return m.array(child)
	case 3, 4:
		return m.object(child)
	case 5:
		return m.goMap(child)
	case 6:
		b, a, two, zero := child(), child(), child(), child()
		return twin{
			&record{b.value, a.value, two.value, zero.value},
			fmt.Sprintf(`Object.freeze(object(["b", %s], ["a", %s], ["2", %s], ["0", %s]))`, b.js, a.js, two.js, zero.js),
		}
	default:
		result := m.result(depth - 1)
		return twin{&toJSONer{m.log, result.value}, "toJSONer(log, " + result.js + ")"}
	}
}

func (m twinMaker) leaf() twin {
	switch m.Below(8) {
	case 1:
		return primitiveTwin(m.AnyString())
	case 2:
		return primitiveTwin(draw.Pick[any](m.Source, m.Below(100), m.NonFinite()))
	case 3:
		return draw.Pick(m.Source, primitiveTwin(ecmajson.Undefined), twin{func() {}, "() => {}"})
	default:
		return m.parsed(0)
	}
}

func (m twinMaker) array(element func() twin) twin {
	values := make([]any, m.Below(4))
	var js strings.Builder
	for i := range values {
		e := element()
		values[i] = e.value
		js.WriteString(e.js + ", ")
	}
	return twin{values, "[" + js.String() + "]"}
}

func (m twinMaker) object(member func() twin) twin {
	var object ecmajson.Object
	var js strings.Builder
	for range m.Below(5) {
		key, v := m.Key(), member()
		object.Set(key, v.value)
		fmt.Fprintf(&js, "[%s, %s], ", spell(key), v.js)
	}
	return twin{&object, "object(" + js.String() + ")"}
}

func (m twinMaker) goMap(member func() twin) twin {
	values, expressions := map[string]any{}, map[string]string{}
	for range m.Below(5) {
		key, v := m.Key(), member()
		values[key], expressions[key] = v.value, v.js
	}
	var js strings.Builder
	for _, key := range slices.Sorted(maps.Keys(values)) {
		fmt.Fprintf(&js, "[%s, %s], ", spell(key), expressions[key])
	}
	return twin{values, "object(" + js.String() + ")"}
}
