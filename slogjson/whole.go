package slogjson

import (
	"errors"
	"log/slog"
	"sort"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/ordered"
)

// This file is the general rule: the items become one object, and the encoder writes that.

// objectOf returns the members up to the end of their group, and the items after that.
func objectOf(items []item, valueOf func(*item) any) (_ *ecmajson.Object, rest []item) {
	var members []ordered.Entry
	for len(items) > 0 {
		it := &items[0]
		if items = items[1:]; it.kind == groupEnd {
			break
		}
		member := ordered.Entry{Key: it.key}
		if it.kind == groupStart {
			member.Value, items = objectOf(items, valueOf)
		} else {
			member.Value = valueOf(it)
		}
		members = append(members, member)
	}
	return (*ecmajson.Object)(ordered.Listing(members)), items
}

// whole returns the text of a line, and changes the items that fail. It returns an error if none of
// them is to blame, as when a replacer refuses the root.
func (f *format) whole(items []item) ([]byte, error) {
	for {
		text, fault := f.attempt(items)
		if fault == "" {
			return text, nil
		}
		// A panic has no path, and keys may repeat. So the culprit is found as the end of the
		// shortest start of the line that fails.
		culprit := sort.Search(len(items), func(last int) bool {
			_, found := f.attempt(items[:last+1])
			if found != "" {
				fault = found
			}
			return found != ""
		})
		if culprit == len(items) || !canFail(&items[culprit]) {
			return nil, errors.New(strings.TrimPrefix(string(fault), errorPrefix))
		}
		items[culprit].value, items[culprit].kind = slog.AnyValue(fault), slog.KindAny
	}
}

func canFail(it *item) bool {
	_, hasFailed := it.value.Any().(failedText)
	return !hasFailed && it.kind != groupStart && it.kind != groupEnd
}

// attempt returns the text of the items, or else what stands for the last of them if that is to blame.
func (f *format) attempt(items []item) (text []byte, fault failedText) {
	defer func() {
		if recovered := recover(); recovered != nil {
			last := new(item)
			if len(items) > 0 {
				last = &items[len(items)-1]
			}
			fault = f.describePanic(last, recovered)
		}
	}()
	root, _ := objectOf(items, f.valueOf)
	call := engine.Begin(f.options)
	text, _, failed := call.Marshal(root)
	call.Release()
	if failed != nil {
		return nil, f.describeFailure(failed)
	}
	return text, ""
}
