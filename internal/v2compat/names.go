//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"encoding"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// KeyName implements setup.V2Compat. It names the usual keys itself, and asks about the others.
func (r *compat) KeyName(key reflect.Value) (string, setup.ErrorAt) {
	target, ends := follow(key)
	if !ends {
		return "", func(offset int64, path string) error {
			return semantic(json.SemanticError{ByteOffset: offset, JSONPointer: pointerOf(path), GoType: key.Type(), Err: errCycle()})
		}
	}
	e := setup.Evidence{Type: target.Type()}
	if isIndirect(target.Kind()) || r.plans.FunctionType(e.Type) != nil {
		return r.askName(key, e, r.forKeys)
	}
	method, receiver := methodOf(target)
	switch {
	case method == dialect.NoMethod || e.Type == reflect.TypeFor[time.Time]():
		if name, ok := plainName(target, key.Kind() == target.Kind()); ok {
			return name, nil
		}
	case method != dialect.MarshalJSONTo:
		output, err := call(method, receiver)
		if name, ok := nameIn(output, method); ok && err == nil {
			return name, nil
		}
		e.Method, e.Output, e.Err = method, string(output), err
		return r.askName(reflect.ValueOf(standInFor(e)), e, r.compact)
	}
	return r.askName(key, e, r.forKeys)
}

// plainName names a key without a method of a user's, if that is simple.
func plainName(key reflect.Value, isDirect bool) (name string, ok bool) {
	switch t := key.Type(); {
	case t.Kind() == reflect.String:
		return key.String(), utf8.ValidString(key.String())
	case key.CanInt():
		return strconv.FormatInt(key.Int(), 10), t != reflect.TypeFor[time.Duration]()
	case key.CanUint():
		return strconv.FormatUint(key.Uint(), 10), true
	case key.CanFloat() && isDirect:
		name = string(wire.AppendFloat(make([]byte, 0, 2*wire.RoomSize), key.Float(), t.Bits()))
	case t == reflect.TypeFor[time.Time]():
		var room wire.Room
		name = strings.Trim(string(room[:wire.PutTime(&room, key.Interface().(time.Time))]), `"`)
	}
	return name, name != ""
}

// methodOf equals dialect.MethodOf for an addressable value, and is much faster.
func methodOf(key reflect.Value) (_ dialect.Method, receiver any) {
	if !key.CanAddr() {
		copied := reflect.New(key.Type()).Elem()
		copied.Set(key)
		key = copied
	}
	receiver = key.Addr().Interface()
	switch receiver.(type) {
	case json.MarshalerTo:
		return dialect.MarshalJSONTo, receiver
	case json.Marshaler:
		return dialect.MarshalJSON, receiver
	case encoding.TextAppender:
		return dialect.AppendText, receiver
	case encoding.TextMarshaler:
		return dialect.MarshalText, receiver
	}
	return dialect.NoMethod, nil
}

func call(method dialect.Method, receiver any) ([]byte, error) {
	if method == dialect.MarshalJSON {
		return receiver.(json.Marshaler).MarshalJSON()
	}
	return dialect.CallText(method, receiver)
}

// nameIn returns the name that a method's output stands for, if that is simple.
func nameIn(output []byte, method dialect.Method) (name string, ok bool) {
	if method != dialect.MarshalJSON {
		return string(output), wire.IsASCII(wire.View(output)) || utf8.Valid(output)
	}
	unquoted, err := jsontext.AppendUnquote(nil, output)
	return string(unquoted), err == nil
}

// askName has encoding/json/v2 write a map of just that key. No function can match the map or its value.
func (r *compat) askName(key reflect.Value, e setup.Evidence, options json.Options) (string, setup.ErrorAt) {
	sample := reflect.MakeMap(reflect.MapOf(key.Type(), reflect.TypeFor[blank]()))
	sample.SetMapIndex(key, reflect.ValueOf(blank{}))
	text, err := json.Marshal(sample.Interface(), options)
	if err != nil {
		return "", func(offset int64, path string) error {
			return move{&e, offset - int64(len("{")), "", pointerOf(path)}.apply(err)
		}
	}
	name, _ := jsontext.AppendUnquote(nil, text[len("{"):len(text)-len(":{}}")])
	return string(name), nil
}

type blank struct{}

// InvalidName implements setup.V2Compat.
func (*compat) InvalidName(key reflect.Type, isSpread bool) setup.ErrorAt {
	return func(offset int64, path string) error {
		if isSpread {
			return semantic(json.SemanticError{ByteOffset: offset, JSONPointer: pointerOf(path), GoType: key, Err: errInvalidUTF8()})
		}
		return &jsontext.SyntacticError{ByteOffset: offset, JSONPointer: pointerOf(path), Err: errInvalidUTF8()}
	}
}

// RepeatedName implements setup.V2Compat.
func (r *compat) RepeatedName(name string, key reflect.Value) setup.ErrorAt {
	key, _ = follow(key)
	return func(offset int64, path string) error {
		err := &jsontext.SyntacticError{ByteOffset: offset, JSONPointer: pointerOf(path).AppendToken(name), Err: jsontext.ErrDuplicateName}
		if blamed := r.namerOf(key); blamed != nil {
			return semantic(json.SemanticError{ByteOffset: offset, JSONPointer: pointerOf(path), GoType: blamed, Err: err})
		}
		return err
	}
}

// namerOf returns the type of the user's function or method that names key, or nil.
func (r *compat) namerOf(key reflect.Value) reflect.Type {
	if !key.IsValid() {
		return nil
	}
	t := key.Type()
	if matched := r.plans.FunctionType(t); matched != nil || t == reflect.TypeFor[time.Time]() || dialect.MethodOf(t, true, dialect.NoMethod) == dialect.NoMethod {
		return matched
	}
	return t
}

// SameName implements setup.V2Compat.
func (r *compat) SameName(a, b string) bool {
	return r.tags.sameName(a, b)
}
