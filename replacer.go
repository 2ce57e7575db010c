package ecmajson

import (
	"strings"
	"time"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A walker follows ECMA-262 step by step, over the same plans as the compiled
// path. It serves the options that look at every value: Replacer, Allowlist,
// Decycle and Canonical.
type walker struct {
	*emitter
	ancestors   ancestry
	properties  []property // of the open objects
	written     references
	shapeValues [maxShapeSize]any // scratch
}

func (e *emitter) walker() *walker {
	e.walk.emitter = e
	return &e.walk
}

func (e *emitter) walkRoot(b []byte, root any) ([]byte, *failure) {
	w := e.walker()
	var holder any
	if e.settings.replacer != nil {
		holder = new(Object).Set("", root)
	}
	return w.property(b, holder, &rootKey, &target{ref: e.plans.values.refOf(root), box: root}, 0)
}

func (w *walker) forget() {
	w.emitter, w.written, w.ancestors.far = nil, references{}, nil
	if cap(w.properties) > smallListSize {
		w.properties = nil
	}
}

// property is SerializeJSONProperty: ToJSON or a conversion, then the replacer,
// then the writing.
func (w *walker) property(b []byte, holder any, at *key, t *target, depth int) ([]byte, *failure) {
	if f := w.resolve(t, at); f != nil {
		return nil, f
	}
	if w.settings.replacer == nil {
		return w.write(b, t, nil, at, depth)
	}
	if t.plan.kind.isConverted() {
		return w.converted(b, t, at, depth, func(value any) (any, *failure) { return w.replace(holder, at, value) })
	}
	value, declared := t.declared()
	result, f := w.replace(holder, at, value)
	if f != nil {
		return nil, f
	}
	switch result.(type) {
	case nil, string, float64, bool, int: // nothing in these is for the walker
		if !w.rules.has(asCanonical) && !declared.site.quoted {
			return w.dynamic(b, result, at, depth)
		}
	}
	if f := w.takeResult(t, result, value, declared); f != nil {
		return nil, f
	}
	return w.write(b, t, result, at, depth)
}

func (w *walker) replace(holder any, at *key, value any) (any, *failure) {
	w.hookCalls++
	result, err := w.settings.replacer(holder, at.String(), value)
	if err != nil {
		return nil, fail(err)
	}
	return result, nil
}

// takeResult makes t the replacer's result. One of the given value's own type
// keeps its plan, and so its addressability and its quotes.
func (w *walker) takeResult(t *target, result, given any, declared *plan) *failure {
	// A struct or an array stands for an object of JavaScript's, which has an
	// identity: the original is written, and gets the calls of pointer methods.
	isOriginal := t.box != nil || t.plan.kind == kindStruct || t.plan.kind == kindArray || t.plan.kind == kindObject
	switch words := *wordsOf(&result); {
	case words == *wordsOf(&given) && isOriginal:
		return nil
	case result == nil || words.typ != declared.typeWord:
		*t = target{ref: w.plans.values.refOf(result)}
	case declared.site.addressable: // memory behind an interface must not be written
		*t = target{ref: ref{declared, duplicate(declared.typ, declared.contentOf(result))}}
	default:
		*t = target{ref: ref{declared, declared.contentOf(result)}}
	}
	return w.resolve(t, nil)
}

// write writes a resolved value, which is the holder of its children.
func (w *walker) write(b []byte, t *target, holder any, at *key, depth int) ([]byte, *failure) {
	switch kind := t.plan.kind; {
	case kind == kindJSON && (w.settings.hooked() || w.rules.has(asCanonical)):
		return w.converted(b, t, at, depth, nil)
	case kind.isLeaf():
		return w.leaf(b, t.ref, depth)
	}
	return w.container(b, t, holder, at, depth)
}

// converted writes a time or a marshaler by way of its JSON value, so that the
// hooks reach it. replace, if not nil, is applied to that value.
func (w *walker) converted(b []byte, t *target, at *key, depth int, replace func(any) (any, *failure)) ([]byte, *failure) {
	value, out, f := w.convert(t.ref, depth)
	if f == nil && replace != nil {
		value, f = replace(value)
	}
	if f == nil {
		*t = target{ref: w.plans.values.refOf(value)}
		f = w.resolve(t, nil)
	}
	if f != nil {
		return nil, f
	}
	if out.method == nil || w.rules.has(asJavaScript|asCanonical) {
		return w.write(b, t, value, at, depth)
	}
	start, outer := len(b), w.quoter
	w.pins, w.quoter = w.pins+1, w.plans.outputQuoter
	if b, f = w.write(b, t, value, at, depth); f == nil {
		b, f = w.restoreSpelling(b, start, out, depth)
	}
	w.pins, w.quoter = w.pins-1, outer
	return b, f
}

// convert returns the JSON value of a time or a marshaler, and the output of
// MarshalJSON if that is where it came from.
func (e *emitter) convert(v ref, depth int) (value any, out output, f *failure) {
	var text []byte
	switch v.plan.kind {
	case kindText:
		s, f := e.callText(v)
		return strings.Clone(s), out, f
	case kindJSON:
		if text, f = callJSON(v); f == nil {
			out = output{string(text), &v.plan.method}
			value, f = e.parseOutput(out, depth)
		}
		return value, out, f
	case kindTime:
		text, f = appendTime(e.emptyScratch(), v)
	default:
		text = appendDate(e.emptyScratch(), *(*time.Time)(v.ptr), e.settings.dates)
	}
	if f != nil || wire.View(text) == "null" {
		return nil, out, f
	}
	return string(text[1 : len(text)-1]), out, nil
}
