package wire

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
)

func allQuoters() (quoters []*Quoter) {
	for i := range 32 {
		quoters = append(quoters, NewQuoter(Escapes{i&1 != 0, i&2 != 0, i&4 != 0, i&8 != 0, i&16 != 0}))
	}
	return quoters
}

// checkKernels holds the kernels of this build, and their portable twins, to the
// general rule and to the room that they are promised.
func checkKernels(t *testing.T, q *Quoter, s string) {
	onEachCPU(func() { checkKernelsOnce(t, q, s) })
}

func checkKernelsOnce(t *testing.T, q *Quoter, s string) {
	want := string(q.appendContentByRule(nil, s))
	if got := string(q.Append(nil, s)); got != `"`+want+`"` {
		t.Fatalf("%+v: %q gave %q, want %q", q.escapes, s, got, want)
	}
	const overshoot = 96 // see ContentSlack
	room, givesUp := len(want)+overshoot, !utf8.ValidString(s) || q.escapes.ASCII && !IsASCII(s)
	mayGiveUp := givesUp || q.escapes.ASCII && strings.Contains(s, "\x7f")
	if mayGiveUp {
		room = 6*len(s) + overshoot
	}
	for _, escape := range []func(*Quoter, unsafe.Pointer, string) int{putContent, putContentWords} {
		guarded := bytes.Repeat([]byte{guardByte}, guardSize+room+guardSize)
		out := guarded[guardSize:]
		if n := escape(q, end(out[:0]), s); n < 0 && !mayGiveUp || n >= 0 && (givesUp || string(out[:n]) != want) {
			t.Fatalf("%+v: escaping %q gave %q, want %q", q.escapes, s, out[:max(n, 0)], want)
		}
		if string(guarded[:guardSize]) != guard || string(out[room:]) != guard {
			t.Fatalf("%q was written outside its room", s)
		}
	}
}

// A guard lies beside a kernel's output, and changes if the kernel writes there.
const guardByte, guardSize = 0xfe, 64

var guard = string(bytes.Repeat([]byte{guardByte}, guardSize))

var pieces = []string{
	"a", "plain text ", "\"", "\\", "<", ">", "&", "\n", "\x00", "\x1f", "?", "\x7f", "é", "€", "😀", "\u2028", "\u2029", "\u2027", "\ufffd",
	// The rest are not UTF-8.
	"\xff", "\x80", "\xc3", "\xe2\x80", "\xf0\x9f\x98", "\xed\xa0\xbd", "\xed\xb8\x80", "\xc0\x80",
}

func TestEachCharacterInEachPlace(t *testing.T) {
	q, stride := NewQuoter(Escapes{HTML: true, LineSeparators: true, Surrogates: true}), oracle.QuickOrSlow(7, 1)
	ascii := NewQuoter(Escapes{ASCII: true})
	for length := 0; length < 135; length += stride {
		for at := range length + 1 {
			for _, piece := range pieces {
				checkKernels(t, q, strings.Repeat("x", at)+piece+strings.Repeat("y", length-at))
				checkKernels(t, ascii, strings.Repeat("x", at)+piece+strings.Repeat("y", length-at))
			}
		}
	}
}

// The script .ci/run reads the name of the kernels from this test's log.
func TestMixedStrings(t *testing.T) {
	t.Log("kernels:", kernelsInUse())
	r := rand.New(rand.NewPCG(3, 4))
	for _, q := range allQuoters() {
		for range 500 {
			var s strings.Builder
			for choices, n := 1+r.IntN(len(pieces)), r.IntN(80); n > 0; n-- {
				s.WriteString(pieces[r.IntN(choices)])
			}
			checkKernels(t, q, s.String())
		}
	}
}

// Each byte is tried in each place of a block. Two quotes come with it, because a
// kernel may treat several escapes in a block differently from one.
func TestEveryByteAmongEscapes(t *testing.T) {
	for _, q := range []*Quoter{NewQuoter(Escapes{}), NewQuoter(Escapes{HTML: true}), NewQuoter(Escapes{ASCII: true})} {
		for c := range 256 {
			for at := range 66 {
				s := strings.Repeat("x", at) + string([]byte{byte(c)})
				checkKernels(t, q, s)
				checkKernels(t, q, `"`+s+`"`)
			}
		}
	}
}

func TestRunsOfOnePiece(t *testing.T) {
	q := NewQuoter(Escapes{HTML: true, LineSeparators: true})
	for _, piece := range pieces {
		for count := range 135 {
			checkKernels(t, q, strings.Repeat(piece, count))
		}
	}
}

func TestEveryPairOfBytes(t *testing.T) {
	oracle.SkipIfSlowTestsAreOff(t)
	q := NewQuoter(Escapes{HTML: true})
	for pair := range 1 << 16 {
		for _, rest := range []string{"", "\x80", "\xbf\x80", "\x80\x80\x80"} {
			checkKernels(t, q, strings.Repeat(" ", []int{12, 124}[pair/5%2]+pair%5)+string([]byte{byte(pair >> 8), byte(pair)})+rest)
		}
	}
}

func TestPiecesCutNoCharacter(t *testing.T) {
	q := NewQuoter(Escapes{Surrogates: true})
	for _, character := range []string{"é", "€", "😀", "\xed\xa0\xbd\xed\xb8\x80", "\xed\xb8\x80\xed\xa0\xbd", "\x80"} {
		for shift := range 8 {
			s := "\n" + strings.Repeat("x", shift) + strings.Repeat(character, 2*PieceSize)
			require.Equal(t, q.appendContentByRule(nil, s), q.AppendContent(nil, s))
		}
	}
}
