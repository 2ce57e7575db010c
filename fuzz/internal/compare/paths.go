package compare

import (
	"fmt"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// Paths checks that Pick, Omit and Mask with drawn paths equal a [Filter] over the parsed
// plain output. It returns an error that describes the first difference. v holds no Undefined.
func Paths(s *draw.Source, v any) error {
	if Standard(v).Failed() {
		return nil // It may hold a func, which JavaScript's rules take as undefined.
	}
	for _, goRules := range []bool{false, true} {
		rules := ecmajson.JS
		if goRules {
			rules = ecmajson.Std
		}
		whole := observeCause(rules(), v)
		if whole.Failed() {
			continue
		}
		parsed, err := ParseExactly(whole.Text)
		if err != nil {
			return err
		}
		filter := DrawFilter(s, parsed)
		left, _ := filter.apply(parsed, nil)
		want := observeCause(ecmajson.JS(), left)
		for _, hook := range []ecmajson.Option{nil, Identity} {
			got := observeCause(rules(append(filter.Options(), hook)...), v)
			if reread, err := ParseExactly(got.Text); goRules && err == nil { // They spell and order in their own way.
				got = observeCause(ecmajson.JS(), reread)
			}
			if got != want {
				return fmt.Errorf("with Go rules: %t, a replacer: %t, and %v\nall:  %s\nwant: %v\ngot:  %v", goRules, hook != nil, filter, whole.Text, want, got)
			}
		}
	}
	return nil
}

// ParseExactly is Parse that keeps the spelling of every number.
func ParseExactly(text string) (any, error) {
	return ecmajson.Parse(text, ecmajson.Reviver(func(_ any, _ string, value any, source string) (any, error) {
		if _, isNumber := value.(float64); isNumber {
			return ecmajson.RawJSON(source)
		}
		return value, nil
	}))
}

// DrawFilter draws paths that mostly lead somewhere in sample, a result of Parse.
func DrawFilter(s *draw.Source, sample any) (f Filter) {
	patterns := func(count int) (drawn []pattern) {
		for range count {
			drawn = append(drawn, drawPattern(s, sample))
		}
		return drawn
	}
	for range draw.Pick(s, 0, 0, 0, 1, 1, 2) {
		f.picks = append(f.picks, patterns(s.Below(6)))
	}
	f.omits, f.masks = patterns(draw.Pick(s, 0, 0, 1, 2)), patterns(draw.Pick(s, 1, 0, 2, 3))
	f.loose = s.OneIn(3)
	return f
}

func drawPattern(s *draw.Source, v any) (p pattern) {
	for len(p) == 0 || p[len(p)-1].wildcard == "**" || len(p) < 5 && s.Below(4) > 0 {
		key, isContainer := draw.Pick(s, s.CommonKey(), s.FieldName(), "k"), false
		switch parent := v.(type) {
		case []any:
			if len(parent) > 0 {
				v, key = draw.Pick(s, parent...), ""
				if !s.OneIn(4) {
					continue
				}
			}
		case *ecmajson.Object:
			var keys []string
			for key := range parent.All() {
				keys = append(keys, key)
			}
			if len(keys) > 0 {
				key = draw.Pick(s, keys...)
				v, _ = parent.Get(key)
			}
		}
		switch v.(type) {
		case []any, *ecmajson.Object:
			isContainer = true
		}
		switch {
		case s.OneIn(6):
			p = append(p, segment{wildcard: "**"})
			continue
		case key == "" || len(key) > 80 || s.OneIn(8):
			p = append(p, segment{wildcard: "*"})
		default:
			p = append(p, drawSegment(s, key))
		}
		if !isContainer && !s.OneIn(8) {
			break
		}
	}
	return p
}
