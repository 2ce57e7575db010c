package node

import (
	"bytes"
	"encoding/json"
	"reflect"
	"time"
)

// Expect returns what ecmajson's JavaScript rules must write for value under
// the Stringify or Replace operation. That is Node's JSON.stringify of
// JSON.parse of encoding/json's output, with the two exceptions that the
// workloads meet: a time.Time is a Date, and a big integer keeps its digits.
//
// Times are recognised by their text, so value must not also hold a plain
// string that spells one of its times.
func (p *Process) Expect(operation Operation, value any) ([]byte, error) {
	// The option string quotes a string twice, and Node would keep the inner escapes for HTML.
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	if err != nil {
		return nil, err
	}
	dates := appendTimes(nil, reflect.ValueOf(value))
	answer, err := p.ask(request{Command: "expect", Operation: operation, Text: text.Bytes(), Dates: dates})
	return answer.Text, err
}

// appendTimes appends encoding/json's text for each time.Time within v.
func appendTimes(times []string, v reflect.Value) []string {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return appendTimes(times, v.Elem())
	case reflect.Slice, reflect.Array, reflect.Map:
		for _, element := range v.Seq2() {
			times = appendTimes(times, element)
		}
	case reflect.Struct:
		if t, ok := reflect.TypeAssert[time.Time](v); ok {
			return append(times, t.Format(time.RFC3339Nano))
		}
		// A type that wraps a time is no Date: it writes its own text.
		if v.Type().Implements(reflect.TypeFor[json.Marshaler]()) {
			return times
		}
		for field, member := range v.Fields() {
			if field.IsExported() {
				times = appendTimes(times, member)
			}
		}
	}
	return times
}
