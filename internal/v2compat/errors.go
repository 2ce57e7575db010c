//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"bytes"
	"cmp"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// encoding/json/v2 does not export these causes.
var (
	errStringTag   = sync.OnceValue(func() error { return causeFor(quoted[bool]{}) })
	errInvalidUTF8 = sync.OnceValue(func() error { return causeFor("\xff") })
	errTooDeep     = sync.OnceValue(func() error { return errors.Unwrap(causeFor(jsontext.Value(dialect.TooDeepOutput()))) })
	errCycle       = sync.OnceValue(func() error {
		ring := make([]any, 1)
		ring[0] = ring
		return causeFor(ring)
	})
)

// cycleDepth is the depth from which encoding/json/v2 looks for cycles.
const cycleDepth = 1000

func causeFor(v any) error {
	_, err := json.Marshal(v)
	return errors.Unwrap(err)
}

// A Start is where the value of a call stands in the text of an Encoder. It is zero for a whole text.
type Start struct {
	Pointer string
	Depth   int // counts what is around that text too
}

// ErrorOf returns the error of encoding/json/v2 for a call on root that ended with f.
func ErrorOf(o *setup.Options, root any, start Start, f *failure.Failure, path string) error {
	switch {
	case o.V2Compat == nil: // the options are those of encoding/json
		return dialect.Unwrapped(cmp.Or(f.Bare, f.Cause))
	case f.Origin == failure.InWriter:
		return json.MarshalWrite(failingWriter{f.Cause}, nil)
	}
	if path, t := f.CycleFrom(cycleDepth - start.Depth); t != nil {
		if err := retrace(root, start, f.EndlessPath()); err != nil {
			return err
		}
		return cycleAt(start.Pointer+path, t)
	}
	// A stand-in knows only its depth in the Encoder's text, and so may have missed the limit.
	if f.Cause == failure.ErrTooDeep || f.Cause == nil {
		return tooDeepAt(start.Pointer + path)
	}
	return f.Cause
}

// CycleOfMethods returns the error for a value that is passed from method to method for ever.
func CycleOfMethods(v any) error {
	return cycleAt("", reflect.TypeOf(v))
}

func cycleAt(path string, t reflect.Type) error {
	return semantic(json.SemanticError{JSONPointer: pointerOf(path), GoType: t, Err: errCycle()})
}

func tooDeepAt(path string) error {
	return &jsontext.SyntacticError{JSONPointer: pointerOf(path), Err: errTooDeep()}
}

// TextBefore returns a copy of what was written before f, up to the end of its last token.
func TextBefore(f *failure.Failure) []byte {
	text := bytes.TrimRight(f.Before, " \t\n")
	if bytes.HasSuffix(text, []byte(",")) || bytes.HasSuffix(text, []byte(":")) {
		text = text[:len(text)-1]
	}
	return bytes.Clone(text)
}

// CheckRoot refuses a value that is an endless chain of pointers and interfaces, on which
// encoding/json/v2 would overflow the stack.
func CheckRoot(v any) error {
	if t := reflect.TypeOf(v); t == nil || t.Kind() != reflect.Pointer || t.Elem().Kind() == reflect.Struct {
		return nil
	}
	if _, ends := follow(reflect.ValueOf(v)); !ends {
		return cycleAt("", reflect.TypeOf(v))
	}
	return nil
}

// follow returns what a chain of pointers and interfaces leads to, which may be a nil one of them.
func follow(v reflect.Value) (_ reflect.Value, ends bool) {
	for hops := 0; isIndirect(v.Kind()) && !v.IsNil(); v = v.Elem() {
		hops++
		if hops > 2*wire.MaxDepth { // a pointer and an interface for each step
			return v, false
		}
	}
	return v, true
}

func isIndirect(kind reflect.Kind) bool {
	return kind == reflect.Pointer || kind == reflect.Interface
}

// pointerOf repairs the names in a path, as they were repaired in the text.
func pointerOf(path string) jsontext.Pointer {
	return jsontext.Pointer([]rune(path))
}

// semantic returns e with the unexported field that makes its message say "marshal". encoding/json/v2
// sets that field in an error that a method returns.
func semantic(e json.SemanticError) error {
	t := e.GoType
	_, _ = json.Marshal(failingMethod{&e})
	e.GoType = t
	return &e
}

// Explain implements setup.V2Compat.
func (r *compat) Explain(e setup.Evidence) setup.ErrorAt {
	return func(offset int64, path string) error {
		switch {
		case e.Written != nil:
			return explainWritten(&e, marshalto.Position{Offset: offset, Pointer: path})
		case e.Method == dialect.NoMethod && e.Value == nil:
			blamed, cause := r.refusal(e.Type, e.Quoted)
			return semantic(json.SemanticError{ByteOffset: offset, JSONPointer: pointerOf(path), GoType: blamed, Err: cause})
		}
		depth := 0
		if e.Value == nil { // only a method's output can be too deep
			depth = strings.Count(path, "/")
		}
		_, err := json.Marshal(nested(standInFor(e), depth), r.compact)
		if own, ok := err.(*json.SemanticError); ok && e.Value != nil {
			own.ByteOffset, own.JSONPointer, own.GoType = offset, pointerOf(path), e.Type
			return own
		}
		return move{&e, offset - int64(depth), strings.Repeat("/0", depth), pointerOf(path)}.apply(err)
	}
}

// refusal says why no value of type t can be written, and which type is to blame.
func (r *compat) refusal(t reflect.Type, isQuoted bool) (blamed reflect.Type, cause error) {
	switch t.Kind() {
	case reflect.Func, reflect.Chan, reflect.UnsafePointer, reflect.Complex64, reflect.Complex128:
		return t, nil
	}
	if isQuoted && t != reflect.TypeFor[time.Duration]() {
		return t, errStringTag()
	}
	refusal := refusalOf(t)
	if refusal.GoType == reflect.TypeFor[opaque]() {
		return t, refusal.Err
	}
	return refusal.GoType, refusal.Err
}

// explainWritten completes the error of a MarshalJSONTo whose value has the given start.
func explainWritten(e *setup.Evidence, start marshalto.Position) error {
	cause, end := e.Written.At(start), e.Written.End(start)
	whole := json.SemanticError{Err: cause}
	if own, ok := cause.(*json.SemanticError); ok && own != nil {
		whole = *own
	} else if _, err := json.Marshal(failingMethod{cause}); !isSemantic(err) { // an error of input or output stays bare
		return err
	}
	whole.ByteOffset, whole.GoType = cmp.Or(whole.ByteOffset, end.Offset), cmp.Or(whole.GoType, e.Type)
	whole.JSONPointer = cmp.Or(whole.JSONPointer, pointerOf(end.Pointer))
	return semantic(whole)
}

func isSemantic(err error) bool {
	_, ok := err.(*json.SemanticError)
	return ok
}

// A move takes the error of a stand-in to where the real value stood.
type move struct {
	evidence *setup.Evidence
	distance int64
	from     string
	to       jsontext.Pointer
}

func (m move) apply(err error) error {
	switch e := err.(type) {
	case *jsontext.SyntacticError:
		moved := *e
		moved.ByteOffset, moved.JSONPointer = e.ByteOffset+m.distance, m.pointer(e.JSONPointer)
		return &moved
	case *json.SemanticError:
		if err == m.evidence.Err { // a text method's own is passed on as it is
			return err
		}
		moved := *e
		moved.ByteOffset, moved.JSONPointer = e.ByteOffset+m.distance, m.pointer(e.JSONPointer)
		if isStandIn(e.GoType) {
			moved.GoType = m.evidence.Type
		}
		if inner, ok := e.Err.(*jsontext.SyntacticError); ok && inner != nil && m.evidence.Err == nil {
			moved.Err = m.apply(inner)
		}
		return &moved
	}
	return err
}

func (m move) pointer(p jsontext.Pointer) jsontext.Pointer {
	rest, isWithin := strings.CutPrefix(string(p), m.from)
	switch {
	case isWithin:
		return m.to + jsontext.Pointer(rest)
	case m.evidence.InArray: // text after the end of an element is blamed on the array
		return m.to.Parent()
	}
	return m.to
}
