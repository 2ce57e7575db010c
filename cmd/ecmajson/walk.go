package main

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// A site is the place of one value in a text. Parse keeps no places, so
// warnings and the errors of the canonical form find theirs by walking the text.
type site struct {
	offset int
	token  string // a whole primitive, or an opening bracket
	path   []step // from the root; valid until the next site
}

func (s site) isString() bool { return strings.HasPrefix(s.token, `"`) }

func (s site) isNumber() bool { return !s.isString() && strings.ContainsAny(s.token, "0123456789") }

// member returns the last step to the value, if the value is in an object.
func (s site) member() (step, bool) {
	if len(s.path) == 0 {
		return step{}, false
	}
	last := s.path[len(s.path)-1]
	return last, last.inObject()
}

// A step leads from an array to an element, or from an object to a member.
type step struct {
	index int

	keys      map[string]bool // the object's keys so far; nil in an array
	key       string
	keyOffset int
	repeated  bool
}

func (s step) inObject() bool { return s.keys != nil }

// isNamed reports whether name is this step's part of a JSON Pointer, unescaped.
func (s step) isNamed(name string) bool {
	if s.inObject() {
		return s.key == name
	}
	return strconv.Itoa(s.index) == name
}

func (s *step) enterMember(quotedKey string, offset int) {
	s.key, s.keyOffset = unquote(quotedKey), offset
	s.repeated = s.keys[s.key]
	s.keys[s.key] = true
}

// sites yields every value of text, in order. Parse must have accepted text.
func sites(text string) iter.Seq[site] {
	return func(yield func(site) bool) {
		var path []step
		atKey := false
		for offset, token := range tokens(text) {
			top := len(path) - 1
			switch {
			case token == ",":
				path[top].index++
				atKey = path[top].inObject()
			case token == "]" || token == "}":
				path = path[:top]
			case atKey:
				path[top].enterMember(token, offset)
				atKey = false
			case !yield(site{offset, token, path}):
				return
			case token == "[":
				path = append(path, step{})
			case token == "{":
				path = append(path, step{keys: map[string]bool{}})
				atKey = true
			}
		}
	}
}

// tokens yields each token of valid JSON but the colons, with its offset.
func tokens(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start, end := 0, 0; start < len(text); start = end {
			end = start + 1
			switch text[start] {
			case ' ', '\t', '\r', '\n', ':':
				continue
			case '[', ']', '{', '}', ',':
			case '"':
				end = stringEnd(text, start)
			default:
				end = literalEnd(text, start)
			}
			if !yield(start, text[start:end]) {
				return
			}
		}
	}
}

func stringEnd(text string, start int) int {
	at := start + 1
	for ; text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at + 1
}

func literalEnd(text string, start int) int {
	if length := strings.IndexAny(text[start:], whitespace+",]}"); length >= 0 {
		return start + length
	}
	return len(text)
}

func unquote(quoted string) string {
	if !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1]
	}
	parsed, _ := ecmajson.Parse(quoted) // It was accepted as part of the whole text.
	key, _ := parsed.(string)
	return key
}

var pointerUnescaper = strings.NewReplacer("~1", "/", "~0", "~")

// siteAt finds the value that an RFC 6901 pointer names. Where a key is
// repeated it is the last one, since that is the one that Parse keeps.
func siteAt(text, pointer string) site {
	names := strings.Split(pointer, "/")[1:]
	for i, name := range names {
		names[i] = pointerUnescaper.Replace(name)
	}
	var found site
	for s := range sites(text) {
		if slices.EqualFunc(s.path, names, step.isNamed) {
			found = site{s.offset, s.token, slices.Clone(s.path)}
		}
	}
	return found
}
