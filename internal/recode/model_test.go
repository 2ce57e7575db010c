package recode

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A node is a value of a well-formed text, with every copy of a repeated key.
type node struct {
	offset    int
	token     string // a primitive, or an opening bracket
	key       string // if it is a member
	keyToken  string
	keyOffset int
	items     []node
}

func (n *node) isContainer() bool { return n.token == "{" || n.token == "[" }

func readNode(text string, at int) (n node, next int) {
	at = wire.SkipSpace(text, at)
	n.offset = at
	switch text[at] {
	case '"':
		_, next, _ = parse.String(text, at)
	case '{', '[':
		n.token = text[at : at+1]
		for at = wire.SkipSpace(text, at+1); text[at] != '}' && text[at] != ']'; at = wire.SkipSpace(text, at) {
			if text[at] == ',' {
				at = wire.SkipSpace(text, at+1)
			}
			key, keyToken, keyOffset := "", "", at
			if n.token == "{" {
				key, at, _ = parse.String(text, at)
				keyToken, at = text[keyOffset:at], wire.SkipSpace(text, at)+1
			}
			var item node
			item, at = readNode(text, at)
			item.key, item.keyToken, item.keyOffset = key, keyToken, keyOffset
			n.items = append(n.items, item)
		}
		return n, at + 1
	default:
		for next = at; next < len(text) && !strings.Contains(" \t\r\n,]}", text[next:next+1]); {
			next++
		}
	}
	n.token = text[at:next]
	return n, next
}

// An outcome is all that a call tells its caller.
type outcome struct {
	Output           string
	Changed          bool
	Repeats, Inexact []int
	Listed           []int
}

// A model is the general rule: parse, then filter, sort and write.
type model struct {
	*Options
	outcome
	faults []Fault // any of which may be reported
	syntax *parse.Error
}

var modelTypes = &ordered.Types{NewObject: func(o *ordered.Object) any { return o }}

func runModel(text string, state *selection.State, depth int, o *Options) *model {
	m := &model{Options: o}
	if (o.Canonical || o.RefuseInvalidUTF8) && !utf8.ValidString(text) {
		m.faults = append(m.faults, InvalidUTF8)
	}
	_, repeats, err := parse.Text(text, parse.Options{Types: modelTypes, Depth: depth})
	m.syntax = err
	if err != nil {
		if err.IsTooDeep() {
			m.faults = append(m.faults, TooDeep)
		} else {
			m.faults = append(m.faults, Malformed)
		}
		return m
	}
	if o.Canonical && len(repeats) > 0 {
		m.faults = append(m.faults, RepeatedKey)
	}
	root, _ := readNode(text, 0)
	m.Output = m.value(root, state, depth)
	slices.Sort(m.Repeats)
	return m
}

func (m *model) value(n node, state *selection.State, depth int) string {
	switch c := n.token[0]; {
	case c == '{' && m.Verbatim:
		return m.join("{", m.verbatimMembers(n, state, depth), "}", depth)
	case c == '{':
		return m.join("{", m.members(n, state, depth), "}", depth)
	case c == '[':
		return m.join("[", m.elements(n, state, depth), "]", depth)
	case c == '"' && m.Verbatim:
		return m.keepEscapes(n.token)
	case c == '"':
		s, _, _ := parse.String(n.token, 0)
		return m.quote(s)
	case c <= '9':
		return m.number(n)
	}
	return n.token
}

func (m *model) join(opener string, items []string, closer string, depth int) string {
	if len(items) == 0 {
		return opener + closer
	}
	line := string(m.Indent.AppendLine(nil, depth+1))
	return opener + line + strings.Join(items, ","+line) + string(m.Indent.AppendLine(nil, depth)) + closer
}

func (m *model) quote(s string) string {
	if m.Canonical && !utf8.ValidString(s) {
		m.faults = append(m.faults, LoneSurrogate)
	}
	return string(m.Quoter.Append(nil, s))
}

var escapeOrRun = regexp.MustCompile(`\\.|[^\\"]+`)

// keepEscapes quotes only what lies between the escapes of a string.
func (m *model) keepEscapes(token string) string {
	return escapeOrRun.ReplaceAllStringFunc(token, func(part string) string {
		if part[0] == '\\' {
			return part
		}
		return string(m.Quoter.AppendContent(nil, string(parse.AppendRepaired(nil, part))))
	})
}

func (m *model) number(n node) string {
	if wire.IsBigInteger(n.token) && !m.RoundBigIntegers {
		if m.BigInteger == nil {
			return n.token
		}
		b, err := m.BigInteger(nil, n.token)
		if err != nil {
			m.faults = append(m.faults, BigInteger)
		}
		return cmp.Or(string(b), n.token)
	}
	f := wire.ParseNumber(n.token)
	if math.IsInf(f, 0) && m.Canonical {
		m.faults = append(m.faults, Overflow)
	}
	if m.SpelledNumbers || m.Verbatim {
		return n.token
	}
	if !wire.KeepsValue(n.token) {
		m.Inexact = append(m.Inexact, n.offset)
		if m.KeepInexactNumbers {
			return n.token
		}
	}
	if f == 0 {
		return "0"
	}
	written, err := json.Marshal(f)
	if err != nil {
		return "null"
	}
	return string(written)
}

// item returns "" for a value that is left out or undefined.
func (m *model) item(n node, verdict selection.Verdict, state *selection.State, depth int) string {
	switch {
	case verdict == selection.Mask:
		s := ""
		if n.token[0] == '"' {
			s, _, _ = parse.String(n.token, 0)
		}
		m.Changed = m.Changed || s != "***" || m.Verbatim && n.token != `"***"`
		return `"***"`
	case verdict == selection.Omit, state.OnTheWay() && !n.isContainer():
		return ""
	}
	return m.value(n, state, depth+1)
}

func (m *model) elements(n node, state *selection.State, depth int) (items []string) {
	verdict := selection.Keep
	if state != nil {
		verdict, state = state.Element()
	}
	for _, element := range n.items {
		if text := m.item(element, verdict, state, depth); verdict == selection.Omit {
			m.Changed = true
		} else {
			m.Changed = m.Changed || text == "" && element.token != "null"
			items = append(items, cmp.Or(text, "null"))
		}
	}
	return items
}

func (m *model) members(n node, state *selection.State, depth int) (items []string) {
	var keys []string
	texts, sorts, allowlist := map[string]string{}, m.SortKeys || m.Canonical, state.Allowlist()
	for _, member := range n.items {
		verdict, inside := selection.Keep, state
		if state != nil {
			verdict, inside = state.Member(member.key)
		}
		if position, listed := allowlist[member.key]; listed {
			m.Listed = append(m.Listed, position)
		}
		if _, repeated := texts[member.key]; !repeated {
			keys = append(keys, member.key)
		} else if verdict != selection.Omit {
			m.Repeats, m.Changed = append(m.Repeats, member.keyOffset), m.Changed || sorts || state != nil
		}
		text := m.item(member, verdict, inside, depth)
		if text == "" {
			m.Changed = true
		} else {
			text = m.quote(member.key) + string(m.Indent.AppendColon(nil)) + text
		}
		texts[member.key] = text
	}
	ordered := slices.SortedStableFunc(slices.Values(keys), func(a, b string) int {
		switch {
		case sorts:
			return slices.Compare(unitsOf(a), unitsOf(b))
		case allowlist != nil:
			return cmp.Compare(allowlist[a], allowlist[b])
		}
		return cmp.Compare(indexOf(a), indexOf(b))
	})
	m.Changed = m.Changed || (sorts || allowlist != nil) && !slices.Equal(keys, ordered)
	for _, key := range ordered {
		if texts[key] != "" {
			items = append(items, texts[key])
		}
	}
	return items
}

func (m *model) verbatimMembers(n node, state *selection.State, depth int) (items []string) {
	var written []node
	allowlist := state.Allowlist()
	for _, member := range n.items {
		verdict, inside := selection.Keep, state
		if state != nil {
			verdict, inside = state.Member(member.key)
		}
		if position, listed := allowlist[member.key]; listed {
			m.Listed = append(m.Listed, position)
		}
		if text := m.item(member, verdict, inside, depth); text == "" {
			m.Changed = true
		} else {
			written = append(written, node{key: member.key, token: m.keepEscapes(member.keyToken) + string(m.Indent.AppendColon(nil)) + text})
		}
	}
	if m.SortKeys || allowlist != nil {
		compare := func(a, b node) int {
			if m.SortKeys {
				return slices.Compare(unitsOf(a.key), unitsOf(b.key))
			}
			return cmp.Compare(allowlist[a.key], allowlist[b.key])
		}
		for i := 1; i < len(written); i++ {
			m.Changed = m.Changed || compare(written[i-1], written[i]) >= 0
		}
		slices.SortStableFunc(written, compare)
	}
	for _, member := range written {
		items = append(items, member.token)
	}
	return items
}

func indexOf(key string) uint64 {
	if index, err := strconv.ParseUint(key, 10, 32); err == nil && strconv.FormatUint(index, 10) == key {
		return index
	}
	return math.MaxUint32
}

func unitsOf(s string) (units []uint16) {
	for s != "" {
		r, size := wire.DecodeWTF8(s)
		s = s[size:]
		if utf16.IsSurrogate(r) {
			units = append(units, uint16(r))
		} else {
			units = utf16.AppendRune(units, r)
		}
	}
	return units
}

func quoteOrRefuse(b []byte, token string) ([]byte, error) {
	if strings.HasSuffix(token, "7") {
		return nil, errors.New("refused")
	}
	return strconv.AppendQuote(b, token), nil
}
