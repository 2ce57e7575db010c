package emit

import (
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// putQuoted equals Leaf for a value that has the tag option string, after n bytes. It returns the
// length that it wrote, or 0 for a json.Number and for whatever is unusual.
func (e *Emitter) putQuoted(n int, v plan.Value) (length int) {
	inside := e.Room(n + 1)
	switch p := v.Plan; {
	case p.Kind == plan.String:
		length = e.putStringTwice(n+1, *(*string)(v.Ptr))
	case p.Kind == plan.Bool:
		length = wire.PutBool(inside, *(*bool)(v.Ptr))
	case p.Kind == plan.Int:
		length = wire.PutInt(inside, layout.IntAt(v.Ptr, p.Size))
	case p.Kind == plan.Uint:
		length = wire.PutUint(inside, layout.UintAt(v.Ptr, p.Size))
	case p.Kind == plan.Float && p.Size == 4:
		length = wire.PutFloat32(inside, *(*float32)(v.Ptr))
	case p.Kind == plan.Float:
		length = wire.PutFloat64(inside, *(*float64)(v.Ptr))
	}
	if length == 0 {
		return 0
	}
	e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
	return length + 2
}

// putStringTwice writes the JSON of s as the content of another string.
func (e *Emitter) putStringTwice(n int, s string) (length int) {
	const quote = `\"`
	if !wire.Fits(s, e.Limit-n) { // two rounds of escapes stay within what Fits allows for
		return 0
	}
	length = e.Quoter.PutContent(e.Room(n+len(quote)), s)
	if length > len(s) {
		once := append(e.EmptyScratch(), e.Buffer[n+len(quote):n+len(quote)+length]...)
		length = e.Quoter.PutContent(e.Room(n+len(quote)), wire.View(once))
	}
	if length < 0 {
		return 0
	}
	copy(e.Room(n)[:], quote)
	copy(e.Room(n + len(quote) + length)[:], quote)
	return length + 2*len(quote)
}
