package ecmajson

import (
	"errors"
	"slices"

	"github.com/ecmajson/ecmajson/internal/bridge"
	"github.com/ecmajson/ecmajson/internal/rules"
)

func init() {
	bridge.ForLog = func(shape any) bridge.Log {
		var unfit error
		c := Std(slices.Concat(
			[]Option{EscapeHTML(false)},
			shape.([]Option),
			[]Option{func(s *settings) { unfit = s.dropUnfitForLog() }},
		)...)
		if c.invalid != nil {
			return bridge.Log{Err: c.invalid}
		}
		return bridge.Log{Options: &c.setup, Err: unfit}
	}
}

// dropUnfitForLog takes back the options that cannot serve a log, and says why. None of them hides anything.
func (s *settings) dropUnfitForLog() error {
	var reasons []error
	if s.rules.Has(rules.Indent) {
		indentation("", "")(s)
		reasons = append(reasons, errors.New("indentation is ignored, because a record takes one line"))
	}
	if s.canonical {
		s.canonical = false
		reasons = append(reasons, errors.New("the option Canonical is ignored, because a record may repeat a key"))
	}
	if s.setup.MaxBytes > 0 {
		s.setup.MaxBytes = 0
		reasons = append(reasons, errors.New("the option MaxBytes is ignored, because it would lose the record; use Abridge"))
	}
	return errors.Join(reasons...)
}
