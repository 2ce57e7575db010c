//go:build !(go1.28 || (go1.27 && goexperiment.jsonv2))

package marshalto

// This toolchain does not know MarshalJSONTo, so nothing here is ever called.

// Options are those that a method finds in its Encoder.
type Options struct{}

// Options returns the options of encoding/json with the changes in v.
func (V1) Options() *Options { return nil }

// A Caller calls methods, one at a time.
type Caller struct {
	Site  Site
	Level int
}

// NewCaller returns a Caller.
func NewCaller[T any](*T) *Caller { return new(Caller) }

// Append declines.
func (*Caller) Append(out *Outcome, _ any, _ *Options) {
	out.Start = len(out.Text)
}

// Call declines.
func (*Caller) Call(any, *Options, Site) Outcome { return Outcome{} }

// Forget does nothing.
func (*Caller) Forget() {}

// An Error is the failure of a method.
type Error struct{}

// At returns nil.
func (*Error) At(Position) error { return nil }

// HasPositions returns false.
func (*Error) HasPositions() bool { return false }
