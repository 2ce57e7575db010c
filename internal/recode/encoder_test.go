package recode

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// checkAgainstModel encodes text under options that g chooses: once whole, and once
// in pieces with every callback.
func checkAgainstModel(t *testing.T, e *Encoder, g *generator, text string) {
	o, depth := g.options(), g.IntN(3)
	if !o.Indent.On() && g.oneIn(10) {
		depth = wire.MaxDepth - g.IntN(4)
	}
	state, err := g.state(o.Quoter)
	require.NoError(t, err)
	want := runModel(text, state, depth, o)

	// The bytes past the buffer's capacity show a store that had no room.
	memory := bytes.Repeat([]byte("#"), len(text)+4*slack)
	capacity := len(text) + g.IntN(2*slack) + 1
	b, result := e.Append(memory[:1:capacity], text, state, depth, o)
	require.Empty(t, bytes.Trim(memory[capacity:], "#"))
	if len(want.faults) > 0 {
		require.Contains(t, want.faults, result.Fault, "%q", text)
		require.Equal(t, "#", string(b))
		checkPlaceOfFault(t, text, want, result)
	} else {
		require.Equal(t, Result{Changed: want.Changed}, result, "%q", text)
		require.Equal(t, "#"+want.Output, string(b), "%q", text)
	}

	var got outcome
	var output []byte
	read, step := 0, 1+g.IntN(2)*g.IntN(50)+len(text)/200
	o.Callbacks = &Callbacks{
		More: func() (string, bool) {
			before := read
			read = min(read+step, len(text))
			return text[:read], read > before
		},
		Deliver:       func(piece []byte) { output = append(output, piece...) },
		RepeatedKey:   func(offset int) { got.Repeats = append(got.Repeats, offset) },
		InexactNumber: func(offset int) { got.Inexact = append(got.Inexact, offset) },
		ListedKey:     func(position int) { got.Listed = append(got.Listed, position) },
	}
	b, inPieces := e.Append(nil, "", state, depth, o)
	require.Equal(t, result, inPieces, "%q", text)
	require.Empty(t, b)
	got.Output, got.Changed = string(output), inPieces.Changed
	switch result.Fault {
	case NoFault:
		require.Empty(t, cmp.Diff(want.outcome, got), "%q", text)
	case Malformed, TooDeep, InvalidUTF8:
		require.LessOrEqual(t, read, result.Offset+step+len("fals"), "it read on after the fault in %q", text)
		fallthrough
	default:
		require.Empty(t, output)
	}
}

func checkPlaceOfFault(t *testing.T, text string, want *model, result Result) {
	switch rest := text[result.Offset:]; result.Fault {
	case Malformed, TooDeep:
		require.Equal(t, want.syntax.Offset, result.Offset, "%q", text)
		if message := want.syntax.Msg; strings.HasPrefix(message, "expected") || strings.HasSuffix(message, "should be") {
			require.NotZero(t, result.Wanted)
			require.Contains(t, message, " "+result.Wanted.String(), "%q", text)
		}
	case InvalidUTF8:
		_, size := utf8.DecodeRuneInString(rest)
		require.True(t, utf8.ValidString(text[:result.Offset]) && size == 1 && rest[0] >= utf8.RuneSelf, "%q", text)
	}
}

// scaled returns the size of a test, which is smaller under -short.
func scaled(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

func TestRandomTextsMatchTheModel(t *testing.T) {
	var e Encoder
	for seed := range scaled(6000, 1000) {
		g := newGenerator(uint64(seed))
		text := g.document()
		checkAgainstModel(t, &e, g, text)
		checkAgainstModel(t, &e, g, g.damage(text))
	}
}

func FuzzAppend(f *testing.F) {
	for seed := range uint64(60) {
		if text := newGenerator(seed).document(); len(text) < 500 {
			f.Add(text, seed)
		}
	}
	f.Fuzz(func(t *testing.T, text string, seed uint64) {
		checkAgainstModel(t, new(Encoder), newGenerator(seed), text)
	})
}
