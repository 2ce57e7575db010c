//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/v2"
	"io"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/v2compat"
)

// Marshal returns the JSON encoding of in, as [encoding/json/v2.Marshal] does. Beside an error
// it may return the start of the text.
func Marshal(in any, opts ...Options) ([]byte, error) {
	options := setupFor(in, opts)
	if options == nil {
		if err := v2compat.CheckRoot(in); err != nil {
			return nil, err
		}
		return json.Marshal(in, opts...)
	}
	call := engine.Begin(options)
	text, path, f := call.Marshal(in)
	if f == nil {
		call.Release()
		return text, nil
	}
	text = v2compat.TextBefore(f)
	call.Release()
	return text, v2compat.ErrorOf(options, in, v2compat.Start{}, f, path)
}

// MarshalWrite writes the JSON encoding of in to out, as [encoding/json/v2.MarshalWrite] does. It
// sends pieces of about 32 KiB, and what it has sent before an error stays sent.
//
// Its memory does not grow with the length of slices or strings, or with what a MarshalJSONTo writes.
// But it holds what one MarshalJSON returns, and a list of the entries of each map that it is inside of.
func MarshalWrite(out io.Writer, in any, opts ...Options) error {
	options := setupFor(in, opts)
	if options == nil || out == nil {
		if err := v2compat.CheckRoot(in); err != nil {
			return err
		}
		return json.MarshalWrite(out, in, opts...)
	}
	call := engine.Begin(options)
	path, f := call.Write(out, in)
	call.Release()
	if f != nil {
		return v2compat.ErrorOf(options, in, v2compat.Start{}, f, path)
	}
	return nil
}
