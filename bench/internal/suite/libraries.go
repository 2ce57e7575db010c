package suite

import (
	"encoding/json"
	"io"
	"strings"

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
	Jq         = "jq"      // a rival of the command only
	Copy       = "copy"    // copies the finished output: the limit for any encoder
	Loop       = "loop"    // fills memory in plain Go, which can always be stopped: any wait for it is the machine's
	Methods    = "methods" // calls only the value's own marshal methods
)

// The rivals with sorting, escaping and validation off.
const (
	goccyFastest = "goccy-fastest"
	sonicFastest = "sonic-fastest"
)

// libraryOf returns the name that chooses a contender. What follows a hyphen
// only tells apart the ways of using one library.
func libraryOf(contender string) string {
	library, _, _ := strings.Cut(contender, "-")
	return library
}

// SonicIsNative is false where sonic does not support the Go release or the
// processor, and hands its calls to encoding/json.
const SonicIsNative = sonic.APIKind == sonic.UseSonicJSON

// A library is a Go package, set up to behave as encoding/json does.
type library struct {
	name          string
	marshal       func(v any) ([]byte, error)
	marshalIndent func(v any, prefix, indent string) ([]byte, error)
	newEncoder    func(w io.Writer) encoder
	parse         func(text []byte) (any, error)
}

// An encoder writes each value, and a newline, to the writer that it was made for.
type encoder interface {
	Encode(v any) error
}

var jsoniterStd = jsoniter.ConfigCompatibleWithStandardLibrary

var libraries = append([]library{
	{Ecmajson, ecmajson.Marshal, ecmajson.MarshalIndent, asEncoder(ecmajson.NewEncoder), parseWithEcmajson},
	{Stdlib, json.Marshal, json.MarshalIndent, asEncoder(json.NewEncoder), intoAny(json.Unmarshal)},
	{Goccy, goccy.Marshal, goccy.MarshalIndent, asEncoder(goccy.NewEncoder), intoAny(goccy.Unmarshal)},
	{Sonic, sonic.ConfigStd.Marshal, sonic.ConfigStd.MarshalIndent, asEncoder(sonic.ConfigStd.NewEncoder), intoAny(sonic.ConfigStd.Unmarshal)},
	{Segmentio, segmentio.Marshal, segmentio.MarshalIndent, asEncoder(segmentio.NewEncoder), intoAny(segmentio.Unmarshal)},
	{Jsoniter, jsoniterStd.Marshal, jsoniterStd.MarshalIndent, asEncoder(jsoniterStd.NewEncoder), intoAny(jsoniterStd.Unmarshal)},
}, toolchainLibraries...)

// Encoders returns the names to choose from in this build.
func Encoders() []string {
	var names []string
	for _, l := range libraries {
		names = append(names, l.name)
	}
	return append(names, Node, Jq, Zerolog, Zap, Copy, Loop, Methods)
}

func asEncoder[E encoder](newEncoder func(io.Writer) E) func(io.Writer) encoder {
	return func(w io.Writer) encoder { return newEncoder(w) }
}

func parseWithEcmajson(text []byte) (any, error) {
	return ecmajson.Parse(text)
}

func intoAny(unmarshal func([]byte, any) error) func([]byte) (any, error) {
	return func(text []byte) (any, error) {
		var value any
		err := unmarshal(text, &value)
		return value, err
	}
}
