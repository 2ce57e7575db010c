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
}
