//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"encoding/json/jsontext"
	"strings"
	"sync"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Respell implements setup.V2Compat.
func (r *compat) Respell(b []byte, text string, indent *wire.Indenter, depth int) ([]byte, bool) {
	s := respellers.Get().(*respeller)
	longer, ok := s.append(b, text, r, indent, depth)
	respellers.Put(s)
	if ok {
		return longer, true
	}
	return r.respellPlainly(b, text, indent, depth)
}

// respellPlainly is the plain rule, which a respeller equals unless it gives up.
func (r *compat) respellPlainly(b []byte, text string, indent *wire.Indenter, depth int) ([]byte, bool) {
	compact, err := jsontext.AppendFormat(nil, bytesOf(text), r.compact)
	if err == nil {
		b, err = wire.Compactor{Indent: indent}.Append(b, wire.View(compact), depth)
	}
	return b, err == nil
}

func bytesOf(text string) []byte {
	return unsafe.Slice(unsafe.StringData(text), len(text))
}

// A respeller copies a valid text in one pass. It gives up at any fault, and at an object so large
// that its way of finding a repeated name would be slow.
type respeller struct {
	out    []byte
	text   string
	quoter *wire.Quoter
	rules  rules.Set
	indent *wire.Indenter

	// names has those of the open objects, and in the end those of the outermost one.
	names    []span
	unquoted []byte
}

// A span is a name in quotes, within the output.
type span struct {
	start, end int
	hash       uint64
}

const (
	maxNames = 1024
	// gaveUp stands for a position. The methods below take that of a token, and return the one after it.
	gaveUp = -1
)

var respellers = sync.Pool{New: func() any { return new(respeller) }}

func (s *respeller) append(b []byte, text string, r *compat, indent *wire.Indenter, depth int) ([]byte, bool) {
	s.out, s.text, s.quoter, s.rules, s.indent, s.names = wire.Reserve(b, len(text)), text, r.plans.Quoter, r.plans.Rules, indent, s.names[:0]
	at := s.value(0, depth)
	b, s.out, s.text, s.indent = s.out, nil, "", nil
	if cap(s.unquoted) > wire.PieceSize {
		s.unquoted = nil
	}
	return b, at != gaveUp && wire.SkipSpace(text, at) == len(text)
}

// next returns the first byte from at on that is not white space, and its position. Past the end that byte is 0.
func (s *respeller) next(at int) (byte, int) {
	if uint(at) < uint(len(s.text)) && s.text[at] <= ' ' {
		at = wire.SkipSpace(s.text, at)
	}
	if uint(at) >= uint(len(s.text)) {
		return 0, gaveUp
	}
	return s.text[at], at
}

func (s *respeller) value(at, depth int) int {
	first, at := s.next(at)
	switch first {
	case 0:
		return gaveUp
	case '"':
		return s.string(at)
	case '{', '[':
		return s.container(at, depth, first+2) // in ASCII each closer is two past its opener
	case 't', 'f', 'n':
		for _, literal := range [...]string{"true", "false", "null"} {
			if strings.HasPrefix(s.text[at:], literal) {
				return s.copy(at, at+len(literal))
			}
		}
	}
	if end, ok := wire.SkipNumber(s.text, at); ok {
		return s.copy(at, end)
	}
	return gaveUp
}

func (s *respeller) copy(from, to int) int {
	s.out = wire.AppendText(s.out, s.text[from:to])
	return to
}

func (s *respeller) container(at, depth int, closer byte) int {
	if depth >= wire.MaxDepth {
		return gaveUp
	}
	if c, end := s.next(at + 1); c == closer {
		s.out = append(s.out, closer-2, closer)
		return end + 1
	}
	var hashes [16]uint64 // a bit for each name so far
	outer := len(s.names)
	for separator := closer - 2; ; {
		s.out, at = s.indent.AppendLine(append(s.out, separator), depth+1), at+1
		if closer == '}' {
			at = s.name(at, outer, &hashes)
		}
		own := len(s.names)
		separator, at = s.next(s.value(at, depth+1))
		s.names = s.names[:own]
		if separator == closer {
			s.out = append(s.indent.AppendLine(s.out, depth), closer)
			return at + 1
		} else if separator != ',' {
			return gaveUp
		}
	}
}

// name copies a name and its colon. The earlier names of its object start at the index first.
func (s *respeller) name(at, first int, hashes *[16]uint64) int {
	c, at := s.next(at)
	if c != '"' || len(s.names)-first == maxNames {
		return gaveUp
	}
	start := len(s.out)
	c, at = s.next(s.string(at))
	if c != ':' {
		return gaveUp
	}
	name := wire.View(s.out[start:])
	hash := (wire.Prefix(name)*0x9e3779b97f4a7c15 + wire.Prefix(name[max(0, len(name)-8):])>>8) * 0x9e3779b97f4a7c15
	word, bit := &hashes[hash>>60], uint64(1)<<(hash>>54&63)
	if *word&bit != 0 && s.rules.Has(rules.RefuseRepeats) {
		for _, earlier := range s.names[first:] {
			if earlier.hash == hash && wire.View(s.out[earlier.start:earlier.end]) == name {
				return gaveUp
			}
		}
	}
	*word |= bit
	s.names = append(s.names, span{start, len(s.out), hash})
	s.out = s.indent.AppendColon(s.out)
	return at + 1
}

func (s *respeller) string(at int) int {
	if end := wire.SkipPlain(s.text, at+1, s.rules.Has(rules.EscapeHTML)); end < len(s.text) && s.text[end] == '"' {
		return s.copy(at, end+1)
	}
	end := wire.SkipUnescaped(s.text, at+1)
	for end+1 < len(s.text) && s.text[end] == '\\' {
		end = wire.SkipUnescaped(s.text, end+2)
	}
	end = min(end+1, len(s.text))
	var err error
	s.unquoted, err = jsontext.AppendUnquote(s.unquoted[:0], bytesOf(s.text[at:end]))
	if err != nil {
		return gaveUp
	}
	s.out = s.quoter.Append(s.out, wire.View(s.unquoted))
	return end
}
