package main

import (
	"fmt"
	"path/filepath"
	"slices"
)

// withdrawBreaking withdraws files until the rest can be switched with no new error. Withdrawing
// one file can break another, in any program, so it goes on until a whole round finds nothing.
func withdrawBreaking(programs []*program, files []*file) {
	oldErrors := map[*program][]typeError{}
	for again := true; again; {
		again = false
		for _, p := range programs {
			found := p.check(pending(files))
			old, known := oldErrors[p]
			if len(found) > 0 && !known {
				old = p.check(nil)
				oldErrors[p] = old
			}
			found = slices.DeleteFunc(found, func(e typeError) bool {
				return slices.ContainsFunc(old, e.isSame)
			})
			if len(found) > 0 {
				withdrawSuspects(found, pending(files))
				again = len(pending(files)) > 0
			}
		}
	}
}

// suspicions say whether a file may have caused an error, from the narrowest guess to the widest.
var suspicions = []func(*file, typeError) bool{
	func(f *file, e typeError) bool { return mayBreak.Match(f.original) && f.path == e.path },
	func(f *file, e typeError) bool {
		return mayBreak.Match(f.original) && filepath.Dir(f.path) == filepath.Dir(e.path)
	},
	func(f *file, e typeError) bool { return f.path == e.path },
	func(f *file, _ typeError) bool { return mayBreak.Match(f.original) },
	func(*file, typeError) bool { return true },
}

// withdrawSuspects withdraws the files of the narrowest suspicion that fits any.
func withdrawSuspects(errors []typeError, files []*file) {
	for _, suspects := range suspicions {
		for _, f := range files {
			i := slices.IndexFunc(errors, func(e typeError) bool { return suspects(f, e) })
			if i >= 0 {
				e := errors[i]
				f.withdraw(fmt.Errorf("the program would no longer compile: %s:%d: %s", shortPath(e.path), e.line, e.message))
			}
		}
		if len(pending(files)) < len(files) {
			return
		}
	}
}
