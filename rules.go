package ecmajson

import (
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// rules are the settings that are compiled into plans. Each set of them has a
// cache of its own.
type rules uint16

const (
	asJavaScript rules = 1 << iota
	asCanonical
	withIndent
	withHTMLEscapes
	withSeparatorEscapes
	withSeparatorEscapesInOutput // of marshalers
	withDates
	withDurationUnit
	withBigIntMode // other than exact
	allRules       = 1<<iota - 1
)

func (r rules) has(some rules) bool {
	return r&some != 0
}

func (r rules) when(condition bool) rules {
	if condition {
		return r
	}
	return 0
}

func (s *settings) rules() rules {
	r := asJavaScript.when(s.js) | withDates.when(s.hasDates) | withDurationUnit.when(s.hasUnit)
	if s.canonical {
		return r | asCanonical | withBigIntMode
	}
	inOutput := s.lineSeparators && (s.html || s.lineSeparatorsChosen || !dialect.OutputSeparatorsFollowHTML)
	return r | withIndent.when(s.indented) | withBigIntMode.when(s.bigInts != BigIntExact) | withHTMLEscapes.when(s.html) |
		withSeparatorEscapes.when(s.lineSeparators) | withSeparatorEscapesInOutput.when(inOutput)
}

func (r rules) escapes() wire.Escapes {
	return wire.Escapes{
		HTML:           r.has(withHTMLEscapes),
		LineSeparators: r.has(withSeparatorEscapes),
		Replacement:    dialect.EscapesReplacement && !r.has(asJavaScript),
		Surrogates:     r.has(asJavaScript),
	}
}
