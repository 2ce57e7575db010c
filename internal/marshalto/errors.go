//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// maxWrappers is how far into an error At looks. A cycle can wrap one 10,000 times.
const maxWrappers = 100

// An Error is the failure of a method.
type Error struct {
	cause   error
	written int64 // how much of its text the sink took
	legacy  bool  // an offset counts the byte at fault, as in encoding/json
	// These help to tell the errors of the Encoder from those that the method got elsewhere.
	end    int64 // how much it had written
	unused bool  // it had not even been offered a text
	own    error // the last that our MarshalEncode returned to it

	// These say where the Encoder stood in the end.
	within     jsontext.Pointer
	isOpen     bool // it was inside an array or an object
	isPast     bool // it had written more than one value
	afterToken bool // a comma or a colon was due
}

func (e *Error) noteEnd(enc *jsontext.Encoder) {
	kind, count := enc.StackIndex(enc.StackDepth())
	e.within, e.isPast, e.afterToken = enc.StackPointer(), kind == 0 && count > 1, count > 0
	e.isOpen = kind != 0
	isValueDue := kind == '{' && count%2 == 1
	if e.isOpen && count > 0 && !isValueDue {
		e.within = e.within.Parent()
	}
}

// End returns where the Encoder of the whole text would have stood when the method returned.
func (e *Error) End(start Position) Position {
	end := Position{Offset: start.Offset + e.end, Pointer: start.Pointer + string(e.within)}
	if e.afterToken && end.Pointer != "" {
		end.Offset++
	}
	if e.isPast {
		end.Pointer = string(jsontext.Pointer(start.Pointer).Parent())
	}
	return end
}

// Reached returns the innermost value that the method left unfinished, given the pointer of its
// own value. It reports false if the method wrote nothing.
func (e *Error) Reached(own jsontext.Pointer) (_ jsontext.Pointer, hasWritten bool) {
	if e.isOpen {
		return own + e.within, true
	}
	return own.Parent(), e.afterToken
}

// At returns what the method would have returned, had its Encoder been that of the whole text.
// It changes no error, since one may be shared, but copies those that state a position.
func (e *Error) At(start Position) error {
	start.Pointer = string([]rune(start.Pointer)) // as an Encoder repairs names
	if moved := (mover{e, start}).move(e.cause, nil, 0); moved != nil {
		return moved
	}
	return e.cause
}

// HasPositions reports whether the result of At depends on its argument.
func (e *Error) HasPositions() bool {
	return mover{Error: e}.move(e.cause, nil, 0) != nil
}

type mover struct {
	*Error
	start Position
}

// move returns a copy of err with the Encoder's positions moved, or nil if it has none.
func (m mover) move(err, wrapper error, depth int) error {
	if v := reflect.ValueOf(err); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() || depth > maxWrappers {
		return nil
	}
	if errors.Unwrap(err) == errSecondValue && strings.HasPrefix(err.Error(), "jsontext: ") {
		return m.missingName()
	}
	switch err := err.(type) {
	case *jsontext.SyntacticError:
		if m.mayBeAt(err.ByteOffset, err.JSONPointer) {
			moved := *err
			m.shift(&moved.ByteOffset, &moved.JSONPointer)
			return &moved
		}
	case *jsonv2.SemanticError:
		if (err == m.own || isFromMarshaling(err)) && m.mayBeAt(err.ByteOffset, err.JSONPointer) {
			moved := *err
			m.shift(&moved.ByteOffset, &moved.JSONPointer)
			if inner := m.move(err.Err, err, depth+1); inner != nil {
				moved.Err = inner
			}
			return &moved
		}
	case *json.SyntaxError:
		// MarshalEncode returns a bare one only for the token that was to come next.
		_, inOutput := wrapper.(*json.MarshalerError)
		isNext := m.end < err.Offset && err.Offset <= m.end+int64(len(",")+1)
		if (inOutput || isNext) && err.Error() != "" && m.mayBeAt(err.Offset, "") {
			moved := *err
			moved.Offset += m.start.Offset
			return &moved
		}
	case *json.UnsupportedValueError:
		if inner := m.move(parseSyntactic(err.Str), err, depth+1); inner != nil {
			return &json.UnsupportedValueError{Value: err.Value, Str: inner.Error()}
		}
	case *json.MarshalerError:
		if inner := m.move(err.Err, err, depth+1); inner != nil {
			moved := *err
			moved.Err = inner
			return &moved
		}
	case interface{ Unwrap() error }:
		return m.rewrap(err.(error), depth, err.Unwrap())
	case interface{ Unwrap() []error }:
		return m.rewrap(err.(error), depth, err.Unwrap()...)
	}
	return nil
}

// missingName returns what the Encoder of the whole text says where the sink refuses a value.
func (m mover) missingName() error {
	offset := m.start.Offset + m.written + int64(len(","))
	if m.legacy {
		offset++
	}
	return &jsontext.SyntacticError{ByteOffset: offset, JSONPointer: jsontext.Pointer(m.start.Pointer).Parent(), Err: jsontext.ErrNonStringName}
}

// mayBeAt reports whether the Encoder can have failed at a position. An unused one can
// only have refused its first token.
func (m mover) mayBeAt(offset int64, pointer jsontext.Pointer) bool {
	return !m.unused || offset <= 1 && pointer == ""
}

func (m mover) shift(offset *int64, pointer *jsontext.Pointer) {
	*offset += m.start.Offset
	*pointer = jsontext.Pointer(m.start.Pointer) + *pointer
}

// isFromMarshaling is false for an error that the method built, or got from Unmarshal.
// Only the message tells.
func isFromMarshaling(err *jsonv2.SemanticError) bool {
	bare := *err
	bare.ByteOffset, bare.JSONPointer, bare.JSONKind, bare.JSONValue, bare.GoType, bare.Err = 0, "", 0, nil, nil, nil
	return strings.HasSuffix(bare.Error(), " marshal")
}

// parseSyntactic returns the error that has the given message, or nil. Of an error about a
// map's key, MarshalEncode keeps no more.
func parseSyntactic(message string) *jsontext.SyntacticError {
	rest, isSyntactic := strings.CutPrefix(message, "jsontext: ")
	rest, number, _ := strings.Cut(rest, " after offset ")
	offset, err := strconv.ParseInt(number, 10, 64)
	if !isSyntactic || err != nil {
		return nil
	}
	rest, quoted, _ := strings.Cut(rest, " within ")
	pointer, _ := strconv.Unquote(quoted)
	return &jsontext.SyntacticError{ByteOffset: offset, JSONPointer: jsontext.Pointer(pointer), Err: errors.New(rest)}
}

// rewrap is move for a wrapper of the method's making, whose message may quote its causes.
func (m mover) rewrap(wrapper error, depth int, causes ...error) error {
	var whole *rewrapped
	for _, cause := range causes {
		moved := m.move(cause, wrapper, depth+1)
		if moved == nil {
			continue
		}
		if whole == nil {
			whole = &rewrapped{message: wrapper.Error()}
		}
		if before, after, quotes := strings.Cut(whole.message, cause.Error()); quotes {
			if reflect.TypeOf(wrapper) == reflect.TypeOf(fmt.Errorf("%w", cause)) {
				return fmt.Errorf("%s%w%s", before, moved, after)
			}
			whole.message = before + moved.Error() + after
		}
		whole.causes = append(whole.causes, moved)
	}
	if whole == nil {
		return nil
	}
	whole.causes = append(whole.causes, wrapper)
	return whole
}

// A rewrapped stands for a wrapper that cannot be copied. errors.As meets the moved causes
// first, and then the wrapper itself.
type rewrapped struct {
	message string
	causes  []error
}

func (e *rewrapped) Error() string   { return e.message }
func (e *rewrapped) Unwrap() []error { return e.causes }
