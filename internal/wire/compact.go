package wire

import (
	"errors"
	"strings"
)

// MaxDepth is the limit on nested arrays and objects.
const MaxDepth = 10000

// The errors of Compactor.Append.
var (
	ErrMalformed = errors.New("malformed JSON")
	ErrTooDeep   = errors.New("nesting is too deep")
)

// A Compactor copies JSON text in the way that encoding/json copies a marshaler's
// output. In one pass it checks the syntax, replaces the white space with that of
// Indent, and adds escapes. Apart from those escapes, tokens keep their spelling.
type Compactor struct {
	HTML           bool // escape <, > and &
	LineSeparators bool // escape U+2028 and U+2029
	ASCII          bool // escape every character past ~, and invalid UTF-8 as U+FFFD
	Indent         *Indenter
	// MaxIndented, if not 0, is a length past which the result is of no use to the caller.
	// No line is broken beyond it, because indentation can make a text far longer.
	MaxIndented int
	// BigInteger, if not nil, is called to append each integer beyond ±MaxSafeInteger,
	// which would otherwise be copied.
	BigInteger func(b []byte, token string) ([]byte, error)
}

// A compaction is the state of one call of Compactor.Append. It puts off copying until
// it meets something to change, so that unchanged text is copied in one piece.
type compaction struct {
	Compactor
	out    []byte
	text   string
	copied int // how much of text has been dealt with
	err    error
}

// Append appends text, a value that stands inside depth arrays and objects.
func (c Compactor) Append(b []byte, text string, depth int) ([]byte, error) {
	c.ASCII = c.ASCII && hasPastTilde(text)
	run := compaction{Compactor: c, out: b, text: text}
	at := run.value(run.dropSpace(0), depth)
	if at != failed && run.dropSpace(at) == len(text) {
		return AppendText(run.out, text[run.copied:]), nil
	}
	if run.err != nil {
		return b, run.err
	}
	return b, ErrMalformed
}

// failed is the position that stands for an error. The methods below take the position
// of a token, and return either the position after it or failed.
const failed = -1

func (c *compaction) value(at, depth int) int {
	switch byteAt(c.text, at) {
	case '"':
		return c.string(at)
	case '{':
		return c.container(at, depth, '}')
	case '[':
		return c.container(at, depth, ']')
	case 't', 'f', 'n':
		return skipLiteral(c.text, at)
	}
	return c.number(at)
}

func (c *compaction) container(at, depth int, closer byte) int {
	if depth >= MaxDepth {
		c.err = ErrTooDeep
		return failed
	}
	at = c.dropSpace(at + 1)
	if byteAt(c.text, at) == closer {
		return at + 1
	}
	for {
		c.breakLine(at, depth+1)
		if closer == '}' {
			at = c.name(at)
		}
		at = c.value(at, depth+1)
		if at == failed {
			return failed
		}
		at = c.dropSpace(at)
		switch byteAt(c.text, at) {
		case ',':
			at = c.dropSpace(at + 1)
		case closer:
			c.breakLine(at, depth)
			return at + 1
		default:
			return failed
		}
	}
}

// name reads the key of a member and its colon.
func (c *compaction) name(at int) int {
	if byteAt(c.text, at) != '"' {
		return failed
	}
	at = c.dropSpace(c.string(at))
	if byteAt(c.text, at) != ':' {
		return failed
	}
	at++
	if c.Indent.On() {
		c.cut(at, at)
		c.out = append(Reserve(c.out, 1), ' ')
	}
	return c.dropSpace(at)
}

func (c *compaction) string(at int) int {
	for at++; ; {
		if plain := SkipPlain(c.text, at, c.HTML); c.ASCII {
			at = c.escapeDELs(at, plain)
		} else {
			at = plain
		}
		switch first := byteAt(c.text, at); {
		case first == '"':
			return at + 1
		case first < ' ':
			return failed
		case first == '\\':
			unit, next := ReadEscape(c.text, at)
			at = next
			if unit < 0 {
				return failed
			}
		case first < 0x80:
			at = c.escape(at, 1, rune(first))
		case c.ASCII:
			r, size := ReadCharacter(c.text[at:])
			at = c.escape(at, size, r)
		case first == 0xe2 && c.LineSeparators && strings.HasPrefix(c.text[at:], "\u2028"):
			at = c.escape(at, 3, '\u2028')
		case first == 0xe2 && c.LineSeparators && strings.HasPrefix(c.text[at:], "\u2029"):
			at = c.escape(at, 3, '\u2029')
		default:
			for at++; byteAt(c.text, at) >= 0x80 && c.text[at] != 0xe2; {
				at++
			}
		}
	}
}

// escapeDELs deals with the ASCII text up to end, and returns end.
func (c *compaction) escapeDELs(at, end int) int {
	for {
		at = skipThroughTilde(c.text[:end], at)
		if at == end {
			return end
		}
		at = c.escape(at, 1, del)
	}
}

func (c *compaction) number(at int) int {
	next, ok := SkipNumber(c.text, at)
	if !ok {
		return failed
	}
	if c.BigInteger != nil && IsBigInteger(c.text[at:next]) {
		c.cut(at, next)
		c.out, c.err = c.BigInteger(c.out, c.text[at:next])
		if c.err != nil {
			return failed
		}
	}
	return next
}

func (c *compaction) escape(at, size int, r rune) int {
	c.cut(at, at+size)
	c.out = appendEscapedRune(Reserve(c.out, len(`\ud800\udc00`)), r)
	return at + size
}

func (c *compaction) breakLine(at, depth int) {
	if c.Indent.On() && (c.MaxIndented == 0 || len(c.out) <= c.MaxIndented) {
		c.cut(at, at)
		c.out = c.Indent.AppendLine(c.out, depth)
	}
}

func (c *compaction) dropSpace(at int) int {
	if uint(at) < uint(len(c.text)) && c.text[at] <= ' ' {
		return c.cutSpace(at)
	}
	return at
}

func (c *compaction) cutSpace(at int) int {
	c.cut(at, SkipSpace(c.text, at))
	return c.copied
}

// cut copies the text before from, and leaves out what lies between from and to.
func (c *compaction) cut(from, to int) {
	c.out = AppendText(c.out, c.text[c.copied:from])
	c.copied = to
}
