package fuzz_test

import (
	"encoding/base64"
	"encoding/json"
	"flag"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

var allFloats = flag.Bool("floats", false, "check every float32 and 100 million float64 values against strconv")

// plainFloat lays strconv's digits out as encoding/json and JavaScript do.
func plainFloat(b []byte, f float64, size int) []byte {
	low, high := 1e-6, 1e21
	if size == 32 {
		low, high = float64(float32(low)), float64(float32(high))
	}
	switch magnitude := math.Abs(f); {
	case math.IsNaN(f) || math.IsInf(f, 0) || f == 0 && math.Signbit(f):
		return b
	case f == 0 || low <= magnitude && magnitude < high:
		return strconv.AppendFloat(b, f, 'f', -1, size)
	}
	b = strconv.AppendFloat(b, f, 'e', -1, size)
	if n := len(b); string(b[n-4:n-1]) == "e-0" {
		return append(b[:n-2], b[n-1])
	}
	return b
}

func checkFloat(t *testing.T, f float64, size int) {
	var ours, theirs [2 * wire.RoomSize]byte
	if got, want := wire.AppendFloat(ours[:0], f, size), plainFloat(theirs[:0], f, size); string(got) != string(want) {
		t.Fatalf("float%d %b: got %s, want %s", size, f, string(got), string(want))
	}
}

// checkBatch holds AppendFloats to the same rule.
func checkBatch[F float32 | float64](t *testing.T, floats []F, size int) {
	var ours, theirs [2048]byte
	got, count := wire.AppendFloats(ours[:0], floats)
	want, wantCount := theirs[:0], 0
	for _, f := range floats {
		longer := plainFloat(want, float64(f), size)
		if len(longer) == len(want) {
			break
		}
		want, wantCount = append(longer, ','), wantCount+1
	}
	if count != wantCount || string(got) != string(want) {
		t.Fatalf("float%d: got %s, want %s", size, string(got), string(want))
	}
}

// someFloat mixes arbitrary bits with the short decimals, binary fractions and
// large integers on which ties fall.
func someFloat(r *rand.Rand) float64 {
	switch r.IntN(5) {
	case 0:
		return float64(r.Int64()>>r.IntN(63)) / math.Pow10(r.IntN(23))
	case 1:
		return math.Ldexp(float64(r.Int64()>>r.IntN(63)), r.IntN(100)-60)
	case 2:
		return r.NormFloat64() * math.Pow10(r.IntN(32)-9)
	case 3:
		return float64(r.IntN(1000)) * math.Pow10(r.IntN(630)-323)
	}
	return math.Float64frombits(r.Uint64())
}

func TestFloatsEqualStrconv(t *testing.T) {
	count := 300_000
	switch {
	case *allFloats:
		count = 100_000_000
	case testing.Short():
		count = 10_000
	}
	r := rand.New(rand.NewPCG(1, 2))
	var wide []float64
	var narrow []float32
	for range count {
		f := someFloat(r)
		wide, narrow = append(wide, f), append(narrow, float32(f))
		if len(wide) == wire.BatchSize || r.IntN(20) == 0 {
			checkBatch(t, wide, 64)
			checkBatch(t, narrow, 32)
			wide, narrow = wide[:0], narrow[:0]
		}
		checkFloat(t, f, 64)
		checkFloat(t, float64(float32(f)), 32)
	}
	for exponent := -1074; exponent <= 1023; exponent++ {
		for _, power := range []float64{math.Ldexp(1, exponent), math.Pow10(exponent)} {
			for _, f := range []float64{power, -power, math.Nextafter(power, 0), math.Nextafter(power, math.Inf(1))} {
				checkFloat(t, f, 64)
				checkFloat(t, float64(float32(f)), 32)
			}
		}
	}
}

func TestEveryFloat32(t *testing.T) {
	if !*allFloats {
		t.Skip("takes minutes; run with -floats")
	}
	const parts = 16
	for part := range uint32(parts) {
		t.Run(strconv.Itoa(int(part)), func(t *testing.T) {
			t.Parallel()
			for i := range uint32(1 << 32 / parts) {
				checkFloat(t, float64(math.Float32frombits(i*parts+part)), 32)
			}
		})
	}
}

func FuzzFloatKernel(f *testing.F) {
	for _, seed := range []float64{0, 0.1, 1e21, 1e-7, 1<<53 + 2, 5e-324, math.MaxFloat64} {
		f.Add(math.Float64bits(seed))
	}
	f.Fuzz(func(t *testing.T, bits uint64) {
		checkFloat(t, math.Float64frombits(bits), 64)
		checkBatch(t, []float64{float64(bits >> 20), math.Float64frombits(bits)}, 64)
		checkBatch(t, []float32{float32(bits >> 40), math.Float32frombits(uint32(bits))}, 32)
		checkFloat(t, float64(math.Float32frombits(uint32(bits))), 32)
		checkFloat(t, float64(int64(bits)>>(bits&63))/math.Pow10(int(bits>>6&15)), 64)
	})
}

func FuzzIntegerKernel(f *testing.F) {
	for power := uint64(1); power <= 1e18; power *= 10 {
		f.Add(power - 1)
		f.Add(-power)
	}
	f.Add(uint64(1 << 63))
	f.Fuzz(func(t *testing.T, bits uint64) {
		for shift := range 64 {
			unsigned, signed := bits>>shift, int64(bits)>>shift
			require.Equal(t, strconv.FormatUint(unsigned, 10), string(wire.AppendUint(nil, unsigned)))
			require.Equal(t, strconv.FormatInt(signed, 10), string(wire.AppendInt(nil, signed)))
		}
	})
}

func checkTime(t *testing.T, instant time.Time) {
	var room wire.Room
	want, _ := instant.MarshalJSON() // nothing, on an error
	require.Equal(t, string(want), string(room[:wire.PutTime(&room, instant)]))
	if utc := instant.UTC(); 0 <= utc.Year() && utc.Year() <= 9999 {
		require.Equal(t, utc.Format(`"2006-01-02T15:04:05.000Z"`), string(wire.AppendDate(nil, instant, false)))
	}
}

func FuzzTimeKernel(f *testing.F) {
	for _, seconds := range []int64{0, -62167219200, -62167219201, 253402300799, 253402300800, 951782400} {
		for _, offset := range []int32{0, -59, 3600, -34200, 86399, 86400, -86400} {
			f.Add(seconds, uint32(120_000_000), offset)
		}
	}
	f.Fuzz(func(t *testing.T, seconds int64, nanoseconds uint32, offset int32) {
		checkTime(t, time.Unix(seconds%(1<<39), int64(nanoseconds)).In(time.FixedZone("", int(offset%100_000))))
	})
}

func TestEveryDayOfACalendarCycle(t *testing.T) {
	stride := int64(1)
	if testing.Short() {
		stride = 97
	}
	for day := int64(0); day < 146097; day += stride {
		checkTime(t, time.Unix(day*86400+day%86400, day*day%1e9).UTC())
	}
}

func FuzzStringKernel(f *testing.F) {
	for _, seed := range []string{"", "a", "<\"é\n\u2028😀>", "\xed\xa0\x80\xff", "\xf4\x90\x80\x80", "\xe0\x9f\xbf"} {
		for _, padding := range []uint16{0, 14, 30, 63, wire.PieceSize - 2} {
			f.Add(seed, padding)
		}
	}
	probe, err := json.Marshal("\xff")
	require.NoError(f, err)
	quoter := wire.NewQuoter(wire.Escapes{HTML: true, LineSeparators: true, Replacement: probe[1] == '\\'})
	f.Fuzz(func(t *testing.T, s string, padding uint16) {
		pad := strings.Repeat("x", int(padding)%(wire.PieceSize+64))
		for _, s := range []string{pad + s, s + pad, "\t" + pad + s + s + "padding"} {
			want, err := json.Marshal(s)
			require.NoError(t, err)
			require.Equal(t, string(want), string(quoter.Append(nil, s)))
			require.Equal(t, base64.StdEncoding.EncodeToString([]byte(s)), string(wire.AppendBase64(nil, s)))
		}
	})
}
