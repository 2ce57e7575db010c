package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

func BenchmarkMarshal(b *testing.B)   { benchmarkSuite(b, "marshal") }
func BenchmarkEncode(b *testing.B)    { benchmarkSuite(b, "encode") }
func BenchmarkFastest(b *testing.B)   { benchmarkSuite(b, "fastest") }
func BenchmarkIndent(b *testing.B)    { benchmarkSuite(b, "indent") }
func BenchmarkJS(b *testing.B)        { benchmarkSuite(b, "js") }
func BenchmarkReplacer(b *testing.B)  { benchmarkSuite(b, "replacer") }
func BenchmarkShaping(b *testing.B)   { benchmarkSuite(b, "shaping") }
func BenchmarkParse(b *testing.B)     { benchmarkSuite(b, "parse") }
func BenchmarkParallel(b *testing.B)  { benchmarkSuite(b, "parallel") }
func BenchmarkFirstCall(b *testing.B) { benchmarkSuite(b, "first") }

func benchmarkSuite(b *testing.B, name string) {
	js := startNode(b)
	measure.PrepareHeap()
	s, ok := suite.Named(name)
	require.True(b, ok, name)
	for _, w := range s.Workloads {
		b.Run(w.Name, func(b *testing.B) {
			trial, err := s.Prepare(w, suite.Encoders(), js)
			require.NoError(b, err)
			for _, c := range trial.Contenders {
				b.Run(c.Name, benchmarkContender(c, trial.Size))
			}
		})
	}
}

// benchmarkContender reports the runner's own figures, because Node and first
// calls are timed in another process.
func benchmarkContender(c suite.Contender, size int) func(*testing.B) {
	checked := false
	return func(b *testing.B) {
		if !checked {
			requireUsableOutput(b, c)
			checked = true
			b.ResetTimer()
		}
		batch, err := c.Run(b.N)
		require.NoError(b, err)
		calls := float64(b.N)
		b.ReportMetric(float64(batch.Elapsed)/calls, "ns/op")
		b.ReportMetric(float64(size)*calls/1e6/batch.Elapsed.Seconds(), "MB/s")
		if batch.HasMemory {
			b.ReportAllocs()
			b.ReportMetric(float64(batch.Bytes)/calls, "B/op")
			b.ReportMetric(float64(batch.Allocs)/calls, "allocs/op")
		}
	}
}

// requireUsableOutput skips a wrong answer, which benchstat could not flag.
func requireUsableOutput(b *testing.B, c suite.Contender) {
	entry := suite.Entry{Encoder: c.Name, Verdict: c.Check()}
	switch {
	case entry.IsOurFault():
		b.Fatalf("%v: %s", entry.Verdict.Grade, entry.Verdict.Detail)
	case entry.Verdict.Grade >= check.Wrong:
		b.Skipf("%v: %s", entry.Verdict.Grade, entry.Verdict.Detail)
	}
}
