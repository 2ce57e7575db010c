package main

import (
	"errors"
	"fmt"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// hasPaths reports whether a part of the input may be secret, so that no message may quote it.
func (o *options) hasPaths() bool {
	return o.picks != nil || o.omits != nil || o.masks != nil
}

// compileSelection checks the keys and the paths, and prepares them for the encoder.
func (o *options) compileSelection() (err error) {
	all := selection.Options{Omits: o.omits, Masks: o.masks, Loose: o.loose}
	if o.picks != nil {
		all.Picks = [][]string{o.picks} // As separate lists they would keep only what each keeps.
	}
	if o.keys != nil {
		o.keys, all.Allowlist = distinct(o.keys)
	}
	if err := errors.Join(o.watch("-pick", o.picks, false), o.watch("-omit", o.omits, o.loose), o.watch("-mask", o.masks, o.loose)); err != nil {
		return err
	}
	o.selected, err = selection.Compile(&all, o.quoter)
	return errors.Unwrap(err) // The wrapper speaks of the library's options.
}

// distinct returns the first copy of each item, and their positions.
func distinct(items []string) ([]string, map[string]int) {
	firsts, positions := []string{}, map[string]int{}
	for _, item := range items {
		if _, repeated := positions[item]; !repeated {
			positions[item], firsts = len(firsts), append(firsts, item)
		}
	}
	return firsts, positions
}

// A watchedPath is a path that gets a warning if it matches nothing.
type watchedPath struct {
	flag, path string
	root       *selection.State // It omits just what the path names.
}

// watch checks the paths of one flag. They are watched only where a mistake would change
// a file, since a list of secrets to hide often names some that the input lacks.
func (o *options) watch(flag string, paths []string, loose bool) error {
	paths, _ = distinct(paths)
	for _, path := range paths {
		root, err := selection.Compile(&selection.Options{Omits: []string{path}, Loose: loose}, o.quoter)
		if err != nil {
			return fmt.Errorf("bad path %q in %s: %w", shorten(path), flag, errors.Unwrap(err))
		}
		if o.inPlace || o.check {
			o.watched = append(o.watched, watchedPath{flag, path, root})
		}
	}
	return nil
}

// matches reports whether the path names anything in a text that is known to be JSON.
func (p watchedPath) matches(text string) bool {
	_, found := search(text, wire.SkipSpace(text, 0), p.root)
	return found
}

// search looks in the value at the given position for something that state omits.
// If there is nothing, it returns the end of the value.
func search(text string, at int, state *selection.State) (end int, found bool) {
	opener := text[at]
	switch opener {
	case '"':
		return wire.EndOfString(text, at), false
	case 't', 'n':
		return at + len("true"), false
	case 'f':
		return at + len("false"), false
	case '[', '{':
	default:
		end, _ = wire.SkipNumber(text, at)
		return end, false
	}
	for at = wire.SkipSpace(text, at+1); text[at] != ']' && text[at] != '}'; {
		var key string
		if opener == '{' {
			key, at, _ = parse.String(text, at)
			at = wire.SkipSpace(text, wire.SkipSpace(text, at)+len(":"))
		}
		verdict, inside := selection.Keep, state
		if state != nil && opener == '{' {
			verdict, inside = state.Member(key)
		} else if state != nil {
			verdict, inside = state.Element()
		}
		if verdict == selection.Omit {
			return 0, true
		}
		at, found = search(text, at, inside)
		if found {
			return 0, true
		}
		at = wire.SkipSpace(text, at)
		if text[at] == ',' {
			at = wire.SkipSpace(text, at+1)
		}
	}
	return at + 1, false
}
