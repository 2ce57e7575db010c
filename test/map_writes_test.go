//go:build !race && !wasm

package ecmajson_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// Each of these maps is read in another way. Their values are numbers, so that a write cannot tear one.
var racedMaps = map[string]func() (v any, write func()){
	"small":        func() (any, func()) { return racedMap(3, func(i int) string { return fmt.Sprint("key", i) }) },
	"large":        func() (any, func()) { return racedMap(40, func(i int) string { return fmt.Sprint("key", i) }) },
	"integer keys": func() (any, func()) { return racedMap(3, func(i int) int { return i }) },
	"text keys":    func() (any, func()) { return racedMap(3, func(i int) logLevel { return logLevel(i) }) },
}

func racedMap[K comparable](size int, key func(int) K) (v any, write func()) {
	m, first := make(map[K]int), key(0)
	for i := range size {
		m[key(i)] = i
	}
	return struct{ M map[K]int }{m}, func() { m[first]++ }
}

const racedMapVariable = "ECMAJSON_RACED_MAP"

// The runtime may end the program, so each map is raced in a process of its own.
func TestAMapThatAnotherGoroutineWritesIsReported(t *testing.T) {
	makeMap := racedMaps[os.Getenv(racedMapVariable)]
	if makeMap != nil {
		encodeWhileWriting(makeMap())
		return
	}
	if runtime.NumCPU() < 2 || exec.Command(os.Args[0], "-test.run=^$").Run() != nil {
		t.Skip("this needs two CPUs, and a test program that can be started without an emulator")
	}
	for name := range racedMaps {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), racedMapVariable+"="+name)
		output, _ := child.CombinedOutput()
		assert.Contains(t, string(output), "concurrent map iteration and map write", name)
	}
}

func encodeWhileWriting(v any, write func()) {
	_, _ = ecmajson.Marshal(v) // after this the assembly may open the map
	go func() {
		for {
			write()
		}
	}()
	for range 20_000_000 {
		_, _ = ecmajson.Marshal(v)
	}
}

// An addingWriter adds an entry to a map whenever it is written to.
type addingWriter struct {
	bytes.Buffer
	target map[string]any
}

func (w *addingWriter) Write(p []byte) (int, error) {
	w.target["added"] = true
	return w.Buffer.Write(p)
}

func TestAWriterMayChangeAMapThatHoldsALongRaw(t *testing.T) {
	text := `"` + strings.Repeat("r", 70_000) + `"`
	raw, err := ecmajson.RawJSON(text)
	require.NoError(t, err)
	config := ecmajson.JS(ecmajson.Canonical())
	for range 3 { // the assembly opens a map only once Go has met its type
		m := map[string]any{"a": raw, "b": 1.0}
		w := &addingWriter{target: m}
		require.NoError(t, config.Write(w, m))
		assert.True(t, w.String() == `{"a":`+text+`,"b":1}`)
	}
}

func TestABadKeyAfterALongRawFailsItsWholeMap(t *testing.T) {
	raw, err := ecmajson.RawJSON(`"` + strings.Repeat("r", 70_000) + `"`)
	require.NoError(t, err)
	config := ecmajson.JS(ecmajson.Canonical(), ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return "bad", nil }))
	for range 3 {
		var w bytes.Buffer
		require.NoError(t, config.Write(&w, struct{ M map[string]ecmajson.Raw }{map[string]ecmajson.Raw{"a": raw}}))
		w.Reset()
		require.NoError(t, config.Write(&w, struct{ M map[string]ecmajson.Raw }{map[string]ecmajson.Raw{"a": raw, "b\xff": raw}}))
		assert.Equal(t, `{"M":"bad"}`, w.String()[:min(w.Len(), 20)])
	}
}
