package ecmajson

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// Parse reads text as JavaScript's JSON.parse does. It gives nil, bool, float64,
// string, []any and [*Object]. A lone surrogate is kept in WTF-8, a repeated key
// keeps its first place and its last value, and invalid UTF-8 in a string reads
// as U+FFFD. Malformed text is a [*ParseError].
//
// The result never aliases a []byte. Its strings share the memory of one copy of
// text, so clone a small one that is to outlive a large document.
func Parse[T ~string | ~[]byte](text T, opts ...ParseOption) (any, error) {
	if len(opts) > 0 {
		return parseWith(string(text), opts)
	}
	p := parser{text: string(text)}
	return p.document(0)
}

// A parser reads one text. After an error its methods return zero values, and
// its loops end.
type parser struct {
	text        string
	at          int
	numbers     numberMode
	inTextOrder bool // array indices stay where they are among the keys
	recording   bool // for a reviver
	err         *ParseError

	repeatedKey bool
	// The elements and entries of the open containers, and a string being built.
	elements []any
	entries  []entry
	scratch  []byte

	strings boxes[string]
	floats  boxes[float64]
}

// A numberMode says which numbers are a Number rather than a float64.
type numberMode uint8

const (
	keepNoNumbers numberMode = iota
	keepBigIntegers
	keepAllNumbers
)

// document reads the whole text, as a value inside depth containers.
func (p *parser) document(depth int) (any, error) {
	value := p.value(depth)
	if p.peek(); p.err == nil && p.at < len(p.text) {
		p.unexpected(wantEnd)
	}
	if p.err != nil {
		return nil, p.err
	}
	return value, nil
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.at = wire.SkipSpace(p.text, p.at); p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

func (p *parser) value(depth int) any {
	if p.recording {
		return p.recordedValue(depth)
	}
	return p.bareValue(depth)
}

func (p *parser) bareValue(depth int) any {
	switch c := p.peek(); {
	case c == '"':
		return p.strings.box(p.string(), len(p.text)-p.at)
	case c-'0' < 10 || c == '-':
		return p.number()
	case (c == '{' || c == '[') && depth >= maxDepth:
		p.fail(p.at, ErrTooDeep.Error())
	case c == '{':
		return p.object(depth)
	case c == '[':
		return p.array(depth)
	case c == 't' && p.skip("true"):
		return true
	case c == 'f' && p.skip("false"):
		return false
	case c == 'n' && p.skip("null"):
	default:
		p.unexpected(wantValue)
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

// more reads what follows an item, and reports whether it is a comma.
func (p *parser) more(closer byte, want expectation) bool {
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
	if p.at++; p.peek() == ']' {
		p.at++
		return emptyArray
	}
	base := len(p.elements)
	for more := true; more; more = p.more(']', wantArrayEnd) {
		element := p.value(depth + 1)
		p.elements = append(p.elements, element)
	}
	elements := make([]any, len(p.elements)-base)
	copy(elements, p.elements[base:])
	p.elements = p.elements[:base]
	return elements
}

func (p *parser) object(depth int) *Object {
	if p.at++; p.peek() == '}' {
		p.at++
		return new(Object)
	}
	base := len(p.entries)
	for more := true; more; more = p.more('}', wantObjectEnd) {
		if p.peek() != '"' {
			p.unexpected(wantKey)
			return nil
		}
		key := p.string()
		if p.peek() != ':' || p.err != nil {
			p.unexpected(wantColon)
			return nil
		}
		p.at++
		value := p.value(depth + 1)
		p.entries = append(p.entries, entry{key, value})
	}
	o := p.objectOf(p.entries[base:])
	p.entries = p.entries[:base]
	return o
}

func (p *parser) objectOf(entries []entry) *Object {
	if areSurelyPlain(entries) {
		o := &Object{entries: slices.Clone(entries)}
		o.reindex()
		return o
	}
	o := &Object{entries: make([]entry, 0, len(entries))}
	for _, e := range entries {
		if i := o.find(e.key); i >= 0 {
			o.entries[i].value, p.repeatedKey = e.value, true
		} else {
			o.add(e.key, e.value)
		}
	}
	if o.unordered = o.unordered && !p.inTextOrder; o.unordered {
		o.tidy()
	}
	return o
}

// areSurelyPlain reports that no key repeats or is an array index. A cheap hash
// tells most keys apart without comparing them.
func areSurelyPlain(entries []entry) bool {
	if len(entries) > 64 {
		return false
	}
	var seen [4]uint64
	for i := range entries {
		key := entries[i].key
		if key == "" || key[0]-'0' < 10 {
			return false
		}
		hash := uint8(len(key)*37) + key[0]*11 + key[len(key)/2]*5 + key[len(key)-1]
		if seen[hash>>6]&(1<<(hash&63)) != 0 && slices.ContainsFunc(entries[:i], func(e entry) bool { return e.key == key }) {
			return false
		}
		seen[hash>>6] |= 1 << (hash & 63)
	}
	return true
}

func (p *parser) number() any {
	start := p.at
	var ok bool
	if p.at, ok = wire.SkipNumber(p.text, start); !ok {
		p.unexpected(wantDigit)
		return nil
	}
	token := p.text[start:p.at]
	if p.numbers == keepAllNumbers || p.numbers == keepBigIntegers && wire.IsBigInteger(token) {
		return Number(token)
	}
	return p.floats.box(wire.ParseNumber(token), len(p.text)-p.at)
}

// string reads a string. One with no escape and no invalid byte is a part of
// the text.
func (p *parser) string() string {
	start := p.at + 1
	end := wire.SkipPlain(p.text, start, false)
	if end < len(p.text) && p.text[end] == '"' {
		p.at = end + 1
		return p.text[start:end]
	}
	b := p.scratch[:0]
	for {
		if end < len(p.text) && p.text[end] >= utf8.RuneSelf {
			end = wire.SkipUnescaped(p.text, end)
		}
		run := p.text[start:end]
		switch p.at = end; {
		case end == len(p.text) || p.text[end] < ' ':
			p.unexpected(wantStringEnd)
			return ""
		case p.text[end] == '"':
			if p.at++; len(b) == 0 && utf8.ValidString(run) {
				return run
			}
			p.scratch = appendRepaired(b, run)
			return string(p.scratch)
		}
		if b = p.escapes(appendRepaired(b, run)); p.err != nil {
			return ""
		}
		start, end = p.at, wire.SkipPlain(p.text, p.at, false)
	}
}

// escapes appends the characters of one or more escapes in a row.
func (p *parser) escapes(b []byte) []byte {
	for p.at < len(p.text) && p.text[p.at] == '\\' {
		r, next := wire.ReadEscape(p.text, p.at)
		if r < 0 {
			p.badEscape(next)
			return b
		}
		if utf16.IsSurrogate(r) && strings.HasPrefix(p.text[next:], `\u`) {
			low, after := wire.ReadEscape(p.text, next)
			if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
				r, next = pair, after
			}
		}
		b, p.at = wire.AppendWTF8(b, r), next
	}
	return b
}

// appendRepaired appends s as the WHATWG Encoding Standard decodes it, which is
// how Node reads a Buffer: the longest start of a character that goes wrong is
// one U+FFFD.
func appendRepaired(b []byte, s string) []byte {
	if utf8.ValidString(s) {
		return append(b, s...)
	}
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		for r == utf8.RuneError && size < len(s) && !utf8.FullRuneInString(s[:size+1]) {
			size++
		}
		b, s = utf8.AppendRune(b, r), s[size:]
	}
	return b
}
