package walk

import (
	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// FallBack implements emit.Walk.
func (w *Walker) FallBack(b []byte, f *failure.Failure, t emit.Target, at emit.Place) ([]byte, *failure.Failure) {
	w.begin()
	return w.fallBack(b, f, &t, &place{Place: at})
}

// fallBack asks the Fallback, if there is one, about the value t that failed with f. It
// writes the answer after b, which ends where the value was to start.
func (w *Walker) fallBack(b []byte, f *failure.Failure, t *emit.Target, at *place) ([]byte, *failure.Failure) {
	result, f := w.askFallback(f)
	if f != nil {
		return nil, f
	}
	w.ForgetLimit()
	w.forgetAtomicFrom(len(b))
	w.inFallback = true
	b, f = w.writeResult(b, t, result, at)
	w.inFallback = at.Depth == 0 // so that an answer of Undefined at the root is not asked about
	if f == nil || f == output.NoValue {
		return b, f
	}
	f.Final = true
	return nil, f
}

// askFallback returns what is to stand for the value that failed with f, or else the
// failure that remains. The Trail leads to that value.
func (w *Walker) askFallback(f *failure.Failure) (any, *failure.Failure) {
	switch {
	case !w.Recovers() || f.Final || f.Origin >= failure.InOption || w.inFallback:
		return nil, f
	case w.inMarshaled: // The Fallback is asked once, about the marshaler's whole text.
		return nil, f
	}
	whole := f.Clone()
	path := w.Trail.Finish(whole)
	if w.Options.HidesSecrets() {
		whole.HideValue()
	}
	w.Entries.NoteHook()
	result, err := w.Options.Fallback(path, whole.Cause)
	switch {
	case err == nil:
		return result, nil
	case err != setup.ErrDeclined:
		f = &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	f.Final = true
	return nil, f
}
