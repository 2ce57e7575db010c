package fuzz_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// FuzzStringify holds Stringify to Node in two ways: a value of any type must obey
// the law, and a value that JavaScript can build too must meet the same hook calls and give the same text.
func FuzzStringify(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return append(typeAndChoices(s), s.Bytes(choiceBytes)) })
	f.Fuzz(func(t *testing.T, typeNumber uint16, valueChoices, hookChoices []byte) {
		node := oracle.Node(t)
		s := draw.From(valueChoices)
		v := draw.Pick(s, compare.Passings(drawPointer(typeNumber, draw.Filler{Source: s, Lawful: true}))...)
		require.NoError(t, compare.Law(node, v), "%#v", v)

		requireSameStringify(t, node, twinMaker{draw.From(hookChoices), new(callLog)})
	})
}

func requireSameStringify(t *testing.T, node *oracle.Process, m twinMaker) {
	space, jsSpace := drawSpace(m.Source)
	replacer, jsReplacer := drawReplacer(m)
	root := m.member(3)
	call := fmt.Sprintf("transcript((log) => JSON.stringify(%s, %s, %s))", root.js, jsReplacer, jsSpace)

	got := m.log.transcript(ecmajson.Stringify(root.value, replacer, space, ecmajson.BigInts(ecmajson.BigIntRound)))
	require.Equal(t, evalInNode(t, node, call), got, call)
}

// drawReplacer returns JSON.stringify's second argument.
func drawReplacer(m twinMaker) (option ecmajson.Option, js string) {
	switch m.Below(4) {
	case 0:
		return nil, "null"
	case 1:
		keys, literals := make([]string, m.Below(8)), ""
		for i := range keys {
			keys[i] = m.Key()
			literals += spell(keys[i]) + ", "
		}
		return ecmajson.Allowlist(keys...), "[" + literals + "]"
	default:
		hook := drawScript(m, m.result, refuseValue, returnHolder)
		return ecmajson.Replacer(hook.replace), hook.js()
	}
}

// drawSpace returns JSON.stringify's third argument.
func drawSpace(s *draw.Source) (option ecmajson.Option, js string) {
	switch s.Below(3) {
	case 0:
		return nil, "undefined"
	case 1:
		width := s.Below(15) - 2
		return ecmajson.Space(width), strconv.Itoa(width)
	default:
		gap := draw.Pick(s, "\t", "123456789😀", "😀😀😀😀😀😀", s.ValidString())
		gap = strings.ReplaceAll(gap, "\x00", "") // V8 ends a gap at a NUL, and the standard does not.
		return ecmajson.Gap(gap), spell(gap)
	}
}
