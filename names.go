package ecmajson

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/fields"
)

// Tags reads each struct field's tag from the first of the given keys that the field has, instead of
// from the key json. A field that has none of them counts as having no tag, except that json:"-"
// still hides it. But any listed key wins over json:"-" unless json comes before it, so list json first:
// Tags("json", "db"). Each tag is read as a json tag is, and options that encoding/json does not know,
// such as inline, are ignored. Tags of another form, such as protobuf and gorm, give nonsense.
//
// Tags, [Names], [Empties] and [Retag] rewrite each field's tag, in that order, and the output is that of
// a type which was declared with the rewritten tags. So paths and hooks see the new names, and so does
// [Get] inside a [Replacer]. The keys of a map and the text that a marshaler returns are not fields, and
// never change. [Unmarshal] knows nothing of these options: it skips user_id, with no error.
//
// With no keys, or with one that no tag can have, every call fails.
func Tags(keys ...string) Option {
	joined, err := strings.Join(keys, " "), checkTagKeys("Tags", keys...)
	return func(s *settings) { s.reading.Keys, s.badTags = joined, err }
}

func checkTagKeys(option string, keys ...string) error {
	if len(keys) == 0 {
		return errors.New("no key in " + option + "()")
	}
	i := slices.IndexFunc(keys, func(key string) bool { return !fields.IsTagKey(key) })
	if i >= 0 {
		return fmt.Errorf("no struct tag can have the key %q in %s", keys[i], option)
	}
	return nil
}

// A NameStyle is a way to make a member's name from the name of its Go field.
type NameStyle int

// The styles of [Names], shown for a field called UserID.
const (
	NamesAsDeclared NameStyle = iota // UserID; the default
	SnakeCase                        // user_id
	KebabCase                        // user-id
	CamelCase                        // userID
)

// Name returns the name that [Names] gives, in the style s, to a Go field whose tag gives it none. It is
// for tools that must agree with the output, such as a generator of schemas. An unknown style
// returns field as it is.
func (s NameStyle) Name(field string) string {
	return fields.Style(s).Of(field)
}

// Names gives a name in the given style to each struct field whose tag gives it none. An embedded
// struct stays flattened. See [Tags] for what the new names apply to.
//
// A Go name is cut into words at each underscore, before a capital that follows a small letter or a
// digit, and before the last capital of a run that a small letter follows, as in HTTPServer. The plural
// in UserIDs and the version in IPv6 start no word. So TTLMs is ttlms and OAuthID is o_auth_id; such a
// field needs a tag.
//
// If the style gives two fields the same name, such as UserID and UserId, their struct is an error
// that names both. With an unknown style, every call fails.
func Names(style NameStyle) Option {
	return func(s *settings) { s.reading.Style = fields.Style(style) }
}

// An EmptyMode says which struct fields are left out for being empty.
type EmptyMode int

// The modes of [Empties].
const (
	EmptiesAsTagged EmptyMode = iota // those whose tags say so; the default
	KeepEmpty                        // none: the tag options omitempty and omitzero are ignored
	OmitEmpty                        // every field also has the tag option omitempty
	OmitZero                         // every field also has the tag option omitzero
)

// Empties adds the tag option omitempty or omitzero to every struct field, or takes both away. It does
// not apply to the entries of a map. With an unknown mode, every call fails.
func Empties(mode EmptyMode) Option {
	return func(s *settings) { s.reading.Empties = fields.Empties(mode) }
}

// Retag has fn choose the tag of each exported or embedded struct field. tag is what [Tags], [Names]
// and [Empties] have made of it so far, such as "user_id,omitempty", and the result has that form too.
// fn also gets the fields whose tag is "-", and any other result uncovers them.
//
// fn runs once for each field and [Config], and may call this package. Such a Config shares no work
// with others, so make it once, rather than passing Retag to [Stringify] in a loop. A nil fn means that
// there is no Retag.
func Retag(fn func(field reflect.StructField, tag string) string) Option {
	return func(s *settings) {
		s.reading.Retag = nil
		if fn != nil {
			s.reading.Retag = fields.NewRetagger(fn)
		}
	}
}

// View leaves out each struct field that has a tag under key, unless that tag lists one of the names,
// with commas between them. So View("groups", "admin") keeps a field tagged groups:"admin,staff" and a
// field with no such tag, but not one tagged groups:"staff". With no names, or only an empty one, it leaves out
// every field that has the tag. Every View that is given applies. [Unmarshal] still sets a hidden field.
//
// It hides a field as [Omit] does, in every struct that is written. The tag of an embedded struct holds
// for all of its fields, and a hidden field still shadows a deeper one of the same name. If a struct gets its
// ToJSON from a hidden embedded field, that method is not called, and the whole struct is hidden as the field is.
//
// A marshal method knows nothing of these tags. So a value that has such a method is an error if its type
// holds a hidden field at any depth; use [ToJSONFor] to say how that type is written, or its map if it is a key.
// The insides of interfaces, such as the values of an [Object] or the keys of a map[any]T, are not searched
// for hidden fields. Neither are unexported fields, except in a generic type.
//
// A hidden field that is found only there, as in a wrapper such as Option[Card], is no error. Instead,
// each member that has the field's json name is hidden in the method's output, at any depth. Where the
// field would not be written under a name, as in the output of MarshalText, the whole wrapper is hidden.
// But a MarshalJSON, of the wrapper or of a type inside it, that writes the field under another name or
// inside a string still shows it. Such a wrapper is an error as the key of a map.
func View(key string, names ...string) Option {
	return hiding("View", fields.Hiders.WithView, key, names)
}

// MaskTag writes "***" for each struct field whose tag under key lists one of the values, with commas
// between them. With no values, it masks each field that has a tag under key. Every MaskTag that is
// given applies.
//
// It hides a value as [Mask] does. What [View] says about embedded structs and marshal methods holds
// here too. In a map or a [RawMessage] that Go 1.27's tag option embed flattens, it masks each value,
// but the keys are still written.
func MaskTag(key string, values ...string) Option {
	return hiding("MaskTag", fields.Hiders.WithMask, key, values)
}

func hiding(option string, add func(fields.Hiders, string, []string) fields.Hiders, key string, values []string) Option {
	hider, err := add("", key, values), checkTagKeys(option, key)
	i := slices.IndexFunc(values, func(value string) bool { return !fields.IsTagValue(value) })
	if i >= 0 {
		err = cmp.Or(err, fmt.Errorf("no struct tag can list the value %q in %s; give each value as an argument of its own", values[i], option))
	}
	return rearranging(func(s *settings) {
		s.reading.Hiders, s.setup.HidesFields, s.badHider = s.reading.Hiders+hider, true, cmp.Or(s.badHider, err)
	})
}

func (s *settings) checkNames() error {
	style, mode := NameStyle(s.reading.Style), EmptyMode(s.reading.Empties)
	switch {
	case style < NamesAsDeclared || style > CamelCase:
		return fmt.Errorf("unknown style in Names(%d)", style)
	case mode < EmptiesAsTagged || mode > OmitZero:
		return fmt.Errorf("unknown mode in Empties(%d)", mode)
	}
	return cmp.Or(s.badTags, s.badHider)
}
