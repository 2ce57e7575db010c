// Package bridge lets package slogjson see what a list of public options means, which the root
// package does not export.
package bridge

import "github.com/ecmajson/ecmajson/internal/setup"

// ForLog is set by the root package, and shape is a slice of its Options.
var ForLog func(shape any) Log

// A Log holds Go's rules, without the escapes for HTML, and those options that can serve a log.
type Log struct {
	// Options is nil if an option is meaningless.
	Options *setup.Options
	// Err names that option, or else each one that was left out.
	Err error
}
