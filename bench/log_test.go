package main

import (
	"testing"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

func BenchmarkLog(b *testing.B) { benchmarkSuite(b, "log") }

func TestEachLoggerWritesTheLineOfSlog(t *testing.T) {
	for _, logger := range []string{suite.Ecmajson, suite.Zerolog, suite.Zap} {
		requireSuiteExact(t, "log", logger, nil)
	}
}
