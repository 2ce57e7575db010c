package slogjson

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
)

// This file has the strings that stand for attributes that cannot be written.

const errorPrefix, panicPrefix = "!ERROR:", "!PANIC: "

// An unwritableYear stands for a time that RFC 3339 cannot express, and fails in the words of slog.
type unwritableYear struct{}

var errYear = errors.New("time.Time year outside of range [0,9999]")

func (unwritableYear) ToJSON(string) (any, error) {
	return nil, errYear
}

// describeFailure returns the text for a failure that has been finished.
func (f *format) describeFailure(fault *failure.Failure) failedText {
	if fault.Cause == errYear {
		return failedText(errorPrefix + errYear.Error())
	}
	err := dialect.Unwrapped(cmp.Or(fault.Bare, fault.Cause))
	if !f.hides {
		return failedText(errorPrefix + fmt.Sprint(err))
	}
	// The user's code sees a value whole, so its errors may quote any part of it.
	switch err := err.(type) {
	case *json.UnsupportedTypeError, *json.UnsupportedValueError:
		if fault.Origin == failure.InValue {
			return failedText(errorPrefix + err.Error())
		}
	case *json.MarshalerError:
		if fault.Origin != failure.InOption {
			return failedText(fmt.Sprintf("%scannot encode %v: %s", errorPrefix, err.Type, withheld(err.Err)))
		}
	}
	if fault.Cause == failure.ErrTooDeep {
		return failedText(errorPrefix + fault.Cause.Error())
	}
	return failedText(errorPrefix + withheld(err))
}

// describePanic returns the text for a panic that arose while the value of it was written.
func (f *format) describePanic(it *item, recovered any) failedText {
	switch v := reflect.ValueOf(it.value.Any()); {
	case v.Kind() == reflect.Pointer && v.IsNil():
		return "<nil>"
	case f.hides:
		return failedText(panicPrefix + withheld(recovered))
	}
	return failedText(panicPrefix + fmt.Sprint(recovered))
}

func withheld(v any) string {
	return fmt.Sprintf("%T (its text could show a hidden value)", v)
}
