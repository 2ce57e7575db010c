package rules

import "github.com/ecmajson/ecmajson/internal/dialect"

// A Preset is a column of the table below.
type Preset uint8

// The presets. Go and JavaScript are where a Config starts, before its options. Canonical is
// applied over either of them, after the options. JSONv2 is where package jsonv2 starts.
const (
	Go Preset = iota
	JavaScript
	Canonical
	JSONv2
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
	inGo, inJavaScript, inCanonical, inJSONv2 choice
	behaviour                                 Set
}{
	{___, yes, off, ___, NullForNonFinite},
	{___, yes, yes, ___, UnsignedZero},
	{___, yes, ___, ___, FuncsUndefined},
	{___, yes, ___, ___, ToJSONFirst},
	{___, yes, ___, ___, Dates},
	{___, ___, yes, ___, BigInts},
	{___, ___, yes, ___, StrictNumbers},
	{___, ___, ___, yes, EmptyNilSlices},
	{___, ___, ___, yes, EmptyNilMaps},
	{___, ___, ___, yes, RefuseDurations},
	{___, ___, ___, yes, ByteArrays},
	{___, ___, ___, yes, OwnMethods},
	{___, ___, ___, yes, NoToJSON},

	{___, ___, ___, yes, OmitEmptyJSON},
	{___, ___, ___, yes, QuoteOnlyNumbers},

	{yes, ___, off, ___, EscapeHTML},
	{yes, ___, off, ___, EscapeSeparators},
	{yes, ___, off, ___, EscapeMarshaledSeparators},
	{yes, ___, ___, ___, Set(0).With(EscapeReplacement, dialect.EscapesReplacement)},
	{___, ___, off, ___, EscapeNonASCII},
	{___, yes, ___, ___, WTF8},
	{___, ___, yes, yes, StrictText},

	{___, yes, ___, ___, IndicesFirst},
	{___, ___, yes, ___, SortKeys},
	{___, yes, yes, ___, DistinctNames},
	{___, yes, ___, ___, MergeRepeats},
	{___, ___, yes, yes, RefuseRepeats},
	{___, ___, ___, yes, UnsortedMaps},
	{___, ___, ___, yes, CheckNames},

	{___, yes, yes, ___, Reencode},
	{___, ___, yes, ___, ReencodeRaw},
	{___, yes, ___, ___, ParseFloats},
	{___, ___, ___, yes, Respell},

	{___, ___, off, ___, Indent},
}

// chosen holds, for each preset and each choice, the behaviours with that choice.
var chosen = func() (chosen [presetCount][off + 1]Set) {
	for _, r := range table {
		for preset, c := range [presetCount]choice{r.inGo, r.inJavaScript, r.inCanonical, r.inJSONv2} {
			chosen[preset][c] |= r.behaviour
		}
	}
	return chosen
}()

// Over returns s with the choices of p.
func (p Preset) Over(s Set) Set {
	return s&^chosen[p][off] | chosen[p][yes]
}
