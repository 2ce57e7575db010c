package slogjson

import (
	"encoding/json"
	"log/slog"
	"reflect"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A format is what a handler has learned from its options.
type format struct {
	*engine.Format       // nil if one is meaningless
	err            error // about that option, or those that are ignored
	methodGuard
	// isPlain has a bit for each slog.Kind that is written as if there were no options.
	isPlain uint
	// keepsHead is true if no option touches the time or the level, or does more to the message than shorten it.
	keepsHead bool
	// encodesEarly is true if no option needs the Go values of a whole line, so that their text will do.
	encodesEarly bool
}

func newFormat(shape []ecmajson.Option) *format {
	f := new(format)
	f.options, f.err = setup.ForLog(shape)
	if f.options == nil {
		return f
	}
	f.Format = engine.NewFormat(sparingFailedTexts(*f.options))
	for _, sample := range []any{"", false, 0.0, int64(0), uint64(0), time.Duration(0), time.Time{}} {
		if f.IsPlain(sample) {
			f.isPlain |= 1 << slog.AnyValue(sample).Kind()
		}
	}
	f.keepsHead = f.KeepsFirst(slog.TimeKey, slog.LevelKey, slog.MessageKey) && f.IsPlain(time.Time{}) && f.IsPlain("")
	hooksText := f.HasHookFor(ecmajson.Raw{}, nil) || f.HasHookFor(new(ecmajson.Object), nil)
	f.encodesEarly = f.options.Replacer == nil && !f.options.Decycle && !hooksText
	return f
}

// forReport returns the format for a line that stands in for a record. It keeps only the options
// on which a reader of the log may rely, and which cannot fail.
func (f *format) forReport() *format {
	if f.options == nil {
		return newFormat(nil)
	}
	return newFormat([]ecmajson.Option{ecmajson.Abridge(ecmajson.Limits{Bytes: f.options.CutLength()}), ecmajson.EscapeNonASCII(f.EscapesNonASCII())})
}

// valueOf returns what the encoder gets for a value that is no group.
func (f *format) valueOf(value slog.Value) any {
	switch v := value.Any().(type) {
	case time.Time:
		return f.timeOf(v)
	case json.Marshaler:
		return v
	case error:
		if f.HasHookFor(v, reflect.TypeFor[nestedError]()) { // the hook may be there to hide that text
			return v
		}
		standIn := f.standInsFor(v).forError
		if standIn != nil {
			return standIn
		}
		return engine.ErrorText{Err: v}
	default:
		return v
	}
}

// timeOf follows slog where that differs from the time's own MarshalJSON.
func (f *format) timeOf(t time.Time) any {
	var room wire.Room
	switch {
	case wire.PutTime(&room, t) > 0, f.FormatsTimes():
		return t
	case t.Year() < 0 || t.Year() > 9999:
		return unwritableYear{}
	}
	return t.Format(time.RFC3339Nano) // its zone is a day or more from UTC
}
