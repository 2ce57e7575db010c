package workload

import (
	"encoding/hex"
	"math/rand/v2"
	"net/netip"
	"strings"
	"time"
)

// A generator makes plausible field values, the same ones on every run.
type generator struct {
	*rand.Rand
}

func newGenerator() *generator {
	return &generator{rand.New(rand.NewPCG(262, 404))}
}

var (
	givenNames  = strings.Fields("Ada Bruno Chloé Dmitri Elena Farid Grace Hiro Ines Jonas Kwame Lucy Mateo Nora Omar Priya")
	familyNames = strings.Fields("Adams Bauer Costa Dubois Evans Fischer García Haddad Ito Jensen Khan Lopez Murphy Novak")
	cities      = strings.Fields("Austin Berlin Cairo Denver Lagos Lisbon Montréal Osaka Pune Seattle Sydney Toronto")
	nouns       = strings.Fields(`account batch build cache cart channel cluster device host image invoice job
		locale node order plan queue region route session shard team tenant token user version zone`)
)

func pick[T any](g *generator, choices ...T) T {
	return choices[g.IntN(len(choices))]
}

// sometimes returns value with the given probability, and otherwise its type's zero.
func sometimes[T any](g *generator, probability float64, value T) T {
	if g.Float64() < probability {
		return value
	}
	var zero T
	return zero
}

// between returns an integer from low to high, both included.
func (g *generator) between(low, high int) int {
	return low + g.IntN(high-low+1)
}

// price returns an amount with at most two decimals.
func (g *generator) price() float64 {
	return float64(g.between(100, 99_999)) / 100
}

func (g *generator) bytes(n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(g.Uint32())
	}
	return data
}

func (g *generator) hexID(digits int) string {
	return hex.EncodeToString(g.bytes(digits / 2))
}

func (g *generator) personName() string {
	return pick(g, givenNames...) + " " + pick(g, familyNames...)
}

func (g *generator) email() string {
	return pick(g, nouns...) + "." + g.hexID(4) + "@example.com"
}

// instant returns a UTC time in 2025, as fine as the given precision.
func (g *generator) instant(precision time.Duration) time.Time {
	const year = 365 * 24 * time.Hour
	start := time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	return start.Add(time.Duration(g.Int64N(int64(year)))).Truncate(precision)
}

func (g *generator) digits(n int) string {
	return g.drawn(n, "0123456789")
}

func (g *generator) token(n int) string {
	return g.drawn(n, "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
}

// drawn returns n characters of an ASCII alphabet.
func (g *generator) drawn(n int, alphabet string) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[g.IntN(len(alphabet))]
	}
	return string(text)
}

func (g *generator) uuid() string {
	return strings.Join([]string{g.hexID(8), g.hexID(4), g.hexID(4), g.hexID(4), g.hexID(12)}, "-")
}

func (g *generator) address() netip.Addr {
	return netip.AddrFrom4([4]byte{10, byte(g.Uint32()), byte(g.Uint32()), byte(g.Uint32())})
}

func (*generator) url(subdomain, path string) string {
	return "https://" + subdomain + ".example.com/" + path
}
