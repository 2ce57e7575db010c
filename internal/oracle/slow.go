package oracle

import (
	"os"
	"testing"
)

// slowVariable asks for the slowest tests, and for the full size of the long ones. CI sets it.
const slowVariable = "ECMAJSON_SLOW_TESTS"

func runsSlowTests() bool {
	return os.Getenv(slowVariable) != "" && !testing.Short()
}

// SkipIfSlowTestsAreOff skips a test unless ECMAJSON_SLOW_TESTS is set and -short is not.
func SkipIfSlowTestsAreOff(t testing.TB) {
	t.Helper()
	if !runsSlowTests() {
		t.Skip("a slow test, which runs only with " + slowVariable + "=1 and without -short")
	}
}

// QuickOrSlow returns slow if ECMAJSON_SLOW_TESTS is set and -short is not, and otherwise quick.
func QuickOrSlow(quick, slow int) int {
	if runsSlowTests() {
		return slow
	}
	return quick
}
