//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"math"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/v2compat"
)

// MarshalEncode writes the JSON encoding of in to out, as [encoding/json/v2.MarshalEncode] does.
//
// It is faster than that function if it gets no options, and out is the Encoder that a call of this
// module has given to a method. Otherwise it calls that function.
func MarshalEncode(out *jsontext.Encoder, in any, opts ...Options) error {
	caller := marshalto.CallerOf(out)
	if caller == nil || len(opts) > 0 {
		return handOver(out, caller, in, opts)
	}
	given := caller.SpliceOptions()
	if given == nil {
		return handOver(out, caller, in, nil)
	}
	options, isKnown := given.Setup.Load().(*setup.Options)
	if !isKnown {
		options = setupForSplice(given)
	}
	if options == nil {
		return handOver(out, caller, in, nil)
	}
	if in == nil {
		return out.WriteToken(jsontext.Null)
	}
	// A plain bool, number or string does not repay a splice.
	v := plan.Value{Plan: options.Plans.Values.PlanOf(in), Ptr: layout.WordsOf(&in).Data}
	p := v.Plan
	switch {
	case p.Access.Quoted:
	case p.Kind == plan.Bool:
		return out.WriteToken(jsontext.Bool(*(*bool)(v.Ptr)))
	case p.Kind == plan.String:
		return out.WriteToken(jsontext.String(*(*string)(v.Ptr)))
	case p.Kind == plan.Int:
		return out.WriteToken(jsontext.Int(layout.IntAt(v.Ptr, p.Size)))
	case p.Kind == plan.Uint:
		return out.WriteToken(jsontext.Uint(layout.UintAt(v.Ptr, p.Size)))
	case p.Kind == plan.Float && p.Size == 8 && math.Abs(v.Float()) <= math.MaxFloat64:
		return out.WriteToken(jsontext.Float(v.Float()))
	}
	return splice(caller, options, in)
}

// handOver leaves a MarshalEncode to encoding/json/v2. The caller is nil if out is not ours.
func handOver(out *jsontext.Encoder, caller *marshalto.Caller, in any, opts []Options) error {
	if err := v2compat.CheckRoot(in); err != nil {
		return err
	}
	if caller == nil {
		return json.MarshalEncode(out, in, opts...)
	}
	isCycle, err := caller.HandOver(in, opts)
	if isCycle {
		return v2compat.CycleOfMethods(in)
	}
	return err
}

// setupForSplice finds and stores what the engine needs to follow given, which is nil if it cannot.
func setupForSplice(given *marshalto.Options) *setup.Options {
	options := setupFor(new(any), []Options{given.Plain()}) // the answer must hold for any value
	if options != nil && options.Plans.Rules.Has(rules.Indent) {
		options = nil
	}
	given.Setup.Store(options)
	return options
}

// splice has the engine write the next value of the caller's running method.
func splice(caller *marshalto.Caller, options *setup.Options, in any) error {
	into, call := caller.BeginSplice(), engine.Begin(options)
	path, f := call.Splice(into, in)
	call.Release()
	if f == nil {
		return nil
	}
	caller.EncodeErr = v2compat.ErrorOf(options, in, v2compat.Start{Pointer: string(into.Pointer), Depth: into.Depth}, f, path)
	return caller.EncodeErr
}
