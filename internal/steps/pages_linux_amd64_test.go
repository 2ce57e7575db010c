//go:build !purego && !race

package steps_test

import (
	"encoding/json"
	"os"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// guardedPage returns a page of memory. A loop that reads past either end of it faults.
func guardedPage(t *testing.T) []byte {
	t.Helper()
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, syscall.Munmap(pages)) })
	page := pages[size : 2*size]
	require.NoError(t, syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE))
	return page
}

func TestLoopsAtTheEdgesOfAPage(t *testing.T) {
	page := guardedPage(t)
	size := len(page)
	type flags struct {
		On bool `json:",omitempty"`
	}
	requireLoopEqualsTwin(t, (*flags)(unsafe.Pointer(&page[0])))
	requireLoopEqualsTwin(t, (*flags)(unsafe.Pointer(&page[size-1])))

	for _, filler := range []string{"a", "é", "a\n"} {
		copy(page, strings.Repeat(filler, size))
		for length := range 270 {
			for _, s := range []string{wire.View(page[:length]), wire.View(page[size-length:])} {
				requireLoopEqualsTwin(t, &struct {
					S string
					M map[string]string
					B []byte
				}{s, map[string]string{s: s, "b": ""}, unsafe.Slice(unsafe.StringData(s), length)})
			}
		}
	}
}

func TestLoopReadsNumbersAtTheEdgesOfAPage(t *testing.T) {
	page := guardedPage(t)
	for _, text := range []string{"0", "-1", "12", "0.5", "-12.25"} {
		atStart, atEnd := page[:len(text)], page[len(page)-len(text):]
		copy(atStart, text)
		copy(atEnd, text)
		requireLoopEqualsTwin(t, []json.Number{json.Number(wire.View(atStart)), json.Number(wire.View(atEnd))})
	}
}

// Each key is a prefix of the next, so the sort reads it to its end.
func TestLoopSortsKeysAtTheEdgesOfAPage(t *testing.T) {
	page := guardedPage(t)
	copy(page, strings.Repeat("a", len(page)))
	for length := range 260 {
		atStart, atEnd := map[string]int{}, map[string]int{}
		for _, n := range []int{length, length + 1, length + 9} {
			atStart[wire.View(page[:n])], atEnd[wire.View(page[len(page)-n:])] = n, n
		}
		requireLoopEqualsTwin(t, []map[string]int{{"Go writes the first": 0}, atStart, atEnd})
	}
}
