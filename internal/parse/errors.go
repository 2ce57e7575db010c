package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Error says where and why a text is not JSON. It has the fields of
// ecmajson.ParseError, to which the root package converts it.
type Error struct {
	Offset int
	Line   int
	Column int
	Msg    string
}

// IsTooDeep reports whether the text was refused for its nesting.
func (e *Error) IsTooDeep() bool {
	return e.Msg == failure.ErrTooDeep.Error()
}

// Error returns the line, the column and the cause.
func (e *Error) Error() string {
	return fmt.Sprintf("ecmajson: line %d, column %d: %s", e.Line, e.Column, e.Msg)
}

// An expectation names what the grammar allows next.
type expectation string

const (
	wantValue     expectation = "a value"
	wantKey       expectation = "a key in double quotes"
	wantColon     expectation = "':' after the key"
	wantArrayEnd  expectation = "',' or ']'"
	wantObjectEnd expectation = "',' or '}'"
	wantStringEnd expectation = "the string's closing quote"
	wantEscape    expectation = "the rest of an escape"
	wantDigit     expectation = "a digit"
	wantEnd       expectation = "the end of the text"
)

// fail records the first error.
func (p *parser) fail(offset int, message string) {
	if p.err == nil {
		p.err = p.errorAt(offset, message)
	}
}

func (p *parser) errorAt(offset int, message string) *Error {
	before := p.text[:offset]
	breaks := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	line := before[strings.LastIndexAny(before, "\r\n")+1:]
	return &Error{Offset: offset, Line: 1 + breaks, Column: 1 + utf8.RuneCountInString(line), Msg: message}
}

// badEscape reports the escape at p.at, which goes wrong at fault.
func (p *parser) badEscape(fault int) {
	isUnicode := fault > p.at+1
	switch p.at = fault; {
	case fault == len(p.text):
		p.unexpected(wantEscape)
	case isUnicode:
		p.fail(fault, `the escape \u needs four hexadecimal digits, but found `+describeCharacter(p.text[fault:]))
	default:
		p.fail(fault, "invalid escape: a backslash before "+describeCharacter(p.text[fault:])+`; write a backslash itself as \\`)
	}
}

// unexpected reports what stands at p.at, in the words of the likeliest cause.
func (p *parser) unexpected(want expectation) {
	if p.err != nil {
		return
	}
	if want == wantValue && endsWithinLiteral(p.text[p.at:]) {
		p.at = len(p.text)
	}
	p.fail(p.at, p.diagnose(want))
}

func endsWithinLiteral(rest string) bool {
	return strings.HasPrefix("true", rest) || strings.HasPrefix("false", rest) || strings.HasPrefix("null", rest)
}

func (p *parser) diagnose(want expectation) string {
	rest, before := p.text[p.at:], strings.TrimRight(p.text[:p.at], " \t\r\n")
	switch {
	case p.at < 2 && looksLikeUTF16(p.text):
		return "the text looks like UTF-16; JSON must be UTF-8"
	case strings.HasPrefix(rest, "\ufeff"):
		return "a byte-order mark is not allowed in JSON"
	case rest == "" && before == "":
		return "the text is empty"
	case rest == "":
		return fmt.Sprintf("the text is cut short: unexpected end where %s should be", want)
	case want == wantStringEnd && (rest[0] == '\n' || rest[0] == '\r'):
		return `a line break in a string must be written \n, unless the closing quote is missing`
	case want == wantStringEnd:
		return "a control character in a string must be escaped, but found " + describeCharacter(rest)
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") || rest[0] == '#':
		return "a comment is not allowed in JSON"
	case rest[0] == '\'':
		return "strings need double quotes, not single quotes"
	case (rest[0] == ']' || rest[0] == '}') && strings.HasSuffix(before, ","):
		return fmt.Sprintf("a trailing comma is not allowed before '%c'", rest[0])
	case rest[0]-'0' < 10 && strings.HasSuffix(p.text[:p.at], "0"):
		return "a number cannot have a leading zero"
	case want == wantEnd && startsValue(rest):
		return "a second value follows the first; a JSON text holds only one"
	}
	return fmt.Sprintf("expected %s, but found %s", want, describeToken(rest))
}

func looksLikeUTF16(text string) bool {
	return strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") ||
		len(text) >= 2 && len(text)%2 == 0 && (text[0] == 0) != (text[1] == 0)
}

func startsValue(s string) bool {
	_, isNumber := wire.SkipNumber(s, 0)
	word := leadingWord(s)
	return isNumber || strings.ContainsAny(s[:1], `{["`) || word == "true" || word == "false" || word == "null"
}

func leadingWord(s string) string {
	const longest = 24
	end := 0
	for end < min(len(s), longest) && (s[end]|0x20)-'a' < 26 {
		end++
	}
	return s[:end]
}

func describeToken(s string) string {
	if word := leadingWord(s); len(word) > 1 {
		return "the word " + word
	}
	return describeCharacter(s)
}

func describeCharacter(s string) string {
	switch r, size := utf8.DecodeRuneInString(s); {
	case r == utf8.RuneError && size == 1:
		return fmt.Sprintf("the byte 0x%02X, which is not UTF-8", s[0])
	case !unicode.IsPrint(r):
		return fmt.Sprintf("%U", r)
	default:
		return strconv.QuoteRune(r)
	}
}
