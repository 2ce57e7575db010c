package rules

import "github.com/ecmajson/ecmajson/internal/dialect"

// A Preset is a column of the table below.
type Preset uint8

// The presets. Go and JavaScript are where a Config starts, before its options. Canonical is
// applied over either of them, after the options.
const (
	Go Preset = iota
	JavaScript
	Canonical
	presetCount
)

// A choice is what a preset says about one behaviour.
type choice uint8

const (
	___ choice = iota // nothing: the behaviour stays as it was
	yes
	off
)

// table has a row for each behaviour that some preset chooses.
var table = [...]struct {
	inGo, inJavaScript, inCanonical choice
	behaviour                       Set
}{
	{___, yes, off, NullForNonFinite},
	{___, yes, yes, UnsignedZero},
	{___, yes, ___, FuncsUndefined},
	{___, yes, ___, ToJSONFirst},
	{___, yes, ___, Dates},
	{___, ___, yes, BigInts},
	{___, ___, yes, StrictNumbers},

	{yes, ___, off, EscapeHTML},
	{yes, ___, off, EscapeSeparators},
	{yes, ___, off, EscapeMarshaledSeparators},
	{yes, ___, ___, Set(0).With(EscapeReplacement, dialect.EscapesReplacement)},
	{___, ___, off, EscapeNonASCII},
	{___, yes, ___, WTF8},
	{___, ___, yes, StrictText},

	{___, yes, ___, IndicesFirst},
	{___, ___, yes, SortKeys},
	{___, yes, yes, DistinctNames},
	{___, yes, ___, MergeRepeats},
	{___, ___, yes, RefuseRepeats},

	{___, yes, yes, Reencode},
	{___, ___, yes, ReencodeRaw},
	{___, yes, ___, ParseFloats},

	{___, ___, off, Indent},
}

// chosen holds, for each preset and each choice, the behaviours with that choice.
var chosen = func() (chosen [presetCount][off + 1]Set) {
	for _, r := range table {
		for preset, c := range [presetCount]choice{r.inGo, r.inJavaScript, r.inCanonical} {
			chosen[preset][c] |= r.behaviour
		}
	}
	return chosen
}()

// Over returns s with the choices of p.
func (p Preset) Over(s Set) Set {
	return s&^chosen[p][off] | chosen[p][yes]
}
