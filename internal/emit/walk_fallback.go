package emit

import (
	"slices"

	"github.com/ecmajson/ecmajson/internal/failure"
)

// An openContainer is an array or an object that the walk is inside of. A Fallback gets
// the whole path of a failure before the calls unwind, so the walk keeps these for it.
type openContainer struct {
	key failure.Key // in its own parent
	id  failure.Identity
}

// fallBack asks the Fallback, if there is one, about the value t that failed with f. It
// writes the answer after b, which ends where the value was to start.
func (w *walker) fallBack(b []byte, f *failure.Failure, t *target, at *position) ([]byte, *failure.Failure) {
	result, f := w.askFallback(f, at.key)
	if f != nil {
		return nil, f
	}
	w.limit = unknownLimit // the buffer may have grown after b
	for len(w.atomic) > 0 && w.atomic[len(w.atomic)-1] >= len(b) {
		w.atomic = w.atomic[:len(w.atomic)-1]
	}
	w.inFallback = true
	b, f = w.writeResult(b, t, result, at)
	// At the root the flag stays set, so that an answer of Undefined is not asked about.
	if w.inFallback = at.depth == 0; f == nil || f == noValue {
		return b, f
	}
	f.Final = true
	return nil, f
}

// askFallback returns what is to stand for the value that failed with f, or else the
// failure that remains.
func (w *walker) askFallback(f *failure.Failure, key failure.Key) (any, *failure.Failure) {
	switch {
	case w.config.Fallback == nil || f.Final || f.Origin >= failure.InOption || w.inFallback:
		return nil, f
	case w.inOutput: // the whole output fails, and its own position asks
		return nil, f
	}
	whole := w.atRoot(f.Clone(), key)
	w.hookCalls++
	result, err := w.config.Fallback(w.finish(whole), whole.Cause)
	switch {
	case err == nil:
		return result, nil
	case err != ErrDeclined:
		f = &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	f.Final = true
	return nil, f
}

// atRoot takes f up through the open containers, as the calls would if they unwound.
func (w *walker) atRoot(f *failure.Failure, key failure.Key) *failure.Failure {
	for _, container := range slices.Backward(w.open) {
		f.Under(key).Inside(container.id)
		key = container.key
	}
	return f
}
