package engine

import (
	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
)

// These methods are for a caller whose root is no Go value, such as a log record. It writes the
// members of that root one by one, under options whose route is at most setup.Compiled.

// Emitter returns what writes the text.
func (c *Call) Emitter() *emit.Emitter {
	return &c.emitter
}

// IsUndefined runs the hooks of a value that Abridge cuts, and writes nothing.
func (c *Call) IsUndefined(b []byte, t emit.Target, at emit.Place) bool {
	return c.walker.IsUndefined(b, t, at)
}

// Resume lets the call go on after a member has failed with f, which it makes ready for the user,
// or has panicked, and f is nil. The text before that member is still good.
func (c *Call) Resume(f *failure.Failure) {
	if f != nil {
		c.fail(f)
	}
	options := c.emitter.Options
	c.reset()
	c.emitter.Options = options
	c.emitter.SetUp()
	c.emitter.ForgetLimit()
}
