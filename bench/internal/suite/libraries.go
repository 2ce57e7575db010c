package suite

import (
	"encoding/json"

	"github.com/bytedance/sonic"
	goccy "github.com/goccy/go-json"
	jsoniter "github.com/json-iterator/go"
	segmentio "github.com/segmentio/encoding/json"

	"github.com/ecmajson/ecmajson"
)

// The encoders' names. None has a slash, which would split a benchmark's name.
const (
	Ecmajson   = "ecmajson"
	EcmajsonJS = "ecmajson-js" // the JavaScript rules; chosen along with Ecmajson
	Stdlib     = "stdlib"      // encoding/json
	Goccy      = "goccy"
	Sonic      = "sonic"
	Segmentio  = "segmentio"
	Jsoniter   = "jsoniter"
	JSONv2     = "jsonv2" // encoding/json/v2
	Node       = "node"
	Copy       = "copy" // copies the finished output: the limit for any encoder
)

// SonicIsNative is false where sonic does not support the Go release or the
// processor, and hands its calls to encoding/json.
const SonicIsNative = sonic.APIKind == sonic.UseSonicJSON

// A library is a Go package, set up to behave as encoding/json does.
type library struct {
	name          string
	marshal       func(v any) ([]byte, error)
	marshalIndent func(v any, prefix, indent string) ([]byte, error)
	parse         func(text []byte) (any, error)
}

var jsoniterStd = jsoniter.ConfigCompatibleWithStandardLibrary

var libraries = append([]library{
	{Ecmajson, ecmajson.Marshal, ecmajson.MarshalIndent, func(text []byte) (any, error) { return ecmajson.Parse(text) }},
	{Stdlib, json.Marshal, json.MarshalIndent, intoAny(json.Unmarshal)},
	{Goccy, goccy.Marshal, goccy.MarshalIndent, intoAny(goccy.Unmarshal)},
	{Sonic, sonic.ConfigStd.Marshal, sonic.ConfigStd.MarshalIndent, intoAny(sonic.ConfigStd.Unmarshal)},
	{Segmentio, segmentio.Marshal, segmentio.MarshalIndent, intoAny(segmentio.Unmarshal)},
	{Jsoniter, jsoniterStd.Marshal, jsoniterStd.MarshalIndent, intoAny(jsoniterStd.Unmarshal)},
}, toolchainLibraries...)

// Encoders returns the names to choose from in this build.
func Encoders() []string {
	var names []string
	for _, l := range libraries {
		names = append(names, l.name)
	}
	return append(names, Node, Copy)
}

func intoAny(unmarshal func([]byte, any) error) func([]byte) (any, error) {
	return func(text []byte) (any, error) {
		var value any
		err := unmarshal(text, &value)
		return value, err
	}
}
