package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzAnyInput checks that any bytes give either an error with a place or output that -check accepts.
func FuzzAnyInput(f *testing.F) {
	for _, seed := range []string{`{"a":[1e999,{}],"a":"\ud800"}`, "1\r\n\n[2]", utf16BE("\ufeff\"😀\""), utf32LE("[]"), "\"\xe9\""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		for _, flag := range []string{"-indent=2", "-lines", "-canonical", "-keys=a", "-exact", "-keep-layout", "-verbatim"} {
			got := invoke(input, flag)
			if got.status == exitOK {
				checked := invoke(got.stdout, flag, "-check")
				require.Equal(t, exitOK, checked.status, "%s: %s", flag, checked.stderr)
				continue
			}
			require.Equal(t, exitBadInput, got.status, flag)
			require.Regexp(t, `(?m)^<stdin>:\d+:\d+: `, got.stderr, flag)
		}
	})
}
