package emit

import (
	"io"
	"math"
	"sync"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Emitter is the state of one call.
//
// Emitters are pooled for their memory alone: Release clears every value. One that
// has failed may be in any state, so only its buffer is kept. One that a panic leaves
// behind is not reused.
type Emitter struct {
	// limit is the length of the buffer past which makeRoom must be called. A kernel
	// that grows the buffer leaves it too low, which costs only an early call.
	limit  int
	buffer []byte
	// setAside is the pooled buffer while the text is written straight into its result.
	setAside []byte
	rules    plan.Rules
	failed   bool
	// usedScratch is true if Release has more to clear than the Config.
	usedScratch bool
	// inOutput is true while the walk is inside the parsed output of a marshaler.
	inOutput  bool
	idleCalls uint8 // calls in a row that used little of the buffer
	quoter    *wire.Quoter
	plans     *plan.Cache
	config    *Config
	indent    wire.Indenter

	stream  io.Writer // if not nil, it takes the buffer whenever that is full
	flushed int       // how much the stream has taken
	// flushLocks is not zero while text in the buffer may yet be rewritten.
	flushLocks int
	maxLength  int // of the whole text

	hookCalls   int // tells whether user code may have changed a map
	directValue any // lends an address to a value that has none; see dynamic

	// Most calls need none of these, so each is made when it is first needed.
	watch   *cycleWatch
	maps    *mapScratch
	walk    *walker
	recoder *recoder
	scratch []byte
}

var (
	emitters = sync.Pool{New: func() any { return new(Emitter) }}
	rootKey  = failure.Member("")

	// noValue is not an error but the outcome for a value that has no JSON form.
	// Nothing was written, and the parent decides what that means.
	noValue = new(failure.Failure)
)

// Begin returns an Emitter for one call. The caller must release it.
func (c *Config) Begin() *Emitter {
	e := emitters.Get().(*Emitter)
	if e.config = c; e.plans != c.Plans || e.rules.Has(plan.Indent) {
		e.adoptPlans()
	}
	return e
}

func (e *Emitter) adoptPlans() {
	c := e.config
	e.plans, e.rules, e.quoter = c.Plans, c.Plans.Rules, c.Plans.Quoter
	if e.rules.Has(plan.Indent) {
		e.indent.Start(c.Prefix, c.Gap)
		e.usedScratch = true
	}
	if e.buffer == nil {
		e.buffer = make([]byte, 0, firstBufferSize)
	}
}

// SetIndent replaces the prefix and the gap of a Config that indents.
func (e *Emitter) SetIndent(prefix, gap string) {
	e.indent.Start(prefix, gap)
}

// Encode returns the JSON text of v, which is good until Release. A failure is
// returned with its path.
func (e *Emitter) Encode(v any) (text []byte, path string, f *failure.Failure) {
	e.limit, e.maxLength = cap(e.buffer)-slack, math.MaxInt
	// Most calls are given a pointer to a struct and no such options. They go straight to its program.
	if words := layout.WordsOf(&v); words.Data != nil && e.config.goesStraight && e.stream == nil {
		if program := e.plans.Values.PlanOf(v).PointeeProgram(); program != nil {
			n, f := e.run(0, program, words.Data, byPointer, 0)
			if f != nil {
				return nil, e.fail(f), f
			}
			e.buffer = e.buffer[:n]
			return e.buffer, "", nil
		}
	}
	return e.encodeAny(v)
}

func (e *Emitter) encodeAny(v any) (text []byte, path string, f *failure.Failure) {
	b, c := e.buffer[:0], e.config
	if c.MaxBytes != 0 || e.stream != nil {
		e.applyLimits(b)
	}
	switch {
	case c.Walks():
		b, f = e.walker().root(b, v)
	case c.Selection != nil:
		b, f = e.resolveAndWrite(b, &target{Value: e.plans.Values.ValueOf(v)}, c.Selection, &rootKey, 0)
	default:
		b, f = e.dynamic(b, v, &rootKey, 0)
	}
	if f == nil && (c.MaxBytes == 0 || len(b) <= c.MaxBytes-e.flushed) {
		e.buffer = b
		return b, "", nil
	}
	switch f {
	case nil:
		f = tooLarge()
	case noValue:
		f = undefinedRoot(v)
	}
	return nil, e.fail(f), f
}

// fail ends the encoding with f, and returns its path.
func (e *Emitter) fail(f *failure.Failure) (path string) {
	e.failed, e.usedScratch = true, true
	return e.finish(f)
}

// Write is Encode that sends the text to w, in pieces.
func (e *Emitter) Write(w io.Writer, v any) (path string, f *failure.Failure) {
	if limits := e.config.Abridge; limits == nil || limits.Bytes == 0 { // else the text is cut at the end
		e.stream, e.usedScratch = w, true
	}
	rest, path, f := e.Encode(v)
	if f != nil {
		return path, f
	}
	return "", writeAll(w, rest)
}

func undefinedRoot(v any) *failure.Failure {
	return &failure.Failure{Cause: failure.ErrUndefined, Bare: failure.Unsupported(v, "undefined").Cause}
}

// finish makes f ready for the user, and returns its path.
func (e *Emitter) finish(f *failure.Failure) (path string) {
	if path = f.Finish(); e.config.hidesSecrets() {
		f.HideValue()
	}
	return path
}

// Release ends the call.
func (e *Emitter) Release() {
	if e.config = nil; e.usedScratch {
		e.clearScratch()
	}
	if cap(e.buffer) > smallBufferSize {
		e.dropIdleBuffer()
	}
	emitters.Put(e)
}

func (e *Emitter) clearScratch() {
	if e.failed {
		*e = Emitter{buffer: e.buffer[:0], idleCalls: e.idleCalls}
		return
	}
	e.usedScratch, e.stream, e.flushed = false, nil, 0
	e.indent.Stop()
	if e.maps != nil && e.maps.mapsMet > 0 {
		e.maps.forget()
	}
	if e.walk != nil && e.walk.Emitter != nil {
		e.walk.forget()
	}
	if e.watch != nil {
		e.watch.forget()
	}
}

// emptyScratch returns a small buffer for text that is used at once.
func (e *Emitter) emptyScratch() []byte {
	if e.scratch == nil {
		e.scratch = make([]byte, 0, 512)
	}
	return e.scratch
}
