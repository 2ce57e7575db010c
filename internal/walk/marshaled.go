package walk

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strconv"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the walk's part for times and marshalers. They are turned into the
// values that their JSON stands for, so that the options reach inside them.

// converted writes a time or a marshaler. If replace is true, it first passes the converted value to the replacer.
func (w *Walker) converted(b []byte, t *emit.Target, at *place, replace bool) ([]byte, *failure.Failure) {
	if t.Plan.Kind == plan.Marshaler {
		m, f := output.CallMarshalJSON(t.Value)
		if f != nil {
			return nil, f
		}
		return w.parseAndWrite(b, t, m, at, replace)
	}
	switch text, isNull, f := w.LeafText(t.Value); {
	case f != nil:
		return nil, f
	case isNull:
		return w.writeConverted(b, t, nil, at, replace)
	default:
		return w.writeConverted(b, t, wire.CloneText(text), at, replace)
	}
}

// Marshaled implements emit.Walk.
func (w *Walker) Marshaled(b []byte, m output.Marshaled, at emit.Place) ([]byte, *failure.Failure) {
	w.begin()
	return w.parseAndWrite(b, new(emit.Target), m, &place{Place: at}, false)
}

func (w *Walker) parseAndWrite(b []byte, t *emit.Target, m output.Marshaled, at *place, replace bool) ([]byte, *failure.Failure) {
	m.Text = w.ownText(m.Text)
	value, repeats, f := w.parseMarshaled(b, m, at.Depth)
	if f != nil {
		return nil, f
	}
	keepsSpelling := !w.Rules.Has(rules.Reencode)
	if keepsSpelling && repeats != nil {
		// Only the last copy of a repeated key is written where an option reaches it.
		// Otherwise a secret under the first copy would never meet that option.
		keepsSpelling = w.Options.Replacer == nil && !w.CutsInside(m.Text, at.Depth) && !w.reachesRepeat(value, repeats, at.State)
	}
	// The text may yet be replaced, by its own spelling or by the result of a Fallback.
	if keepsSpelling || w.Recovers() {
		w.Hold()
		defer w.Unhold()
	}
	start, outer, known := len(b), w.Quoter, w.references.count()
	w.Quoter = w.Plans.MarshaledQuoter
	b, f = w.writeConverted(b, t, value, at, replace)
	if f == nil && keepsSpelling {
		b, f = w.restoreSpelling(b, start, m, at)
	}
	w.Quoter = outer
	if f != nil { // a Fallback may go on, but no $ref may point into what failed
		w.references.forgetSince(known)
	}
	return b, f
}

// ownText copies the text of a marshaler, since parsed strings share its memory.
func (w *Walker) ownText(text string) string {
	if w.Options.Abridge != nil { // The output of Abridge is always valid UTF-8.
		return wire.View(parse.AppendRepaired(nil, text))
	}
	return wire.CloneText(text)
}

func (w *Walker) writeConverted(b []byte, t *emit.Target, value any, at *place, replace bool) ([]byte, *failure.Failure) {
	result, outer, wasParsed, outerValues := value, w.inMarshaled, w.InParsed, w.parsed
	var values parsedValues
	if w.Options.Hooks != nil && w.Options.Replacer != nil {
		values = w.noteParsed(nil, value)
	}
	var f *failure.Failure
	if replace {
		result, f = w.callReplacer(at.holder, w.arguments.Key(&at.Key), value)
		if f != nil {
			return nil, f
		}
	}
	w.inMarshaled = outer || reflect.TypeOf(result) == reflect.TypeOf(value)
	w.InParsed, w.parsed = w.Options.Hooks != nil && w.isSameParsed(result, value), values
	b, f = w.writeResult(b, t, result, at)
	w.inMarshaled, w.InParsed, w.parsed = outer, wasParsed, outerValues
	return b, f
}

// parseMarshaled reads m, which was to follow b. No number that the rules would keep
// is rounded.
func (w *Walker) parseMarshaled(b []byte, m output.Marshaled, depth int) (any, parse.Repeats, *failure.Failure) {
	isStrict := w.Rules.Has(rules.StrictText)
	options := parse.Options{Types: w.Plans.Types, Numbers: parse.AllAsText, Depth: depth}
	if w.Rules.Has(rules.ParseFloats) {
		options.Numbers = parse.BigIntegersAsText
	}
	// Invalid UTF-8 that a path hides is no error, so it is left for the walk to meet.
	options.KeepInvalid = isStrict && w.Options.HasPaths
	value, repeats, err := parse.Text(m.Text, options)
	switch {
	case err != nil:
		return nil, nil, w.Refuse(b, m, err.IsTooDeep(), depth)
	case isStrict && !options.KeepInvalid && !utf8.ValidString(m.Text):
		return nil, nil, invalidText(m.Text)
	case w.Rules.Has(rules.RefuseRepeats) && repeats != nil:
		return nil, nil, w.refuseRepeat(value, repeats)
	}
	return value, repeats, nil
}

func invalidText(text string) *failure.Failure {
	return failure.Unsupported(json.RawMessage(text), "invalid UTF-8 in the output of MarshalJSON has no canonical form")
}

// refuseRepeat returns the failure for the first object within v that repeats a key.
// Its path is left out where it may lead into something hidden.
func (w *Walker) refuseRepeat(v any, repeats parse.Repeats) *failure.Failure {
	if key, repeated := repeats[w.Plans.Types.AsObject(v)]; repeated {
		return w.RepeatedName(key, "canonical form does not allow a key to be repeated")
	}
	for key, child := range w.parsedChildren(v) {
		if f := w.refuseRepeat(child, repeats); f != nil && w.Options.HidesSecrets() {
			return f
		} else if f != nil {
			return f.Under(key)
		}
	}
	return nil
}

// reachesRepeat reports whether SortKeys or the state applies to an object within v
// that repeats a key.
func (w *Walker) reachesRepeat(v any, repeats parse.Repeats, state *selection.State) bool {
	if state == nil {
		return w.Rules.Has(rules.SortKeys)
	}
	if _, repeated := repeats[w.Plans.Types.AsObject(v)]; repeated {
		return true
	}
	for key, child := range w.parsedChildren(v) {
		_, inner := state.Element()
		if key.Index == failure.Named {
			_, inner = state.Member(key.Name)
		}
		if w.reachesRepeat(child, repeats, inner) {
			return true
		}
	}
	return false
}

// parsedChildren yields the members or the elements of a value that the parser made.
func (w *Walker) parsedChildren(v any) func(yield func(failure.Key, any) bool) {
	return func(yield func(failure.Key, any) bool) {
		elements, _ := v.([]any)
		for i, element := range elements {
			if !yield(failure.Key{Index: i}, element) {
				return
			}
		}
		if object := w.Plans.Types.AsObject(v); object != nil {
			for _, entry := range object.Snapshot().Entries {
				if !yield(failure.Member(entry.Key), entry.Value) {
					return
				}
			}
		}
	}
}

// restoreSpelling is called under Go's rules when b[start:] holds what the options made
// of m. If they changed nothing, it puts the output's own spelling back.
func (w *Walker) restoreSpelling(b []byte, start int, m output.Marshaled, at *place) ([]byte, *failure.Failure) {
	if wire.View(b[start:]) == m.Text {
		return b, nil
	}
	// The text is parsed anew, since a replacer may have changed the first result. Against
	// an option that sets the order of keys, it is the text's order that counts.
	setsOrder := at.State.Allowlist() != nil || w.Rules.Has(rules.SortKeys)
	original, _, _ := parse.Text(m.Text, parse.Options{Types: w.Plans.Types, Numbers: parse.AllAsText, KeepOrder: setsOrder})
	end := len(b)
	both, ok := w.appendParsed(b, original, at.Depth, 2*end-start)
	if !ok || !bytes.Equal(both[start:end], both[end:]) {
		return b, nil
	}
	return w.Copy(both[:start], m, at.Depth)
}

// appendParsed writes a value that the parser made, with no option that would drop or
// move a part. It reports false if that fails, or once b is longer than maxLength.
func (w *Walker) appendParsed(b []byte, v any, depth, maxLength int) (_ []byte, ok bool) {
	separator, closer := byte('{'), byte('}')
	switch v := v.(type) {
	case nil:
		return append(b, "null"...), true
	case bool:
		return strconv.AppendBool(b, v), true
	case string:
		return w.Quoter.Append(b, v), true
	case json.Number:
		b, f := w.Number(b, v, false)
		return b, f == nil
	case []any:
		separator, closer = '[', ']'
	}
	for key, child := range w.parsedChildren(v) {
		if key.Index == failure.Named {
			b = w.StartMember(b, separator, key.Name, depth+1)
		} else {
			b = w.Indent.AppendLine(append(b, separator), depth+1)
		}
		b, ok = w.appendParsed(b, child, depth+1, maxLength)
		if !ok || len(b) > maxLength {
			return nil, false
		}
		separator = ','
	}
	if separator != ',' {
		return append(b, separator, closer), true
	}
	return append(w.Indent.AppendLine(b, depth), closer), true
}
