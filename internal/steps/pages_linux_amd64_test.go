//go:build !purego && !race

package steps_test

import (
	"os"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A loop that reads past either end of a page faults here.
func TestLoopsAtTheEdgesOfAPage(t *testing.T) {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, syscall.Munmap(pages)) })
	page := pages[size : 2*size]
	require.NoError(t, syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE))

	type flags struct {
		On bool `json:",omitempty"`
	}
	requireLoopEqualsTwin(t, (*flags)(unsafe.Pointer(&page[0])))
	requireLoopEqualsTwin(t, (*flags)(unsafe.Pointer(&page[size-1])))

	copy(page, strings.Repeat("a", size))
	for length := range 270 {
		for _, s := range []string{wire.View(page[:length]), wire.View(page[size-length:])} {
			requireLoopEqualsTwin(t, &struct {
				S string
				M map[string]string
			}{s, map[string]string{s: s, "b": ""}})
		}
	}
}
