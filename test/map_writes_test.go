//go:build !race && !wasm

package ecmajson_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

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
