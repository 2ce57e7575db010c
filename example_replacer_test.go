package ecmajson_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// This is JavaScript's test value === null. A nil slice or map is written as null too, but is not equal to nil.
func ExampleReplacer_dropNulls() {
	dropNulls := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		v := reflect.ValueOf(value)
		if value == nil || (v.Kind() == reflect.Slice || v.Kind() == reflect.Map) && v.IsNil() {
			return ecmajson.Undefined, nil
		}
		return value, nil
	})
	var user struct {
		Name   string
		Boss   *string
		Tags   []string
		Scores map[string]int
	}
	fmt.Println(ecmajson.Stringify(user, dropNulls))
	// Output: {"Name":""} <nil>
}

// To find strings and numbers, as JavaScript's typeof does, test the value's kind and not its type. Test for
// Number first, because its kind is string. This replacer writes strings in capitals, and rounds numbers.
func ExampleReplacer_stringsAndNumbers() {
	type Email string
	tidy := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		if number, ok := value.(ecmajson.Number); ok {
			f, err := number.Float64()
			return math.Round(f), err
		}
		v := reflect.ValueOf(value)
		switch v.Kind() {
		case reflect.String:
			return strings.ToUpper(v.String()), nil
		case reflect.Float32, reflect.Float64: // v.CanInt and v.CanUint would find the integers.
			return math.Round(v.Float()), nil
		}
		return value, nil
	})
	fmt.Println(ecmajson.Stringify([]any{"a", Email("b"), 1.2, float32(2.7), ecmajson.Number("3.9")}, tidy))
	// Output: ["A","B",1,3,4] <nil>
}

// JavaScript's set of seen values becomes a set of addresses. Two slices are the same only if their lengths are
// equal too, and a struct has the address of its first field, so the type also counts. As in JavaScript, this drops
// every value that occurs again, whether or not it is in a cycle, and each call needs a new set. If you only want
// to survive cycles, use Fallback.
func ExampleReplacer_dropRepeats() {
	type identity struct {
		of      reflect.Type
		address any // An unsafe.Pointer keeps its value alive, so that no other gets its address.
		length  int
	}
	seen := map[identity]bool{}
	dropRepeats := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		var id identity
		v := reflect.ValueOf(value)
		switch {
		case v.Kind() == reflect.Pointer, v.Kind() == reflect.Map && !v.IsNil():
			id = identity{v.Type(), v.UnsafePointer(), 0}
		case v.Kind() == reflect.Slice && v.Len() > 0: // Empty slices may all have one address.
			id = identity{v.Type(), v.UnsafePointer(), v.Len()}
		default:
			return value, nil
		}
		if seen[id] {
			return ecmajson.Undefined, nil
		}
		seen[id] = true
		return value, nil
	})
	ports := []int{80, 443}
	node := map[string]any{"all": ports, "first": ports[:1], "same": ports}
	node["self"] = node
	fmt.Println(ecmajson.Stringify(node, dropRepeats))
	// Output: {"all":[80,443],"first":[80]} <nil>
}
