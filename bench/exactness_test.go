package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func TestMarshalEqualsEncodingJSON(t *testing.T) {
	forEachValue(t, func(t *testing.T, value any) {
		want, err := json.Marshal(value)
		require.NoError(t, err)
		requireExact(t, check.Output(func() ([]byte, error) { return ecmajson.Marshal(value) }, want))
	})
}

func TestMarshalIndentEqualsEncodingJSON(t *testing.T) {
	forEachValue(t, func(t *testing.T, value any) {
		for _, layout := range []struct{ prefix, indent string }{{"", "  "}, {"> ", "\t"}} {
			want, err := json.MarshalIndent(value, layout.prefix, layout.indent)
			require.NoError(t, err)
			requireExact(t, check.Output(func() ([]byte, error) {
				return ecmajson.MarshalIndent(value, layout.prefix, layout.indent)
			}, want))
		}
	})
}

func TestStringifyEqualsNode(t *testing.T) {
	js := requireNode(t)
	forEachValue(t, func(t *testing.T, value any) {
		want, err := js.Expect(node.Stringify, value)
		require.NoError(t, err)
		requireExact(t, check.Output(func() ([]byte, error) {
			text, err := ecmajson.Stringify(value)
			return []byte(text), err
		}, want))
	})
}

func TestReplacerEqualsNode(t *testing.T) {
	requireSuiteExact(t, "replacer", suite.Ecmajson, requireNode(t))
}

func TestParseReadsWhatEncodingJSONReads(t *testing.T) {
	requireSuiteExact(t, "parse", suite.Ecmajson, nil)
}

func TestShapedOutputEqualsAPlainFilter(t *testing.T) {
	requireSuiteExact(t, "shaping", suite.Ecmajson, nil)
}

func TestMatrixIsExactUnderAllRules(t *testing.T) {
	requireSuiteExact(t, "matrixrules", suite.Ecmajson, requireNode(t))
}

func TestTimedMethodsAreThoseThatEncodingJSONCalls(t *testing.T) {
	requireSuiteExact(t, "methods", suite.Methods, nil)
}

func forEachValue(t *testing.T, test func(t *testing.T, value any)) {
	for _, w := range workload.All() {
		t.Run(w.Name, func(t *testing.T) {
			value, err := w.Value()
			require.NoError(t, err)
			test(t, value)
		})
	}
}

func requireSuiteExact(t *testing.T, name, encoder string, js *node.Process) {
	s, ok := suite.Named(name)
	require.True(t, ok)
	for _, w := range s.Workloads {
		t.Run(w.Name, func(t *testing.T) {
			trial, err := s.Prepare(w, []string{encoder}, js)
			require.NoError(t, err)
			for _, c := range trial.Contenders {
				t.Run(c.Name, func(t *testing.T) { requireExact(t, c.Check()) })
			}
		})
	}
}

// requireExact reports the first difference, as the texts run to megabytes.
func requireExact(t *testing.T, verdict check.Verdict) {
	t.Helper()
	if verdict.Grade != check.Exact {
		t.Fatalf("%v: %s", verdict.Grade, verdict.Detail)
	}
}

func requireNode(t *testing.T) *node.Process {
	t.Helper()
	js := startNode(t)
	if js == nil {
		t.Skip(node.ErrNotInstalled)
	}
	return js
}
