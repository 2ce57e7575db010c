package slogjson

import (
	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// AbridgeEach shortens the value of each attribute, inside groups too, as [ecmajson.Abridge] would if
// that value were the root. It drops no attribute, so a long value cannot push out the error that
// follows it. The message is shortened as a value is. The time, the level and the source are not.
//
// If Abridge is given too, a value is kept within the limits of both, and Abridge's limit on Bytes then
// cuts the line. AbridgeEach is only for [NewHandler]: in any other Config it makes every call fail.
func AbridgeEach(limits ecmajson.Limits) ecmajson.Option {
	return optionOf[ecmajson.Option](func(o *setup.Options) []ecmajson.Option {
		o.AbridgeEach = (*setup.Limits)(&limits)
		return nil
	})
}

// optionOf returns an option that gives fn the internal options of its Config, and then applies
// what fn returns. It is generic because the argument of an Option has a type that cannot be named here.
func optionOf[Option ~func(Settings), Settings any](fn func(*setup.Options) []Option) Option {
	return func(s Settings) {
		for _, option := range fn(setup.OptionsOf(s)) {
			option(s)
		}
	}
}
