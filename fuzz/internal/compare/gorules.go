package compare

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/google/go-cmp/cmp"

	"github.com/ecmajson/ecmajson"
)

// An Indent is the last two arguments of MarshalIndent.
type Indent struct{ Prefix, Step string }

// Indents are the ordinary ones and those that are no white space at all.
var Indents = []Indent{{"", "  "}, {"", "\t"}, {">", "<é"}, {" ", ""}, {"", ""}, {"\t", "            "}}

var (
	std            = ecmajson.Std()
	stdHooked      = ecmajson.Std(Identity)
	stdTabs        = ecmajson.Std(ecmajson.Gap("\t"))
	stdTabsHooked  = ecmajson.Std(ecmajson.Gap("\t"), Identity)
	stdPlain       = ecmajson.Std(ecmajson.EscapeHTML(false))
	stdPlainHooked = ecmajson.Std(ecmajson.EscapeHTML(false), Identity)
)

// Standard returns what encoding/json's Marshal makes of v.
func Standard(v any) Outcome {
	return Observe(func() ([]byte, error) { return json.Marshal(v) })
}

// GoRules encodes v through every entry point that follows encoding/json, and
// returns an error that describes the first difference from it.
func GoRules(v any, indent Indent) error {
	compact := Standard(v)
	if compact.Panic != "" && compact.Panic != runtimePanic {
		return nil // encoding/json has misused reflect, so there is no answer to compare with.
	}
	marshalIndent := func(marshal func(any, string, string) ([]byte, error), indent Indent) Outcome {
		return Observe(func() ([]byte, error) { return marshal(v, indent.Prefix, indent.Step) })
	}
	const earlier = "earlier"
	appended, tabs, plain := compact, marshalIndent(json.MarshalIndent, Indent{Step: "\t"}), encode(json.NewEncoder, v, Indent{}, false)
	if appended.Panic == "" {
		appended.Text = earlier + compact.Text
	}
	plainLine := plain
	if !plain.Failed() {
		plain.Text = plain.Text[:len(plain.Text)-len("\n")]
	}

	checks := []check{
		{"Marshal", compact, Observe(func() ([]byte, error) { return ecmajson.Marshal(v) })},
		{"Append", appended, Observe(func() ([]byte, error) { return ecmajson.Append([]byte(earlier), v) })},
		{fmt.Sprintf("MarshalIndent%q", indent), marshalIndent(json.MarshalIndent, indent), marshalIndent(ecmajson.MarshalIndent, indent)},
		{fmt.Sprintf("Encoder%q", indent), encode(json.NewEncoder, v, indent, true), encode(ecmajson.NewEncoder, v, indent, true)},
		{"Encoder with SetEscapeHTML(false)", plainLine, encode(ecmajson.NewEncoder, v, Indent{}, false)},
		{"Std()", compact, observeCause(std, v)},
		{"Std(Gap)", tabs, observeCause(stdTabs, v)},
		{"Std(EscapeHTML(false))", plain, observeCause(stdPlain, v)},
	}
	if !RepeatsKey(compact.Text) && (compact.ErrorType == "" || !panicsInIsZero(v)) {
		checks = append(checks,
			check{"Std(Identity)", compact, observeCause(stdHooked, v)},
			check{"Std(Gap, Identity)", tabs, observeCause(stdTabsHooked, v)},
			check{"Std(EscapeHTML(false), Identity)", plain, observeCause(stdPlainHooked, v)},
		)
	}
	return firstDifference(checks)
}

// panicsInIsZero reports whether an IsZero method panics on the hooked walk. That
// walk fixes an object's keys on entry, so the panic can overtake an earlier
// member's error.
func panicsInIsZero(v any) (panics bool) {
	defer func() { panics = recover() != nil && bytes.Contains(debug.Stack(), []byte(".IsZero(")) }()
	_, _ = stdHooked.Marshal(v)
	return false
}

type encoder interface {
	Encode(v any) error
	SetIndent(prefix, indent string)
	SetEscapeHTML(on bool)
}

func encode[E encoder](newEncoder func(io.Writer) E, v any, indent Indent, escapeHTML bool) Outcome {
	return Observe(func() ([]byte, error) {
		var written bytes.Buffer
		enc := newEncoder(&written)
		enc.SetIndent(indent.Prefix, indent.Step)
		enc.SetEscapeHTML(escapeHTML)
		err := enc.Encode(v)
		return written.Bytes(), err
	})
}

type check struct {
	entryPoint string
	want, got  Outcome
}

func firstDifference(checks []check) error {
	for _, c := range checks {
		if c.want != c.got {
			return fmt.Errorf("%s differs (-oracle +ecmajson):\n%s", c.entryPoint, cmp.Diff(c.want, c.got))
		}
	}
	return nil
}
