// Package check judges an encoder's output against the expected bytes.
package check

import (
	"bytes"
	"fmt"
)

// A Grade says how far an output is from the expected one. Greater is worse.
type Grade int

// The grades, from best to worst.
const (
	Exact      Grade = iota // the expected bytes
	Unchecked               // there was nothing to compare with
	OtherBytes              // the same JSON value, spelled or ordered differently
	Rounded                 // the same value only once numbers are read as float64
	Wrong                   // another value, or not JSON
	Failed                  // an error or a panic in place of output
)

// String describes the grade to a reader of the results.
func (g Grade) String() string {
	return [...]string{
		Exact:      "exact",
		Unchecked:  "not checked",
		OtherBytes: "other bytes for the same JSON value",
		Rounded:    "numbers rounded to float64",
		Wrong:      "a wrong answer",
		Failed:     "no answer",
	}[g]
}

// A Verdict is a grade and the evidence for it.
type Verdict struct {
	Grade  Grade
	Detail string
}

// Output runs produce and judges its result. A nil want means that the right
// answer is unknown, so that only a failure can be seen.
func Output(produce func() ([]byte, error), want []byte) (verdict Verdict) {
	defer func() {
		if cause := recover(); cause != nil {
			verdict = Verdict{Failed, fmt.Sprint("panic: ", cause)}
		}
	}()
	got, err := produce()
	switch {
	case err != nil:
		return Verdict{Failed, err.Error()}
	case want == nil:
		return Verdict{Grade: Unchecked}
	case bytes.Equal(got, want):
		return Verdict{Grade: Exact}
	}
	return Verdict{compareTexts(got, want), firstDifference(got, want)}
}

func firstDifference(got, want []byte) string {
	at := 0
	for at < len(got) && at < len(want) && got[at] == want[at] {
		at++
	}
	const before, after = 12, 20
	excerpt := func(text []byte) []byte { return text[max(at-before, 0):min(at+after, len(text))] }
	return fmt.Sprintf("at byte %d, %q for %q", at, excerpt(got), excerpt(want))
}
