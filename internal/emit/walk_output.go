package emit

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the walk's part for times and marshalers. They are turned into the
// values that their JSON stands for, so that the options reach inside them.

// converted writes a time or a marshaler. With replace, the replacer is yet to see it.
func (w *walker) converted(b []byte, t *target, at *position, replace bool) ([]byte, *failure.Failure) {
	if t.Plan.Kind == plan.Marshaler {
		out, f := callMarshalJSON(t.Value)
		if f != nil {
			return nil, f
		}
		return w.parseAndWrite(b, t, out, at, replace)
	}
	value, f := w.convertLeaf(t.Value)
	if f != nil {
		return nil, f
	}
	return w.writeConverted(b, t, value, at, replace)
}

// output writes the output of a marshaler that no replacer is to see.
func (w *walker) output(b []byte, out output, at *position) ([]byte, *failure.Failure) {
	return w.parseAndWrite(b, new(target), out, at, false)
}

func (w *walker) parseAndWrite(b []byte, t *target, out output, at *position, replace bool) ([]byte, *failure.Failure) {
	out.text = w.ownText(out.text)
	value, repeats, f := w.parseOutput(b, out, at.depth)
	if f != nil {
		return nil, f
	}
	keepsSpelling := !w.rules.Has(plan.JavaScript | plan.Canonical)
	if keepsSpelling && repeats != nil {
		// Only the last copy of a repeated key is written where an option reaches it.
		// Otherwise a secret under the first copy would never meet that option.
		keepsSpelling = w.config.Replacer == nil && !w.cutsInside(out.text, at.depth) && !w.reachesRepeat(value, repeats, at.state)
	}
	// The text may yet be replaced, by its own spelling or by the result of a Fallback.
	if keepsSpelling || w.config.Fallback != nil {
		w.flushLocks++
		defer func() { w.flushLocks-- }()
	}
	start, outer, known := len(b), w.quoter, w.references.count()
	w.quoter = w.plans.OutputQuoter
	if b, f = w.writeConverted(b, t, value, at, replace); f == nil && keepsSpelling {
		b, f = w.restoreSpelling(b, start, out, at)
	}
	if w.quoter = outer; f != nil { // a Fallback may go on, but no $ref may point into what failed
		w.references.forgetSince(known)
	}
	return b, f
}

// ownText copies the text of a marshaler, since parsed strings share its memory.
func (w *walker) ownText(text string) string {
	if w.config.Abridge != nil { // its result is always valid UTF-8
		return wire.View(parse.AppendRepaired(nil, text))
	}
	return strings.Clone(text)
}

func (w *walker) writeConverted(b []byte, t *target, value any, at *position, replace bool) ([]byte, *failure.Failure) {
	result, outer, wasParsed, outerValues := value, w.inOutput, w.inParsed, w.parsed
	var values parsedValues
	if w.config.Hooks != nil && w.config.Replacer != nil {
		values = w.noteParsed(nil, value)
	}
	var f *failure.Failure
	if replace {
		if result, f = w.replace(at, value); f != nil {
			return nil, f
		}
	}
	w.inOutput = outer || reflect.TypeOf(result) == reflect.TypeOf(value)
	w.inParsed, w.parsed = w.config.Hooks != nil && w.isSameParsed(result, value), values
	b, f = w.writeResult(b, t, result, at)
	w.inOutput, w.inParsed, w.parsed = outer, wasParsed, outerValues
	return b, f
}

// parseOutput reads out, which was to follow b. No number that the rules would keep
// is rounded.
func (e *Emitter) parseOutput(b []byte, out output, depth int) (any, parse.Repeats, *failure.Failure) {
	canonical := e.rules.Has(plan.Canonical)
	options := parse.Options{Types: e.plans.Types, Numbers: parse.AllAsText, Depth: depth}
	if e.rules.Has(plan.JavaScript) {
		options.Numbers = parse.BigIntegersAsText
	}
	// Invalid UTF-8 that a path hides is no error, so it is left for the walk to meet.
	options.KeepInvalid = canonical && e.config.HasPaths
	value, repeats, err := parse.Text(out.text, options)
	switch {
	case err != nil:
		return nil, nil, e.refuseOutput(b, out, err.IsTooDeep())
	case canonical && !options.KeepInvalid && !utf8.ValidString(out.text):
		return nil, nil, invalidOutput(out.text)
	case canonical && repeats != nil:
		return nil, nil, e.refuseRepeat(value, repeats)
	}
	return value, repeats, nil
}

func invalidOutput(text string) *failure.Failure {
	return failure.Unsupported(json.RawMessage(text), "invalid UTF-8 in the output of MarshalJSON has no canonical form")
}

// refuseRepeat returns the failure for the first object within v that repeats a key.
// Its path is left out where it may lead into something hidden.
func (e *Emitter) refuseRepeat(v any, repeats parse.Repeats) *failure.Failure {
	if key, repeated := repeats[e.plans.Types.AsObject(v)]; repeated {
		return e.repeatedName(key, "canonical form does not allow a key to be repeated")
	}
	for key, child := range e.parsedChildren(v) {
		if f := e.refuseRepeat(child, repeats); f != nil && e.config.hidesSecrets() {
			return f
		} else if f != nil {
			return f.Under(key)
		}
	}
	return nil
}

// reachesRepeat reports whether SortKeys or the state applies to an object within v
// that repeats a key.
func (e *Emitter) reachesRepeat(v any, repeats parse.Repeats, state *selection.State) bool {
	if state == nil {
		return e.rules.Has(plan.SortKeys)
	}
	if _, repeated := repeats[e.plans.Types.AsObject(v)]; repeated {
		return true
	}
	for key, child := range e.parsedChildren(v) {
		_, inner := state.Element()
		if key.Index == failure.Named {
			_, inner = state.Member(key.Name)
		}
		if e.reachesRepeat(child, repeats, inner) {
			return true
		}
	}
	return false
}

// parsedChildren yields the members or the elements of a value that the parser made.
func (e *Emitter) parsedChildren(v any) func(yield func(failure.Key, any) bool) {
	return func(yield func(failure.Key, any) bool) {
		elements, _ := v.([]any)
		for i, element := range elements {
			if !yield(failure.Key{Index: i}, element) {
				return
			}
		}
		if object := e.plans.Types.AsObject(v); object != nil {
			for _, entry := range object.Snapshot().Entries {
				if !yield(failure.Member(entry.Key), entry.Value) {
					return
				}
			}
		}
	}
}

// restoreSpelling is called under Go's rules when b[start:] holds what the options made
// of out. If they changed nothing, it puts the output's own spelling back.
func (w *walker) restoreSpelling(b []byte, start int, out output, at *position) ([]byte, *failure.Failure) {
	// The text is parsed anew, since a replacer may have changed the first result. Against
	// an option that sets the order of keys, it is the text's order that counts.
	setsOrder := at.state.Allowlist() != nil || w.rules.Has(plan.SortKeys)
	original, _, _ := parse.Text(out.text, parse.Options{Types: w.plans.Types, Numbers: parse.AllAsText, KeepOrder: setsOrder})
	end := len(b)
	both, ok := w.appendParsed(b, original, at.depth, 2*end-start)
	if !ok || !bytes.Equal(both[start:end], both[end:]) {
		return b, nil
	}
	return w.copyOutput(both[:start], out, at.depth)
}

// appendParsed writes a value that the parser made, with no option that would drop or
// move a part. It reports false if that fails, or once b is longer than maxLength.
func (w *walker) appendParsed(b []byte, v any, depth, maxLength int) (_ []byte, ok bool) {
	separator, closer := byte('{'), byte('}')
	switch v := v.(type) {
	case nil:
		return append(b, "null"...), true
	case bool:
		return strconv.AppendBool(b, v), true
	case string:
		return w.quoter.Append(b, v), true
	case json.Number:
		b, f := w.number(b, v, false)
		return b, f == nil
	case []any:
		separator, closer = '[', ']'
	}
	for key, child := range w.parsedChildren(v) {
		if key.Index == failure.Named {
			b = w.startMember(b, separator, key.Name, depth+1)
		} else {
			b = w.indent.AppendLine(append(b, separator), depth+1)
		}
		if b, ok = w.appendParsed(b, child, depth+1, maxLength); !ok || len(b) > maxLength {
			return nil, false
		}
		separator = ','
	}
	if separator != ',' {
		return append(b, separator, closer), true
	}
	return append(w.indent.AppendLine(b, depth), closer), true
}
