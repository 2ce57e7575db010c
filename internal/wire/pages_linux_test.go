package wire

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// A kernel that reads past either end of its input faults here.
func TestStringsAtTheEdgesOfAPage(t *testing.T) {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, syscall.Munmap(pages)) })
	page := pages[size : 2*size]
	require.NoError(t, syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE))

	q := NewQuoter(Escapes{HTML: true, LineSeparators: true})
	for _, filler := range []string{"a", "\n", "é", "€<", "\u2028"} {
		copy(page, strings.Repeat(filler, size))
		for length := range 200 {
			for _, s := range []string{View(page[:length]), View(page[size-length:])} {
				checkKernels(t, q, s)
				checkBase64(t, s)
				require.LessOrEqual(t, SkipPlain(s, 0, true), SkipUnescaped(s, 0))
			}
		}
	}
	for length := 2; length < 200; length++ {
		for _, text := range []string{`"` + strings.Repeat("a", length-2) + `"`, strings.Repeat("1", length), `"` + strings.Repeat("é", length/2)} {
			for _, place := range [][]byte{page[:len(text)], page[size-len(text):]} {
				copy(place, text)
				checkHolds(t, View(place), 0)
			}
		}
	}
}
