package ecmajson

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// minFloatBatch is the shortest slice for which batches pay.
const minFloatBatch = 8

// holdsFloats reports whether p is a slice that can be written in batches.
func (p *plan) holdsFloats(r rules) bool {
	return p.kind == kindSlice && p.elem.kind == kindFloat && !r.has(withIndent)
}

// floats equals execute for such a slice.
func (e *emitter) floats(b []byte, elem *plan, first unsafe.Pointer, length int) ([]byte, *failure) {
	b = append(b, '[')
	for done := 0; done < length; {
		var f *failure
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		next, written := unsafe.Add(first, uintptr(done)*elem.size), 0
		if elem.size == 4 {
			b, written = wire.AppendFloats(b, unsafe.Slice((*float32)(next), length-done))
		} else {
			b, written = wire.AppendFloats(b, unsafe.Slice((*float64)(next), length-done))
		}
		if written == 0 {
			if b, f = e.scalar(b, ref{elem, next}); f != nil {
				return nil, f.under(key{index: done})
			}
			b, written = append(b, ','), 1
		}
		done += written
	}
	b[len(b)-1] = ']'
	return b, nil
}
