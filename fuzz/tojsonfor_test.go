package fuzz_test

import (
	"fmt"
	"reflect"
	"regexp"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
)

// Each bare type gets from ToJSONFor what its own twin has as a method.
type (
	bareStruct struct{ A, B int8 }
	bareByte   uint8
	bareString string
	bareSlice  []int8
	bareMap    map[string]bool

	ownStruct bareStruct
	ownByte   bareByte
	ownString bareString
	ownSlice  bareSlice
	ownMap    bareMap
)

func (v ownStruct) ToJSON(key string) (any, error)  { return standIn(v, key) }
func (v ownByte) ToJSON(key string) (any, error)    { return standIn(uint8(v), key) }
func (v *ownString) ToJSON(key string) (any, error) { return standIn(*v, key) }
func (v ownSlice) ToJSON(key string) (any, error)   { return standIn(v, key) }
func (v ownMap) ToJSON(key string) (any, error)     { return standIn(v, key) }

// standIn returns something that depends on the content of v and on key, but not on the name of T.
func standIn[T any](v T, key string) (any, error) {
	text := fmt.Sprint(key, ":", v)
	sum := 0
	for _, c := range []byte(text) {
		sum += int(c)
	}
	if sum%61 == 0 {
		return nil, methods.ErrRefused
	}
	return []any{text, v, ecmajson.Undefined, nil, map[string]string{"a": text, "b": key}, []string{text}}[sum%6], nil
}

var (
	bareTypes = typesOf(bareStruct{}, bareByte(0), bareString(""), bareSlice{}, bareMap{})
	ownTypes  = typesOf(ownStruct{}, ownByte(0), ownString(""), ownSlice{}, ownMap{})
	standIns  = []ecmajson.Option{
		ecmajson.ToJSONFor(standIn[bareStruct]),
		// A result of its own type would keep the quotes of the tag option string, unlike that of a method.
		ecmajson.ToJSONFor(func(v bareByte, key string) (any, error) { return standIn(uint8(v), key) }),
		ecmajson.ToJSONFor(func(v *bareString, key string) (any, error) { return standIn(*v, key) }),
		ecmajson.ToJSONFor(standIn[bareSlice]), ecmajson.ToJSONFor(standIn[bareMap]),
	}
)

// drawTypeAround builds a type in which the given ones are frequent.
func drawTypeAround(s *draw.Source, leaves []reflect.Type, depth int) reflect.Type {
	if depth == 0 {
		return draw.Pick(s, draw.Pick(s, leaves...), draw.Pick(s, leaves...), reflect.TypeFor[any](), reflect.TypeFor[int]())
	}
	inner := func() reflect.Type { return drawTypeAround(s, leaves, s.Below(depth)) }
	switch s.Below(6) {
	case 0:
		return reflect.PointerTo(inner())
	case 1:
		return reflect.SliceOf(inner())
	case 2:
		return reflect.ArrayOf(s.Below(7), inner())
	case 3:
		return reflect.MapOf(draw.Pick(s, typesOf("", 0)...), inner())
	}
	fields := make([]reflect.StructField, s.Below(6))
	for i := range fields {
		tag := draw.Pick(s, "", "", `json:",omitempty"`, `json:",omitzero"`, `json:",string"`, `json:"7"`)
		fields[i] = reflect.StructField{Name: string(rune('A' + i)), Type: inner(), Tag: reflect.StructTag(tag)}
	}
	return reflect.StructOf(fields)
}

var typeInError = regexp.MustCompile(`fuzz_test\.(bare|own)`)

func TestToJSONForEqualsAMethod(t *testing.T) {
	runCases(t, 2*caseCount(), func(t *testing.T, s *draw.Source) {
		setup, seed := drawPlainSetup(s), s.Uint64()
		if s.OneIn(3) {
			setup = setup.filtered(compare.DrawFilter(s, nil))
		}
		outcome := func(leaves []reflect.Type, options ...ecmajson.Option) compare.Outcome {
			s := draw.Seeded(seed)
			pointer := draw.Filler{Source: s, Dynamic: leaves}.New(drawTypeAround(s, leaves, 4))
			// A ToJSONFor that matches nothing makes the errors of both sides equally discreet.
			outcome := marshalOutcome(setup.config(append(options, ecmajson.ToJSONFor(standIn[item]))...), draw.Pick(s, compare.Passings(pointer)...))
			outcome.Error = typeInError.ReplaceAllString(outcome.Error, "")
			return outcome
		}
		want := outcome(ownTypes)
		requireSameOutcome(t, setup, "ToJSONFor", want, outcome(bareTypes, standIns...))
		requireSameOutcome(t, setup, "ToJSONFor with an identity replacer", want, outcome(bareTypes, append(standIns, compare.Identity)...))
	})
}
