package memory

import "golang.org/x/sys/unix"

// growLarge has the kernel move the pages instead of copying them, so short steps are cheap.
func (b *Buffer) growLarge(size int) error {
	size = max(size, len(b.Bytes)+len(b.Bytes)/8)
	size += -size & (2*large - 1) // Whole huge pages stay whole when they move.
	if size < 0 || int64(size-len(b.Bytes)) > room() {
		return ErrExhausted
	}
	var grown []byte
	var err error
	if b.mapped {
		grown, err = unix.Mremap(b.Bytes, size, unix.MREMAP_MAYMOVE)
	} else {
		grown, err = unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
		if err == nil {
			_ = unix.Madvise(grown, unix.MADV_HUGEPAGE) // This only saves page faults.
			copy(grown, b.Bytes)
		}
	}
	if err != nil {
		return ErrExhausted
	}
	b.Bytes, b.mapped = grown, true
	return nil
}

// Free gives up the memory of a large buffer. A small one is kept for the next use.
func (b *Buffer) Free() {
	if b.mapped {
		_ = unix.Munmap(b.Bytes) // It fails only for what is not a mapping.
		*b = Buffer{}
	}
}
