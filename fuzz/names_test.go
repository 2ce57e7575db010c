package fuzz_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// spellings gives each Go name in each style, in the order of the constants. No two collide.
var spellings = [][4]string{
	{"UserID", "user_id", "user-id", "userID"},
	{"HTTPServer", "http_server", "http-server", "httpServer"},
	{"URLsSeen", "urls_seen", "urls-seen", "urlsSeen"},
	{"IPv6Addr", "ipv6_addr", "ipv6-addr", "ipv6Addr"},
	{"Max_age", "max_age", "max-age", "maxAge"},
	{"ÉtatCivil", "état_civil", "état-civil", "étatCivil"},
	{"Line2", "line2", "line2", "line2"},
}

// A renaming is a choice of the options that rewrite tags, and a model of each.
type renaming struct {
	keys    []string
	style   ecmajson.NameStyle
	empties ecmajson.EmptyMode
	retags  bool
}

func retag(field reflect.StructField, tag string) string {
	switch {
	case field.Name == "Line2":
		return "-"
	case field.Name == "UserID" && tag != "-":
		return "renamed_" + tag
	}
	return tag
}

func (r renaming) options() []ecmajson.Option {
	options := []ecmajson.Option{ecmajson.Empties(r.empties), ecmajson.Names(r.style), ecmajson.Tags(r.keys...)}
	if r.retags {
		return append([]ecmajson.Option{ecmajson.Retag(retag)}, options...)
	}
	return options
}

func (r renaming) rewritten(field reflect.StructField, spelling [4]string) reflect.StructTag {
	tag := ""
	if field.Tag.Get("json") == "-" {
		tag = "-"
	}
	for _, key := range slices.Backward(r.keys) {
		if listed, ok := field.Tag.Lookup(key); ok {
			tag = listed
		}
	}
	if parts := strings.Split(tag, ","); tag != "-" {
		if parts[0] == "" && r.style != ecmajson.NamesAsDeclared && !field.Anonymous {
			parts[0] = spelling[r.style]
		}
		if r.empties == ecmajson.KeepEmpty {
			parts = slices.DeleteFunc(parts, func(part string) bool { return strings.HasPrefix(part, "omit") })
		}
		tag = strings.Join(parts, ",") + "," + []string{"", "", "omitempty", "omitzero"}[r.empties]
	}
	if r.retags {
		tag = retag(field, tag)
	}
	return reflect.StructTag("json:" + strconv.Quote(tag))
}

// drawTypes returns a type with many tags, and its twin whose json tags are rewritten.
func (r renaming) drawTypes(s *draw.Source, depth int) (declared, rewritten reflect.Type) {
	if depth == 0 || s.OneIn(4) {
		leaf := draw.Pick(s, typesOf("", 0, false, 0.0, []byte{}, textByValue(0), map[string]int{}, new(int))...)
		return leaf, leaf
	}
	if s.OneIn(2) {
		return r.drawStructs(s, depth)
	}
	wrap := draw.Pick(s, reflect.PointerTo, reflect.SliceOf, func(t reflect.Type) reflect.Type { return reflect.ArrayOf(2, t) })
	declared, rewritten = r.drawTypes(s, depth-1)
	return wrap(declared), wrap(rewritten)
}

func (r renaming) drawStructs(s *draw.Source, depth int) (declared, rewritten reflect.Type) {
	var fields, twins []reflect.StructField
	for _, spelling := range spellings {
		if s.OneIn(2) {
			continue
		}
		field, twinType := reflect.StructField{Name: spelling[0], Anonymous: depth > 1 && s.OneIn(4)}, reflect.Type(nil)
		if field.Anonymous {
			field.Type, twinType = r.drawStructs(s, depth-1)
		} else {
			field.Type, twinType = r.drawTypes(s, depth-1)
		}
		for _, key := range []string{"json", "db", "yaml"} {
			tag := draw.Pick(s, "", "", "", "a", "b", "1", "-") + draw.Pick(s, "", "", ",", ",omitempty", ",omitzero,string", ",flow")
			if s.OneIn(2) {
				field.Tag += reflect.StructTag(fmt.Sprintf("%s:%q ", key, tag))
			}
		}
		twin := field
		twin.Type, twin.Tag = twinType, r.rewritten(field, spelling)
		fields, twins = append(fields, field), append(twins, twin)
	}
	return reflect.StructOf(fields), reflect.StructOf(twins)
}

// FuzzNames holds Tags, Names, Empties and Retag to their law: the output is that of the same type with
// its json tags rewritten. That is encoding/json's under Go's rules, and holds under every other option.
func FuzzNames(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{uint16(s.Uint64()), s.Bytes(2 * choiceBytes)} })
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.Seeded(uint64(typeNumber % typeNumbers))
		r := renaming{
			keys:  draw.Pick(s, []string{"json"}, []string{"db"}, []string{"db", "json"}, []string{"yaml", "db"}),
			style: ecmajson.NameStyle(s.Below(4)), empties: ecmajson.EmptyMode(s.Below(4)), retags: s.OneIn(4),
		}
		declared, rewritten := r.drawStructs(s, 3)
		s = draw.From(choices)
		pointer := draw.Filler{Source: s}.New(declared)
		v, twin := pointer.Interface(), reflect.NewAt(rewritten, pointer.UnsafePointer()).Interface()

		got, err := ecmajson.Std(r.options()...).Marshal(v)
		want, wantErr := json.Marshal(twin)
		require.Equal(t, wantErr != nil, err != nil, "%+v on %v: %v", r, declared, err)
		require.Equal(t, string(want), string(got), "%+v on %v", r, declared)

		drawn := drawSetup(s)
		for _, hook := range []ecmajson.Option{nil, compare.Identity} {
			renamed, plain := marshalOutcome(drawn.config(append(r.options(), hook)...), v), marshalOutcome(drawn.config(hook), twin)
			require.Equal(t, []string{plain.Text, plain.ErrorType}, []string{renamed.Text, renamed.ErrorType}, "%v, %+v on %v", drawn, r, declared)
		}
	})
}

// A vault holds the secret wherever a tag hides it, and in values that would fail if they were read.
type vault struct {
	Open    any
	Masked  any            `log:"pii, secret"`
	Omitted any            `groups:"staff"`
	Text    string         `log:"secret" json:",omitempty"`
	Raw     verbatim       `log:"secret" groups:"admin"`
	Keys    map[string]any `log:"secret"`
	*Drawer `log:"secret"`
	Shelf   `groups:""`
	Inner   []*vault
}

// Drawer is exported so that its fields are promoted through a pointer.
type Drawer struct{ Left, Right any }

// Shelf is exported for the same reason.
type Shelf struct {
	Top any `groups:"admin"`
}

// A careless value shows all of itself.
type careless struct{ Vault *vault }

func (c careless) MarshalJSON() ([]byte, error) { return json.Marshal(c.Vault) }

// A maybe is a generic wrapper, which hands an unexported field to encoding/json.
type maybe[T any] struct{ value T }

func (m maybe[T]) MarshalJSON() ([]byte, error) { return json.Marshal(m.value) }

// A printed value is a wrapper whose text has no names.
type printed[T any] struct{ value T }

func (p printed[T]) MarshalText() ([]byte, error) { return fmt.Append(nil, p.value), nil }

// A purse can be written by encoding/json, and hides the secret in each way.
type purse struct {
	Card    string         `log:"secret" json:"card.no"`
	Notes   map[string]any `groups:"staff"`
	*Drawer `log:"secret"`
	Spare   []purse
}

// A Ticket lends its ToJSON to the structs that embed it.
type Ticket struct{ Code string }

func (t Ticket) ToJSON(string) (any, error) { return t.Code, nil }

type (
	maskedTicket struct {
		Ticket `log:"secret"`
		N      int
	}
	omittedTicket[T any] struct {
		*Ticket `groups:"staff"`
		N       T
	}
	deepTicket struct{ *maskedTicket }
)

// drawLentMethod returns a value whose method would show the secret, although it is not that of a vault.
func drawLentMethod(s *draw.Source) any {
	p := purse{Card: secret, Notes: map[string]any{secret: secret}, Drawer: &Drawer{secret, nil}, Spare: []purse{{Card: secret}}}
	masked := maskedTicket{Ticket: Ticket{secret}}
	v := draw.Pick[any](s,
		maybe[purse]{p}, &maybe[*purse]{&p}, maybe[[]maybe[purse]]{[]maybe[purse]{{p}}}, maybe[map[string][1]purse]{map[string][1]purse{"a": {p}}},
		struct{ maybe[purse] }{maybe[purse]{p}}, printed[purse]{p}, maybe[printed[purse]]{printed[purse]{p}}, maybe[maskedTicket]{masked},
		map[printed[maskedTicket]]int{{masked}: 1}, masked, &masked, deepTicket{&masked}, omittedTicket[int]{Ticket: &Ticket{secret}},
	)
	// A member or an element of a known type is written by other code than the content of an interface.
	holder := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "V", Type: reflect.ArrayOf(1, reflect.TypeOf(v))}}))
	holder.Elem().Field(0).Index(0).Set(reflect.ValueOf(v))
	return draw.Pick(s, v, holder.Interface())
}

const secret = "hunter2"

func drawVault(s *draw.Source, depth int) *vault {
	hidden := func() any {
		return draw.Pick[any](s, secret, []string{secret}, json.Number(secret), verbatim(secret), map[string]any{secret: 1i}, "\xff"+secret)
	}
	v := &vault{Masked: hidden(), Omitted: hidden(), Text: secret, Raw: secret, Keys: map[string]any{secret: hidden()}, Shelf: Shelf{hidden()}}
	if s.OneIn(2) {
		v.Drawer = &Drawer{hidden(), v}
	}
	if depth == 0 {
		v.Open = drawLentMethod(s)
		return v
	}
	inner := drawVault(s, depth-1)
	v.Open = draw.Pick[any](s, drawSubject(s), *inner, map[string]any{"a": inner}, &toJSONer{new(callLog), inner}, careless{inner}, v,
		new(ecmajson.Object).Set("k", inner), ecmajson.Seq[vault](slices.Values([]vault{*inner})), map[int]vault{1: *inner})
	v.Inner = []*vault{inner}[:s.Below(2)]
	return v
}

// FuzzTagsLeakNothing hunts for a secret that View or MaskTag should hide, in output and in errors.
func FuzzTagsLeakNothing(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{s.Bytes(choiceBytes)} })
	f.Fuzz(func(t *testing.T, choices []byte) {
		s := draw.From(choices)
		for range 2 {
			huntTaggedSecret(t, s)
		}
	})
}

func huntTaggedSecret(t *testing.T, s *draw.Source) {
	drawn, v := drawSetup(s), drawVault(s, s.Below(3))
	var asked []error
	drawn = drawn.with(ecmajson.MaskTag("log", "secret"), "MaskTag").with(ecmajson.View("groups", "admin"), "View")
	drawn = drawn.with(draw.Pick(s, nil, ecmajson.Names(ecmajson.SnakeCase), ecmajson.Tags("db"), ecmajson.Empties(ecmajson.KeepEmpty),
		ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { asked = append(asked, err); return err.Error(), nil })), "another")
	for _, hook := range []ecmajson.Option{nil, compare.Identity} {
		var text []byte
		var err error
		compare.Observe(func() ([]byte, error) { text, err = drawn.config(hook).Marshal(v); return nil, nil })
		require.NotContains(t, string(text), secret, "%v", drawn)
		for _, err := range append(asked, err) {
			require.NotContains(t, fmt.Sprint(err), secret, "%v", drawn)
			if unsupported, ok := errors.AsType[*json.UnsupportedValueError](err); ok {
				require.False(t, unsupported.Value.IsValid(), "%v", drawn)
			}
		}
	}
}
