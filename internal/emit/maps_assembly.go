package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// The assembly loop can also write a run of a map's entries. It runs none of a user's code, so
// an entry that it leaves unfinished is simply written again by the loop in maps.go.

func entriesSuitAssembly(p *plan.Plan) bool {
	return steps.Available && p.Kind == plan.Map && p.EntryLoop()[1].FinalOp() <= plan.OpFloat64
}

// runEntries has the assembly write entries from the given rank on, at the given depth. It returns
// the rank of the first that is not finished, and where that one starts in the text. If the text is
// longer than that, the rest is the entry's separator and name. tryAgain is false if work was lost
// that would probably be lost for the next entry too.
func (e *Emitter) runEntries(b []byte, p *plan.Plan, list *entries.List, rank int, separator byte, depth int) (_ []byte, next, start int, tryAgain bool) {
	loop, first := p.EntryLoop(), len(b)
	var cursor steps.Cursor // a literal would be built elsewhere and copied
	cursor.Names, cursor.Values, cursor.Order, cursor.ValueSize = unsafe.SliceData(list.Names), list.Values, unsafe.SliceData(list.Order), p.Elem.Size
	cursor.Next, cursor.Count, cursor.Finished, cursor.Length = rank, len(list.Names), rank, first
	var c steps.Context
	c.Settings, c.Entries, c.Step, c.Depth = e.settings, &cursor, &loop[2], depth
	c.Text, c.Length, c.Limit = unsafe.SliceData(b), first, e.Limit
	steps.Run(&c)

	end := cursor.Length
	if c.Step == &loop[1] {
		end = c.Length
	}
	if b = b[:end]; end > first {
		b[first] = separator
	}
	return b, cursor.Finished, cursor.Length, c.Top == 0 || cursor.Finished > rank || p.Elem.Kind == plan.Interface
}
