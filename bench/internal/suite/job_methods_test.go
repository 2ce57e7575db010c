package suite

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
)

// A loggedJSON and a loggedText add their names to a log when they are encoded.
type (
	loggedText struct {
		name string
		log  *[]string
	}
	loggedJSON loggedText
)

func (l loggedText) MarshalText() ([]byte, error) {
	*l.log = append(*l.log, l.name)
	return []byte(l.name), nil
}

func (l *loggedJSON) MarshalJSON() ([]byte, error) {
	*l.log = append(*l.log, l.name)
	return json.Marshal(l.name)
}

func TestMethodCallsAreThoseOfEncodingJSON(t *testing.T) {
	var log []string
	value := &struct {
		List    []loggedJSON
		Map     map[string]any
		Nil     *loggedJSON
		Ignored loggedJSON `json:"-"`
		Time    time.Time
	}{
		List:    []loggedJSON{{"a", &log}, {"b", &log}},
		Map:     map[string]any{"x": loggedText{"c", &log}, "y": &loggedJSON{"d", &log}},
		Ignored: loggedJSON{"e", &log},
	}
	text, err := json.Marshal(value)
	require.NoError(t, err)
	want := log

	calls, err := findMethodCalls(value)
	require.NoError(t, err)
	log = nil
	require.NoError(t, calls.run())
	assert.ElementsMatch(t, want, log)
	assert.Len(t, calls.ofJSON, 3, "the time is passed over")

	assert.NoError(t, calls.checkWithin(text))
	calls.ofJSON = append(calls.ofJSON, &value.Ignored)
	assert.ErrorContains(t, calls.checkWithin(text), "loggedJSON is not one that encoding/json calls")
}

func TestTimeOfMethodsIsTakenFromBothSides(t *testing.T) {
	row := func(methods float64) Row {
		return Row{Entries: []Entry{timed(Ecmajson, 100, 0), timed(Goccy, 140, 0), timed(Methods, methods, 0)}}
	}
	ratio, ok := againstRivalOutsideMethods.Ratio(row(80), Ecmajson)
	require.True(t, ok)
	assert.Equal(t, measure.Spread{Median: 3, Low: 3, High: 3}, ratio)

	_, ok = againstRivalOutsideMethods.Ratio(row(101), Ecmajson)
	assert.False(t, ok, "noise has left nothing to divide by")
}
