package walk

import (
	"encoding/json"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// ToJSONFor does not reach into a marshaler's output, but it does reach what a replacer
// adds to that. This file tells the two apart.

// parsedValues holds what the parser put in each place of one output. A replacer may
// change an Object or a slice in place, which its result does not show.
type parsedValues map[parsedPlace]any

// A parsedPlace is a member or an element of a container that the parser made.
type parsedPlace struct {
	container unsafe.Pointer
	key       failure.Key
}

func (w *Walker) placeIn(container any, key failure.Key) parsedPlace {
	if elements, ok := container.([]any); ok {
		return parsedPlace{unsafe.Pointer(unsafe.SliceData(elements)), failure.Key{Index: key.Index}}
	}
	return parsedPlace{unsafe.Pointer(w.Plans.Types.AsObject(container)), key}
}

// noteParsed adds everything inside v to values, which may be nil.
func (w *Walker) noteParsed(values parsedValues, v any) parsedValues {
	for key, child := range w.parsedChildren(v) {
		if values == nil {
			values = make(parsedValues)
		}
		values[w.placeIn(v, key)] = child
		w.noteParsed(values, child)
	}
	return values
}

// isAsParsed reports whether a member or an element is still what the parser put there.
func (w *Walker) isAsParsed(t *emit.Target, at *place) bool {
	original, known := w.parsed[w.placeIn(at.holder, at.Key)]
	return known && t.Plan.Kind == plan.Interface && w.isSameParsed(*(*any)(t.Ptr), original)
}

// addedProperty is property for a value that a replacer has stored in a parsed container.
func (w *Walker) addedProperty(b []byte, t *emit.Target, at *place) (_ []byte, f *failure.Failure) {
	w.InParsed = false
	b, f = w.property(b, t, at)
	w.InParsed = true
	return b, f
}

// isSameParsed reports whether given is of a type that the parser makes, and result is that very value.
func (w *Walker) isSameParsed(result, given any) bool {
	switch given := given.(type) {
	case nil, string, float64, bool, json.Number:
		return result == given
	case []any:
		returned, ok := result.([]any)
		return ok && len(returned) == len(given) && unsafe.SliceData(returned) == unsafe.SliceData(given)
	}
	return w.Plans.Types.AsObject(given) != nil && result == given
}

// writeAddition writes what a replacer has put into a marshaler's output. ToJSONFor
// matches all of that, whatever its types.
func (w *Walker) writeAddition(b []byte, t *emit.Target, result any, at *place) (_ []byte, f *failure.Failure) {
	w.InParsed = false
	b, f = w.writeResult(b, t, result, at)
	w.InParsed = true
	return b, f
}
