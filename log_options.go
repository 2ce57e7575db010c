package ecmajson

import (
	"errors"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
)

func init() {
	setup.OptionsOf = func(s any) *setup.Options { return &s.(*settings).setup }
	setup.ForLog = func(shape any) (*setup.Options, error) {
		var unfit error
		c := Std(slices.Concat(
			[]Option{EscapeHTML(false)},
			shape.([]Option),
			[]Option{func(s *settings) { unfit = s.fitForLog() }},
		)...)
		if c.invalid != nil {
			return nil, c.invalid
		}
		return &c.setup, unfit
	}
}

// fitForLog takes back the options that cannot serve a log, and says why. None of them hides anything.
func (s *settings) fitForLog() error {
	s.setup.IsForLog = true
	if s.setup.AbridgeEach != nil && s.setup.Abridge == nil { // so that the plans can be cut short
		s.setup.Abridge = new(setup.Limits)
	}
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

func (s *settings) checkAbridgeEach() error {
	if s.setup.AbridgeEach == nil {
		return nil
	}
	if !s.setup.IsForLog {
		return errors.New("the option AbridgeEach is only for slogjson.NewHandler; use Abridge")
	}
	asAbridge := *s
	asAbridge.setup.Abridge = s.setup.AbridgeEach
	err := asAbridge.checkLimits()
	if err != nil {
		return errors.New(strings.Replace(err.Error(), "Abridge", "AbridgeEach", 1))
	}
	return nil
}
