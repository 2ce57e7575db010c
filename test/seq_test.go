package ecmajson_test

import (
	"encoding/json"
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func seqOf[T any](elements ...T) ecmajson.Seq[T] { return ecmajson.Seq[T](slices.Values(elements)) }

var countingForever = ecmajson.Seq[int](func(yield func(int) bool) {
	for i := 0; yield(i); i++ {
	}
})

// failingSecond would go on after its error, if it were let.
var failingSecond = ecmajson.SeqErr[int](func(yield func(int, error) bool) {
	_ = yield(1, nil) && yield(2, errHook) && yield(3, nil)
})

func TestASeqIsAnArray(t *testing.T) {
	assertBothEncode(t, `[1,2]`, seqOf[byte](1, 2))
	assertBothEncode(t, `{"V":[[],[{"K":1}]]}`, box[any]{new(seqOf(seqOf[leaf](), seqOf(leaf{1})))})
	assertBothEncode(t, `["0",null,"2"]`, seqOf[any](ownKey, ecmajson.Undefined, ownKey))
	assertBothEncode(t, `["json 1"]`, seqOf(jsonByPointer(1)))
	assertBothEncode(t, "{\n \"V\": [\n  1,\n  []\n ]\n}", box[ecmajson.Seq[any]]{seqOf[any](1, seqOf[int]())}, ecmajson.Space(1))
	assertBothEncode(t, mustStringify(t, rowsOf(100<<10)), seqOf(rowsOf(100<<10)...))
	assertEncodes(t, `{}`, ecmajson.JS, box[any]{slices.Values([]int{1})})
}

func TestANilSeqIsAsANilSlice(t *testing.T) {
	type optional struct {
		Zero  ecmajson.Seq[int]    `json:",omitzero"`
		Empty ecmajson.SeqErr[int] `json:",omitempty"`
	}
	assertBothEncode(t, `{"Empty":null}`, optional{})
	assertBothEncode(t, `{"Zero":[],"Empty":[]}`, optional{Zero: seqOf[int]()}, ecmajson.NilAsEmpty())
}

func TestEachEncodingRangesOnceAndStopsTheSeq(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for name, c := range map[string]struct {
			element any
			option  ecmajson.Option
			fails   bool
		}{
			"failure":  {failingJSON{}, nil, true},
			"writer":   {1, nil, true},
			"MaxBytes": {1, ecmajson.MaxBytes(50), true},
			"Items":    {1, ecmajson.Abridge(limits{Items: 2}), false},
			"Bytes":    {1, ecmajson.Abridge(limits{Bytes: 50}), false},
		} {
			for walk, opts := range walks(c.option) {
				started, ended := 0, 0
				endless := ecmajson.Seq[any](func(yield func(any) bool) {
					for started++; yield(c.element); {
					}
					ended++
				})
				err := rules(opts...).Write(&flakyWriter{failAt: 2}, box[any]{endless})
				assert.Equal(t, c.fails, err != nil, "%s on the %s: %v", name, walk, err)
				assert.Equal(t, []int{1, 1}, []int{started, ended}, "%s on the %s", name, walk)
			}
		}
	})
}

func TestTheFirstErrorOfASeqErrEndsTheArray(t *testing.T) {
	v := box[any]{failingSecond}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertRefusedAt(t, "/V/1", rules, v)
		assertRefusedFor(t, errHook, rules, v, ecmajson.Mask("V.*"))
	})
	assertBothEncode(t, `{"V":[1,"/V/1"]}`, v, ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) { return err.Path, nil }))
	assertBothEncode(t, `{"V":[1,null]}`, v, answering(ecmajson.Undefined))
	assertBothEncode(t, `{"V":["***","***"]}`, v, answering(failingToJSON), ecmajson.Mask("V.*"))
}

func TestOtherEncodersCanWriteASeq(t *testing.T) {
	text, err := json.Marshal([]any{seqOf(leaf{1}), ecmajson.Seq[int](nil), ecmajson.SeqErr[int](nil)})
	require.NoError(t, err)
	assert.Equal(t, `[[{"K":1}],null,null]`, string(text))
	_, err = json.Marshal(failingSecond)
	assert.ErrorIs(t, err, errHook)
}

func TestAReplacerAndGetLeaveASeqUnconsumed(t *testing.T) {
	v := box[ecmajson.Seq[int]]{func(func(int) bool) { t.Error("the Seq was consumed") }}
	assert.IsType(t, v.V, ecmajson.Get(v, "V"))
	assert.Equal(t, ecmajson.Undefined, ecmajson.Get(v.V, "0"))
	assertBothEncode(t, `{"V":true}`, v, ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		if _, isSeq := value.(ecmajson.Seq[int]); key == "V" {
			return isSeq, nil
		}
		return value, nil
	}))
}

func TestNoReferencePointsIntoAnEarlierElementOfASeq(t *testing.T) {
	outside, reused := &leaf{9}, new(leaf)
	rows := ecmajson.Seq[[]*leaf](func(yield func([]*leaf) bool) {
		for reused.K = 0; reused.K < 2 && yield([]*leaf{reused, reused, outside}); reused.K++ {
		}
	})
	assertBothEncode(t, `[{"K":9},[[{"K":0},{"$ref":"$[1][0][0]"},{"$ref":"$[0]"}],[{"K":1},{"$ref":"$[1][1][0]"},{"$ref":"$[0]"}]],{"K":2}]`,
		[]any{outside, rows, reused}, ecmajson.Decycle())
}

func TestASeqThatHoldsItselfIsRefused(t *testing.T) {
	var ring ecmajson.Seq[any]
	ring = func(yield func(any) bool) { yield(ring) }
	_, err := ecmajson.Stringify(ring)
	assert.ErrorIs(t, err, ecmajson.ErrTooDeep)
}

// heldWhileWriting writes count rows from a Seq, and returns the most memory that this was seen to hold.
func heldWhileWriting(t testing.TB, config *ecmajson.Config, count int) (held int64) {
	liveHeap() // A pool keeps its items through one collection.
	before := liveHeap()
	require.NoError(t, config.Write(io.Discard, ecmajson.Seq[*row](func(yield func(*row) bool) {
		for i := 1; i <= count && yield(&row{ID: i, Name: "a name", Score: float64(i) / 8}); i++ {
			if i%(count/10) == 0 {
				held = max(held, liveHeap()-before)
			}
		}
	})))
	return held
}

func TestWriteStreamsASeqInBoundedMemory(t *testing.T) {
	for name, option := range map[string]ecmajson.Option{
		"no option": nil, "Replacer": ecmajson.Replacer(identity), "Decycle": ecmajson.Decycle(), "Fallback": answering(0), "Mask": ecmajson.Mask("note"),
	} {
		assert.Less(t, heldWhileWriting(t, ecmajson.JS(option), scaled(100_000, 25_000)), int64(1<<20), name)
	}
}

func BenchmarkWriteSeqOfTenMillionRows(b *testing.B) {
	var held int64
	for b.Loop() {
		held = max(held, heldWhileWriting(b, ecmajson.JS(), 10_000_000))
	}
	b.ReportMetric(float64(held)/1024, "KiB-held")
}
