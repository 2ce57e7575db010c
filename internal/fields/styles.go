package fields

import (
	"strings"
	"unicode"
)

// A Style is an ecmajson.NameStyle. Users keep hashes of the names that it gives, so those
// must never change.
type Style int

// The styles, with the values of the root package's constants.
const (
	asDeclared Style = iota
	snakeCase
	kebabCase
	camelCase
)

// Of returns the name of a Go field in the style.
func (s Style) Of(goName string) string {
	words := wordsOf(goName)
	switch {
	case s <= asDeclared || s > camelCase || len(words) == 0:
		return goName
	case s == snakeCase:
		return strings.ToLower(strings.Join(words, "_"))
	case s == kebabCase:
		return strings.ToLower(strings.Join(words, "-"))
	}
	name := []rune(strings.ToLower(words[0]))
	for _, word := range words[1:] {
		first := len(name)
		name = append(name, []rune(word)...)
		name[first] = unicode.ToUpper(name[first])
	}
	return string(name)
}

func wordsOf(goName string) (words []string) {
	for part := range strings.SplitSeq(goName, "_") {
		letters, start := []rune(part), 0
		for i := 1; i <= len(letters); i++ {
			if i == len(letters) || startsWord(letters, i) {
				words, start = append(words, string(letters[start:i])), i
			}
		}
	}
	return words
}

func startsWord(letters []rune, i int) bool {
	at := func(offset int) rune {
		if i+offset < len(letters) {
			return letters[i+offset]
		}
		return 0
	}
	switch {
	case !unicode.IsUpper(at(0)):
		return false
	case unicode.IsLower(at(-1)) || unicode.IsDigit(at(-1)):
		return true
	}
	isPlural, isVersion := at(1) == 's' && !unicode.IsLower(at(2)), at(1) == 'v' && unicode.IsDigit(at(2))
	return unicode.IsUpper(at(-1)) && unicode.IsLower(at(1)) && !isPlural && !isVersion
}
