package wire

import (
	"fmt"
	"strings"
	"testing"
)

// textKinds gives a sample of each kind of text that takes its own path through a
// kernel.
var textKinds = []struct{ name, sample string }{
	{"plain", "The ferry leaves the north pier at nine. "},
	{"url", "https://example.com/search/harbours?near=north&sort=distance/"},
	{"quoted", `{"pier":"north","hour":9}` + "\n"},
	{"accents", "Un café près du port ouvre avant le premier bateau. "},
	{"japanese", "船は九時に北の桟橋を出ます。"},
	{"separators", "The ferry leaves the north pier at nine, and is back before the tide turns.\u2028"},
}

var benchmarkLengths = []int{1, 4, 8, 16, 24, 32, 64, 200, 4096}

// textOfLength repeats a sample up to length bytes. Where that cuts a character,
// a full stop takes its place, so the text may be a little shorter.
func textOfLength(sample string, length int) string {
	return strings.ToValidUTF8(strings.Repeat(sample, length/len(sample)+1)[:length], ".")
}

// Run these with and without -tags purego to compare the assembly with portable Go.

func BenchmarkPutContent(b *testing.B) {
	q := NewQuoter(Escapes{HTML: true, LineSeparators: true})
	for _, kind := range textKinds {
		for _, length := range benchmarkLengths {
			b.Run(fmt.Sprintf("%s/%d", kind.name, length), func(b *testing.B) {
				s := textOfLength(kind.sample, length)
				out := RoomAfter(make([]byte, 0, len(s)<<expansionBits+ContentSlack))
				b.SetBytes(int64(len(s)))
				for b.Loop() {
					q.PutContent(out, s)
				}
			})
		}
	}
}

func BenchmarkAppendBase64(b *testing.B) {
	for _, length := range benchmarkLengths {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			data := textOfLength(textKinds[0].sample, length)
			out := AppendBase64(nil, data)
			b.SetBytes(int64(length))
			for b.Loop() {
				AppendBase64(out[:0], data)
			}
		})
	}
}
