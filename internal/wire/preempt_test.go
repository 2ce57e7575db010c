package wire

import (
	"runtime"
	"runtime/metrics"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestAppendTextEqualsAppend(t *testing.T) {
	text := strings.Repeat("0123456", copySize/2)
	lengths := []int{0, 1, copySize - 1, copySize, copySize + 1, 2 * copySize, len(text)}
	for _, before := range lengths {
		for _, added := range lengths {
			for _, spare := range []int{0, added / 2, added} {
				b := append(make([]byte, 0, before+spare), text[:before]...)
				got := AppendText(b, text[:added])
				require.True(t, string(got) == text[:before]+text[:added], "%d bytes after %d", added, before)
				require.Equal(t, spare == added, cap(got) == cap(b), "the buffer grows only if it must")
			}
		}
	}
}

func TestCopyEqualsCopy(t *testing.T) {
	text := strings.Repeat("0123456", copySize/2)
	for _, shift := range []int{0, 1, copySize - 1, copySize + 1, len(text) - 1, len(text)} {
		want, got := []byte(text), []byte(text)
		require.Equal(t, copy(want, want[shift:]), Copy(got, got[shift:]))
		require.True(t, string(got) == string(want), "moved by %d", shift)
	}
}

func TestACloneOutlastsItsText(t *testing.T) {
	for _, length := range []int{0, 1, copySize, 2*copySize + 1} {
		text := []byte(strings.Repeat("a", length))
		clone := CloneText(View(text))
		clear(text)
		require.True(t, clone == strings.Repeat("a", length), "%d bytes", length)
	}
}

func TestLongInputsAreJoinedFromTheirPieces(t *testing.T) {
	q := NewQuoter(Escapes{HTML: true, LineSeparators: true})
	for _, piece := range pieces {
		for shift := range 4 {
			checkKernels(t, q, strings.Repeat("x", shift)+strings.Repeat(piece, 3*PieceSize/len(piece)))
			checkKernels(t, q, strings.Repeat("x", 2*PieceSize-shift)+piece)
		}
	}
	data := strings.Repeat("\x00\xfb\x7f3\xff", base64PieceSize)
	for extra := -1; extra <= 4; extra++ {
		checkBase64(t, data[:base64PieceSize+extra])
		checkBase64(t, data[:3*base64PieceSize+extra])
	}
}

// BenchmarkCollectorWait reports the longest time for which the runtime waited to stop the
// program during one large call. It needs two idle cores.
func BenchmarkCollectorWait(b *testing.B) {
	const size = 128 << 20
	q, text := NewQuoter(Escapes{HTML: true}), strings.Repeat("sixteen letters ", size/16)
	quoted, number := `"`+text+`"`, "0."+strings.Repeat("1", size)
	out := []byte(text + text)[:0]
	var indent Indenter
	indent.Start("", " ")
	for name, call := range map[string]func(){
		"Append":     func() { q.Append(nil, text) },
		"PutContent": func() { q.PutContent(RoomAfter(out), text) },
		"Base64":     func() { AppendBase64(out, text) },
		"Text":       func() { AppendText(nil, text) },
		"Reserve":    func() { Reserve(out[:size:size], 1) },
		"Holds":      func() { new(Verbatim).Holds(quoted, 0) },
		"Compact":    func() { _, _ = Compactor{Indent: &indent}.Append(nil, quoted, 0) },
		"Number":     func() { ParseNumber(number) },
	} {
		b.Run(name, func(b *testing.B) {
			before := stoppingPauses()
			var done atomic.Bool
			var collector sync.WaitGroup
			collector.Go(func() {
				for !done.Load() {
					time.Sleep(time.Millisecond)
					runtime.GC()
				}
			})
			for b.Loop() {
				call()
			}
			done.Store(true)
			collector.Wait()
			after, longest := stoppingPauses(), 0.0
			for i, count := range after.Counts {
				if count > before.Counts[i] {
					longest = max(longest, after.Buckets[i+1])
				}
			}
			b.ReportMetric(longest*1e3, "ms-wait")
		})
	}
}

func stoppingPauses() *metrics.Float64Histogram {
	sample := []metrics.Sample{{Name: "/sched/pauses/stopping/gc:seconds"}}
	metrics.Read(sample)
	return sample[0].Value.Float64Histogram()
}
