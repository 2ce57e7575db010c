package slogjson

import (
	"errors"
	"log/slog"
	"reflect"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// This file has the strings that stand for attributes that cannot be written.

const errorPrefix, panicPrefix = "!ERROR:", "!PANIC: "

// A failedText is such a string. No hook for strings matches it.
type failedText string

// describe returns the string for a value that has the given fault.
func describe(fault *engine.Fault, value slog.Value) failedText {
	v := reflect.ValueOf(value.Any())
	switch {
	case fault.Cause == errYear:
		return failedText(errorPrefix + errYear.Error())
	case fault.Cause != nil:
		return failedText(errorPrefix + fault.Text)
	case v.Kind() == reflect.Pointer && v.IsNil():
		return "<nil>"
	}
	return failedText(panicPrefix + fault.Text)
}

// sparingFailedTexts keeps any replacer of o from seeing a failedText, on which it may fail again.
func sparingFailedTexts(o setup.Options) setup.Options {
	replacer := o.Replacer
	if replacer != nil {
		o.Replacer = func(holder any, key string, value any) (any, error) {
			_, hasFailed := value.(failedText)
			if hasFailed {
				return value, nil
			}
			return replacer(holder, key, value)
		}
	}
	return o
}

// An unwritableYear stands for a time that RFC 3339 cannot express, and fails in the words of slog.
type unwritableYear struct{}

var errYear = errors.New("time.Time year outside of range [0,9999]")

func (unwritableYear) ToJSON(string) (any, error) {
	return nil, errYear
}
