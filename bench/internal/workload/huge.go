package workload

import (
	"encoding/json"
	"strconv"
	"strings"
)

// Huge returns values of which one call writes tens of megabytes or more. Each
// keeps an encoder in one of its loops for all that time.
func Huge() []Workload {
	const longText = 64 << 20
	return inGroup(GroupService, []Workload{
		generated("huge-floats", listOf(10_000_000, (*generator).Float64)),
		generated("huge-ints", listOf(10_000_000, func(g *generator) int { return g.IntN(1_000_000_000) })),
		generated("huge-structs", listOf(2_000_000, newReading)),
		generated("huge-string", func(g *generator) string { return repeatTo(longText, newSentence(g)+"\n") }),
		generated("huge-bytes", func(g *generator) []byte { return []byte(repeatTo(longText, string(g.bytes(1<<10)))) }),
		generated("huge-raw", func(g *generator) json.RawMessage {
			return json.RawMessage("[" + repeatTo(longText/2, string(newPaymentEvent(g).Payload)+",") + "null]")
		}),
		generated("huge-map", func(g *generator) map[string]int { return newCounters(g, 500_000) }),
	})
}

// A reading has no pointers, so that the collector finishes its cycles quickly
// and asks the program to stop as often as it can.
type reading struct {
	Sensor int  `json:"sensor"`
	Value  int  `json:"value"`
	Valid  bool `json:"valid"`
}

func newReading(g *generator) reading {
	return reading{Sensor: g.IntN(1000), Value: g.IntN(100_000), Valid: g.IntN(10) > 0}
}

func newCounters(g *generator, n int) map[string]int {
	counters := make(map[string]int, n)
	for i := range n {
		counters["user-"+strconv.Itoa(i)] = g.IntN(10_000)
	}
	return counters
}

// repeatTo repeats piece as often as fits in size bytes.
func repeatTo(size int, piece string) string {
	return strings.Repeat(piece, size/len(piece))
}
