package selection

import (
	"encoding/binary"
	"hash/maphash"
	"sync/atomic"
	"weak"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A server that takes paths from its requests compiles them for each call, and mostly gets
// the same ones again. So the latest results are kept in a table of fixed size, and only
// until the garbage collector finds that no Config uses them.

var (
	recent     [64]atomic.Pointer[weak.Pointer[filter]]
	recentSeed = maphash.MakeSeed()
)

// CompileShared is [Compile] that may return the State of an earlier call with equal
// options and the same quoter.
func CompileShared(o *Options, quoter *wire.Quoter) (*State, error) {
	if o.Allowlist == nil && !o.HasPaths() {
		return nil, nil
	}
	source := o.appendSource(make([]byte, 0, 256))
	slot := &recent[maphash.Bytes(recentSeed, source)%uint64(len(recent))]
	if entry := slot.Load(); entry != nil {
		if f := entry.Value(); f != nil && f.quoter == quoter && f.source == string(source) {
			return f.root, nil
		}
	}
	root, err := Compile(o, quoter)
	if err == nil {
		root.filter.root, root.filter.source = root, string(source)
		slot.Store(new(weak.Make(root.filter)))
	}
	return root, err
}

// appendSource appends a text that differs for any two sets of options that differ.
func (o *Options) appendSource(b []byte) []byte {
	if o.Allowlist != nil {
		keys := append(make([]string, 0, 16), make([]string, len(o.Allowlist))...)
		for key, position := range o.Allowlist {
			keys[position] = key
		}
		b = appendList(append(b, 'a'), keys)
	}
	if o.Loose {
		b = append(b, 'l')
	}
	for _, paths := range o.Picks {
		b = appendList(append(b, 'p'), paths)
	}
	return appendList(appendList(append(b, 'o'), o.Omits), o.Masks)
}

func appendList(b []byte, list []string) []byte {
	b = binary.AppendUvarint(b, uint64(len(list)))
	for _, text := range list {
		b = append(binary.AppendUvarint(b, uint64(len(text))), text...)
	}
	return b
}
