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

// An Expectation names what the grammar allows next.
type Expectation uint8

// The expectations.
const (
	WantValue Expectation = iota + 1
	WantKey
	WantColon
	WantArrayEnd
	WantObjectEnd
	WantStringEnd
	WantEscape
	WantDigit
	WantEnd
)

var expectationWords = [...]string{
	WantValue:     "a value",
	WantKey:       "a key in double quotes",
	WantColon:     "':' after the key",
	WantArrayEnd:  "',' or ']'",
	WantObjectEnd: "',' or '}'",
	WantStringEnd: "the string's closing quote",
	WantEscape:    "the rest of an escape",
	WantDigit:     "a digit",
	WantEnd:       "the end of the text",
}

// String returns the words that a message has for the expectation.
func (e Expectation) String() string { return expectationWords[e] }

// fail records the first error.
func (p *parser) fail(offset int, message string) {
	if p.err == nil {
		p.err = p.errorAt(offset, message)
	}
}

// errorAt works out the line and the column of offset. LF, CRLF or CR ends a line, and
// columns count characters.
func (p *parser) errorAt(offset int, message string) *Error {
	before := p.text[:offset]
	breaks := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	line := before[strings.LastIndexAny(before, "\r\n")+1:]
	return &Error{Offset: offset, Line: 1 + breaks, Column: 1 + utf8.RuneCountInString(line), Msg: message}
}

// unexpected reports that the text at p.at is not what the grammar wants there.
func (p *parser) unexpected(want Expectation) {
	if p.err == nil {
		var message string
		p.at, message = Mismatch{Text: p.text, Offset: p.at, Wanted: want}.Explain()
		p.fail(p.at, message)
	}
}

// A Mismatch is the first place where a text departs from the grammar.
type Mismatch struct {
	Text   string
	Offset int
	Wanted Expectation
	// Secret keeps the message from quoting the text.
	Secret bool
}

// Explain returns the offset to show to the user, and a message that names the
// likeliest cause, such as a trailing comma.
func (m Mismatch) Explain() (offset int, message string) {
	if m.Wanted == WantValue && EndsWithinLiteral(m.Text[m.Offset:]) {
		m.Offset = len(m.Text)
	}
	if m.Wanted == WantEscape && m.Offset < len(m.Text) {
		return m.Offset, m.diagnoseEscape()
	}
	return m.Offset, m.diagnose()
}

// EndsWithinLiteral reports whether rest, the end of a text, is a start of true, false or null.
func EndsWithinLiteral(rest string) bool {
	return strings.HasPrefix("true", rest) || strings.HasPrefix("false", rest) || strings.HasPrefix("null", rest)
}

// quote returns words, which repeat a part of the text, or "" if the text is secret.
func (m Mismatch) quote(words string) string {
	if m.Secret {
		return ""
	}
	return words
}

func (m Mismatch) diagnoseEscape() string {
	found := describeCharacter(m.Text[m.Offset:])
	if m.Text[m.Offset-1] != '\\' {
		return `the escape \u needs four hexadecimal digits` + m.quote(", but found "+found)
	}
	return "invalid escape" + m.quote(": a backslash before "+found) + `; write a backslash itself as \\`
}

func (m Mismatch) diagnose() string {
	rest, before := m.Text[m.Offset:], strings.TrimRight(m.Text[:m.Offset], " \t\r\n")
	format := otherFormat(rest, before == "")
	switch {
	case m.Offset < 2 && looksLikeUTF16(m.Text):
		return "the text looks like UTF-16; JSON must be UTF-8"
	case strings.HasPrefix(rest, "\ufeff"):
		return "a byte-order mark is not allowed in JSON"
	case rest == "" && before == "":
		return "the text is empty"
	case rest == "":
		return fmt.Sprintf("the text is cut short: unexpected end where %s should be", m.Wanted)
	case m.Wanted == WantStringEnd && (rest[0] == '\n' || rest[0] == '\r'):
		return `a line break in a string must be written \n, unless the closing quote is missing`
	case m.Wanted == WantStringEnd:
		return "a control character in a string must be escaped" + m.quote(", but found "+describeCharacter(rest))
	case format != "":
		return format
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") || rest[0] == '#':
		return "a comment is not allowed in JSON"
	case rest[0] == '\'':
		return "strings need double quotes, not single quotes"
	case (rest[0] == ']' || rest[0] == '}') && strings.HasSuffix(before, ","):
		return fmt.Sprintf("a trailing comma is not allowed before '%c'", rest[0])
	case rest[0]-'0' < 10 && strings.HasSuffix(m.Text[:m.Offset], "0"):
		return "a number cannot have a leading zero"
	case m.Wanted == WantEnd && startsValue(rest):
		return "a second value follows the first; a JSON text holds only one"
	}
	return "expected " + m.Wanted.String() + m.quote(", but found "+describeToken(rest))
}

// GzipStart is the first two bytes of a text that gzip has compressed.
const GzipStart = "\x1f\x8b"

// otherFormat returns a message if rest starts with the mark of a format that is often
// mistaken for JSON, or that wraps it. Some marks count only at the start of the text.
func otherFormat(rest string, isStart bool) string {
	has := func(mark string) bool { return strings.HasPrefix(rest, mark) }
	switch {
	case has("```"):
		return "a Markdown code fence is not allowed in JSON; keep only the text between the fences"
	case has("\x1e"):
		return "U+001E starts each value of a JSON text sequence (RFC 7464), and is not allowed in JSON; remove it"
	case has("\x1b["):
		return "a terminal's colour code is not allowed in JSON; turn colour off in the program that wrote the text"
	case has("<<<<<<<"):
		return "the text has the markers of an unresolved merge conflict"
	case has("“"), has("”"), has("„"), has("‘"):
		return "strings need straight double quotes, not typographic ones"
	case isStart && has("<"):
		return "the text looks like HTML or XML, not JSON"
	case isStart && has("HTTP/"):
		return "the text starts with the headers of an HTTP response; keep only its body"
	case isStart && (has("data:") || has("event:")):
		return `the text looks like server-sent events; keep only what follows "data:"`
	case isStart && has(GzipStart):
		return "the text is compressed with gzip; decompress it first"
	}
	return ""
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
