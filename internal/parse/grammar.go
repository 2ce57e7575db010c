package parse

import (
	"encoding/json"
	"strings"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A parser reads one text. After an error its methods return zero values, and
// its loops end.
type parser struct {
	Options
	text      string
	at        int
	recording bool // whether to keep the source text of values, for a reviver
	err       *Error
	repeats   Repeats

	// elements and entries are stacks that hold the contents of the arrays and objects
	// that are not yet closed. scratch holds a string while its escapes are decoded.
	elements []any
	entries  []ordered.Entry
	scratch  []byte

	strings layout.Boxes[string]
	floats  layout.Boxes[float64]
}

// document reads the whole text.
func (p *parser) document() (any, *Error) {
	value := p.value(p.Depth)
	p.peek()
	if p.err == nil && p.at < len(p.text) {
		p.unexpected(WantEnd)
	}
	if p.err != nil {
		return nil, p.err
	}
	return value, nil
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	p.at = wire.SkipSpace(p.text, p.at)
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

func (p *parser) value(depth int) any {
	if p.recording {
		return p.recordedValue(depth)
	}
	return p.unrecordedValue(depth)
}

func (p *parser) unrecordedValue(depth int) any {
	switch c := p.peek(); {
	case c == '"':
		return p.strings.Box(p.string(), p.valuesLeft())
	case c-'0' < 10 || c == '-':
		return p.number()
	case (c == '{' || c == '[') && depth >= wire.MaxDepth:
		p.fail(p.at, failure.ErrTooDeep.Error())
	case c == '{':
		return p.Types.NewObject(p.object(depth))
	case c == '[':
		return p.array(depth)
	case c == 't' && p.skip("true"):
		return true
	case c == 'f' && p.skip("false"):
		return false
	case c == 'n' && p.skip("null"):
	default:
		p.unexpected(WantValue)
	}
	return nil
}

func (p *parser) skip(word string) bool {
	if !strings.HasPrefix(p.text[p.at:], word) {
		return false
	}
	p.at += len(word)
	return true
}

// more reads the comma or the closing bracket after an element or a member, and reports
// whether it was a comma.
func (p *parser) more(closer byte, want Expectation) bool {
	c := p.peek()
	if p.err != nil || c != ',' && c != closer {
		p.unexpected(want)
		return false
	}
	p.at++
	return c == ','
}

var emptyArray any = []any{}

func (p *parser) array(depth int) any {
	p.at++
	if p.peek() == ']' {
		p.at++
		return emptyArray
	}
	base := len(p.elements)
	for more := true; more; more = p.more(']', WantArrayEnd) {
		element := p.value(depth + 1)
		p.elements = append(p.elements, element)
	}
	elements := make([]any, len(p.elements)-base)
	copy(elements, p.elements[base:])
	p.elements = p.elements[:base]
	return elements
}

func (p *parser) object(depth int) *ordered.Object {
	p.at++
	if p.peek() == '}' {
		p.at++
		return new(ordered.Object)
	}
	base := len(p.entries)
	for more := true; more; more = p.more('}', WantObjectEnd) {
		if p.peek() != '"' {
			p.unexpected(WantKey)
			return nil
		}
		key := p.string()
		if p.peek() != ':' || p.err != nil {
			p.unexpected(WantColon)
			return nil
		}
		p.at++
		value := p.value(depth + 1)
		p.entries = append(p.entries, ordered.Entry{Key: key, Value: value})
	}
	o, repeat := ordered.Build(p.entries[base:], p.KeepOrder)
	if repeat >= 0 {
		p.noteRepeat(o, p.entries[base+repeat].Key)
	}
	p.entries = p.entries[:base]
	return o
}

func (p *parser) noteRepeat(o *ordered.Object, key string) {
	if p.repeats == nil {
		p.repeats = make(Repeats)
	}
	p.repeats[o] = key
}

func (p *parser) number() any {
	start := p.at
	var ok bool
	p.at, ok = wire.SkipNumber(p.text, start)
	if !ok {
		p.unexpected(WantDigit)
		return nil
	}
	switch token := p.text[start:p.at]; {
	case p.Numbers == AllAsText, p.Numbers == BigIntegersAsText && wire.IsBigInteger(token):
		return json.Number(token)
	case p.Numbers == InexactAsRaw && !wire.KeepsValue(token):
		return p.Types.NewRaw(ordered.RawOf(token, true))
	default:
		return p.floats.Box(wire.ParseNumber(token), p.valuesLeft())
	}
}

// valuesLeft guesses how many values follow, so that a short text allocates little.
func (p *parser) valuesLeft() int {
	return (len(p.text) - p.at) / 16
}
