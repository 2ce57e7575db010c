package plan

import (
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Rules is a set of the settings that are compiled into plans. Each set has a
// [Cache] of its own. All other options are read while a value is written.
type Rules uint16

// The settings that make up Rules.
const (
	JavaScript Rules = 1 << iota // JavaScript's rules rather than Go's
	Canonical
	SortKeys
	Indent
	EscapeHTML
	EscapeSeparators
	EscapeSeparatorsInOutput // of marshalers
	Dates
	Durations
	BigInts    // big integers are not simply written exactly
	WatchEarly // a cycle must be found where it first closes

	// AllRules has every setting.
	AllRules = 1<<iota - 1
)

// Has reports whether r has at least one of the given settings.
func (r Rules) Has(some Rules) bool {
	return r&some != 0
}

// When returns r if the condition holds, and otherwise no settings.
func (r Rules) When(condition bool) Rules {
	if condition {
		return r
	}
	return 0
}

// Escapes returns how Go strings are escaped under r.
func (r Rules) Escapes() wire.Escapes {
	return wire.Escapes{
		HTML:           r.Has(EscapeHTML),
		LineSeparators: r.Has(EscapeSeparators),
		Replacement:    dialect.EscapesReplacement && !r.Has(JavaScript),
		Surrogates:     r.Has(JavaScript),
	}
}

// OutputEscapes returns how strings that were parsed from a marshaler's output are
// escaped. A lone surrogate in them was valid JSON, so it is kept under any rules.
func (r Rules) OutputEscapes() wire.Escapes {
	escapes := r.Escapes()
	escapes.Surrogates = true
	return escapes
}

func (r Rules) verbatim() wire.Verbatim {
	return wire.Verbatim{HTML: r.Has(EscapeHTML), JavaScript: r.Has(JavaScript | Canonical), Indented: r.Has(Indent), BigInts: r.Has(BigInts)}
}
