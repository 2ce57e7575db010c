//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package compare

import (
	"bytes"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
	"github.com/ecmajson/ecmajson/jsonv2"
)

// JSONv2Families holds values of the generated types to encoding/json/v2, which accepts most
// of the tidy ones and few of the others.
func JSONv2Families(t *testing.T, tidy, others []Family, seed uint64, valuesPerType int) {
	s := draw.Seeded(seed)
	s.Tidy = true
	compareAll := func(families []Family, valuesPerType int) (compared, refused int) {
		for _, family := range families {
			filler := draw.Filler{Source: s, Dynamic: family.Types, Colliding: true}
			for _, typ := range slices.Repeat(family.Types, valuesPerType) {
				v := draw.Pick(s, Passings(filler.New(typ))...)
				isRefused, err := JSONv2(s, v)
				compared++
				if isRefused {
					refused++
				}
				if err != nil {
					t.Errorf("a %T: %v\n%s", v, err, family.Source)
					break
				}
			}
		}
		t.Logf("compared %d values, of which encoding/json/v2 refuses %d", compared, refused)
		return compared, refused
	}
	compareAll(others, valuesPerType/2)
	compared, refused := compareAll(tidy, 2*valuesPerType)
	assert.Less(t, refused, compared/2, "errors hide too much of the output")
}

// drawOptions returns options that package jsonv2 mostly follows itself, and their names.
func drawOptions(s *draw.Source) (options []json.Options, names []string) {
	add := func(odds int, name string, option json.Options) {
		if s.OneIn(odds) {
			options, names = append(options, option), append(names, name)
		}
	}
	if s.OneIn(8) {
		return nil, nil
	}
	if s.OneIn(6) {
		add(1, "DefaultOptionsV1", jsonv1.DefaultOptionsV1())
		add(4, "not EscapeForHTML", jsontext.EscapeForHTML(false))
		add(8, "not Deterministic", json.Deterministic(false))
		return options, names
	}
	add(1, "Deterministic", json.Deterministic(true))
	add(4, "not Deterministic", json.Deterministic(false))
	add(4, "FormatNilSliceAsNull", json.FormatNilSliceAsNull(true))
	add(4, "FormatNilMapAsNull", json.FormatNilMapAsNull(true))
	add(6, "OmitZeroStructFields", json.OmitZeroStructFields(true))
	add(2, "FormatDurationAsNano", jsonv1.FormatDurationAsNano(true))
	add(4, "EscapeForHTML", jsontext.EscapeForHTML(true))
	add(4, "EscapeForJS", jsontext.EscapeForJS(true))
	add(2, "AllowInvalidUTF8", jsontext.AllowInvalidUTF8(true))
	add(3, "AllowDuplicateNames", jsontext.AllowDuplicateNames(true))
	add(4, "MatchCaseInsensitiveNames", json.MatchCaseInsensitiveNames(true))
	add(8, "MatchCaseSensitiveDelimiter", jsonv1.MatchCaseSensitiveDelimiter(true))
	add(8, "Multiline", jsontext.Multiline(true))
	add(8, "WithIndent", jsontext.WithIndent(draw.Pick(s, "", " ", "\t ")))
	add(12, "WithIndentPrefix", jsontext.WithIndentPrefix(" \t"))
	add(24, "not Multiline", jsontext.Multiline(false))
	add(6, "StringifyNumbers", json.StringifyNumbers(true))
	if s.OneIn(3) {
		marshalers, name := drawMarshalers(s)
		add(1, name, json.WithMarshalers(marshalers))
	}
	add(32, "SpaceAfterComma", jsontext.SpaceAfterComma(true))
	if s.OneIn(4) {
		options = []json.Options{json.JoinOptions(options...)}
	}
	return options, names
}

// JSONv2 encodes v under random options, and describes the first difference from encoding/json/v2.
func JSONv2(s *draw.Source, v any) (isRefused bool, _ error) {
	options, names := drawOptions(s)
	oracle := func() attempt { return observeV2(func() ([]byte, error) { return json.Marshal(v, options...) }) }
	want := oracle()
	if want.Panic != "" && want.Panic != runtimePanic {
		return true, nil // encoding/json/v2 has misused reflect, so there is no answer to compare with.
	}
	isSorted, _ := json.GetOption(json.JoinOptions(options...), json.Deterministic)
	hasMaps := hasLargerMap(reflect.ValueOf(v)) || want.calls > 0 && (!isSorted || want.Failed()) // a method may write one
	for name, encode := range map[string]func() ([]byte, error){
		"Marshal": func() ([]byte, error) { return jsonv2.Marshal(v, options...) },
		"MarshalWrite": func() ([]byte, error) {
			var written bytes.Buffer
			err := jsonv2.MarshalWrite(&written, v, options...)
			return written.Bytes(), err
		},
	} {
		got := observeV2(encode)
		agrees := got.agreesWith(want)
		if !agrees && hasMaps && !got.Failed() && (!isSorted || RepeatsKey(got.Text)) {
			agrees = got.calls <= want.calls && len(got.Text) == len(want.Text) && withSortedMembers(got.Text) == withSortedMembers(want.Text)
		}
		// Which of several faults comes first depends on the order of a map, so the oracle may need many tries.
		for tries := 0; !agrees && hasMaps && tries < 20_000; tries++ {
			agrees = got.agreesWith(oracle())
		}
		if !agrees {
			return false, fmt.Errorf("%s with %q differs:\nwant %+v\ngot  %+v", name, names, want, got)
		}
	}
	return want.Failed(), nil
}

type attempt struct {
	Outcome
	calls int64
}

func (a attempt) agreesWith(oracle attempt) bool {
	return a.Outcome == oracle.Outcome && a.calls <= oracle.calls
}

func observeV2(encode func() ([]byte, error)) attempt {
	before := methods.Calls.Load()
	outcome := Observe(func() ([]byte, error) {
		text, err := encode()
		if err != nil {
			return nil, errors.New(describeV2(err))
		}
		return text, nil
	})
	return attempt{outcome, methods.Calls.Load() - before}
}

// describeV2 shows all that package jsonv2 promises of an error, which is all but its offsets.
func describeV2(err error) string {
	switch e := err.(type) {
	case nil:
		return "nil"
	case *json.SemanticError:
		bare := *e
		bare.ByteOffset, bare.Err = 0, nil
		return fmt.Sprintf("semantic %q of %v at %q: %s", &bare, e.GoType, e.JSONPointer, describeV2(e.Err))
	case opaque:
		return "wrapped " + strings.TrimPrefix(describeV2(e.cause), "wrapped ")
	case interface{ Unwrap() []error }:
		if reflect.TypeOf(err).Elem().Name() == "rewrapped" { // a stand-in for a wrapper, whose cause has been moved
			return "wrapped " + strings.TrimPrefix(describeV2(e.Unwrap()[0]), "wrapped ")
		}
	case *jsonv1.UnsupportedValueError:
		if e.Value.Kind() == reflect.Slice || !e.Value.IsValid() && isAboutText(e.Str) {
			return "an embedded text is refused" // a stated difference: the main package words this itself
		}
	case *jsonv1.MarshalerError:
		return fmt.Sprintf("marshaler %v: %s", e.Type, describeV2(e.Err))
	case *jsontext.SyntacticError:
		return fmt.Sprintf("syntactic at %q: %s", e.JSONPointer, describeV2(e.Err))
	}
	return fmt.Sprintf("%T %v", err, err)
}

func isAboutText(reason string) bool {
	return strings.HasPrefix(reason, "embedded raw") || reason == io.ErrUnexpectedEOF.Error() ||
		strings.HasPrefix(reason, "jsontext: ") && !badKeyPosition.MatchString(reason)
}

func hasLargerMap(v reflect.Value) bool {
	var parts []reflect.Value
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		parts = append(parts, v.Elem())
	case reflect.Struct:
		for _, field := range v.Fields() {
			parts = append(parts, field)
		}
	case reflect.Map, reflect.Slice, reflect.Array:
		for _, item := range v.Seq2() {
			parts = append(parts, item)
		}
	}
	return v.Kind() == reflect.Map && len(parts) > 1 || slices.ContainsFunc(parts, hasLargerMap)
}

// withSortedMembers spells a text so that the order of its members does not count.
func withSortedMembers(text string) string {
	return sortedValue(jsontext.NewDecoder(strings.NewReader(text), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)))
}

func sortedValue(dec *jsontext.Decoder) string {
	kind := dec.PeekKind()
	if kind != '{' && kind != '[' {
		value, err := dec.ReadValue()
		if err != nil && err != io.EOF {
			panic(err)
		}
		return string(value)
	}
	var items []string
	for _, _ = dec.ReadToken(); dec.PeekKind() != kind+2; { // in ASCII each closer is two past its opener
		item := sortedValue(dec)
		if kind == '{' {
			item += ":" + sortedValue(dec)
		}
		items = append(items, item)
	}
	_, _ = dec.ReadToken()
	if kind == '{' {
		slices.Sort(items)
	}
	return string(kind) + strings.Join(items, ",") + string(kind+2)
}
