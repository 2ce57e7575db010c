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
	if caller != nil && len(opts) == 0 {
		if options := setupForSplice(caller); options != nil {
			return splice(out, caller, options, in)
		}
	}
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

// setupForSplice returns what the engine needs to write the next value of a method, or nil if it cannot.
func setupForSplice(caller *marshalto.Caller) *setup.Options {
	given := caller.SpliceOptions()
	if given == nil {
		return nil
	}
	options, isKnown := given.Setup.Load().(*setup.Options)
	if !isKnown {
		options = setupFor(new(any), []Options{given.Plain()}) // the answer must hold for any value
		if options != nil && options.Plans.Rules.Has(rules.Indent) {
			options = nil
		}
		given.Setup.Store(options)
	}
	return options
}

func splice(out *jsontext.Encoder, caller *marshalto.Caller, options *setup.Options, in any) error {
	if token, ok := tokenOf(options.Plans, in); ok {
		return out.WriteToken(token)
	}
	into, call := caller.BeginSplice(), engine.Begin(options)
	path, f := call.Splice(into, in)
	call.Release()
	if f == nil {
		return nil
	}
	return v2compat.ErrorOf(options, in, v2compat.Start{Pointer: string(into.Pointer), Depth: into.Depth}, f, path)
}

// tokenOf returns the token for a plain bool, number or string, which does not repay a splice.
func tokenOf(plans *plan.Cache, in any) (_ jsontext.Token, ok bool) {
	if in == nil {
		return jsontext.Null, true
	}
	v := plan.Value{Plan: plans.Values.PlanOf(in), Ptr: layout.WordsOf(&in).Data}
	switch p := v.Plan; {
	case p.Access.Quoted:
	case p.Kind == plan.Bool:
		return jsontext.Bool(*(*bool)(v.Ptr)), true
	case p.Kind == plan.String:
		return jsontext.String(*(*string)(v.Ptr)), true
	case p.Kind == plan.Int:
		return jsontext.Int(layout.IntAt(v.Ptr, p.Size)), true
	case p.Kind == plan.Uint:
		return jsontext.Uint(layout.UintAt(v.Ptr, p.Size)), true
	case p.Kind == plan.Float && p.Size == 8 && math.Abs(v.Float()) <= math.MaxFloat64:
		return jsontext.Float(v.Float()), true
	}
	return jsontext.Token{}, false
}
