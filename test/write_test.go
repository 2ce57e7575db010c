package ecmajson_test

import (
	"errors"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

var errWriter = errors.New("the writer failed")

// A flakyWriter fails once, at the call numbered failAt, counting from 1.
type flakyWriter struct{ calls, failAt int }

func (w *flakyWriter) Write(p []byte) (int, error) {
	w.calls++
	if w.calls == w.failAt {
		return 0, errWriter
	}
	return len(p), nil
}

// A measuringWriter keeps only the sizes of what it is given.
type measuringWriter struct{ total, largest int }

func (w *measuringWriter) Write(p []byte) (int, error) {
	w.total += len(p)
	w.largest = max(w.largest, len(p))
	return len(p), nil
}

type row struct {
	ID     int     `json:"id"`
	Name   string  `json:"name"`
	Score  float64 `json:"score"`
	Active bool    `json:"active"`
	Note   string  `json:"note"`
}

// rowsOf returns rows whose JSON is at least size bytes long.
func rowsOf(size int) []row {
	note := strings.Repeat("some text ", 20)
	rows := make([]row, size/len(note))
	for i := range rows {
		rows[i] = row{i, "row", float64(i) / 8, i%2 == 0, note}
	}
	return rows
}

// bytesAllocatedBy counts all that run allocates, freed or not.
func bytesAllocatedBy(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestWriteStreamsEveryKindOfContainer(t *testing.T) {
	size := scaled(2<<20, 1<<19)
	text := strings.Repeat("x", 1000)
	members, texts, object := map[string]any{}, map[int]string{}, objectOf()
	var elements []any
	var list any
	for i := range size / len(text) {
		members[strconv.Itoa(i)], texts[i] = text, text
		object.Set(strconv.Itoa(i), text)
		elements = append(elements, text)
		list = struct{ Text, Next any }{text, list}
	}
	numbers := make([]int64, size/16)
	for i := range numbers {
		numbers[i] = 1e15
	}

	runEach(t, map[string]any{
		"structs": rowsOf(size), "numbers": box[[]int64]{numbers}, "elements": elements,
		"map of any": members, "typed map": texts, "Object": object, "linked list": list,
	}, func(t *testing.T, v any) {
		want := mustStringify(t, v)
		for walk, opts := range walks() {
			var out strings.Builder
			var sizes measuringWriter
			require.NoError(t, ecmajson.JS(opts...).Write(io.MultiWriter(&out, &sizes), v))
			assert.True(t, want == out.String(), "Write differs from Stringify on the %s", walk)
			assert.LessOrEqual(t, sizes.largest, 256<<10, walk)
		}
	})
}

func TestWriteStreamsClosingLinesAndLargeOutput(t *testing.T) {
	var inSlices, inMaps any
	for range 1000 {
		inSlices, inMaps = []any{inSlices}, map[string]any{"a": inMaps}
	}
	for _, v := range []any{inSlices, inMaps} {
		for _, walk := range walks(ecmajson.Space(2)) {
			var w measuringWriter
			require.NoError(t, ecmajson.Std(walk...).Write(&w, v))
			assert.Less(t, w.largest, w.total/16)
		}
	}
	var w measuringWriter
	require.NoError(t, ecmajson.Std().Write(&w, ecmajson.RawMessage(`"`+strings.Repeat("x", 1<<20)+`"`)))
	assert.Equal(t, 1<<20+2, w.total)
	assert.Less(t, w.largest, w.total/16)
}

func TestWriteDropsMembersAcrossAFlush(t *testing.T) {
	// What has left the buffer cannot be taken back: not a comma, a key nor an indent.
	long := strings.Repeat("k", 100_000)
	v := []any{
		map[string]any{long: ecmajson.Undefined},
		objectOf("a", long, long, becomes(ecmajson.Undefined)),
		struct{ A, B any }{long, func() {}},
	}
	want := "[\n {},\n {\n  \"a\": \"" + long + "\"\n },\n {\n  \"A\": \"" + long + "\"\n }\n]"
	assertEncodes(t, want, ecmajson.JS, v, ecmajson.Space(1))
}

func TestWriteStopsAtTheWritersFirstError(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		assert.Same(t, errWriter, config.Write(&flakyWriter{failAt: 1}, 1))

		encoded := 0
		elements := make([]toJSONHook, 10_000)
		for i := range elements {
			elements[i] = toJSONHook{func(string) (any, error) { encoded++; return strings.Repeat("x", 1000), nil }}
		}
		writer := &flakyWriter{failAt: 2}
		assert.Same(t, errWriter, config.Write(writer, elements))
		assert.Equal(t, 2, writer.calls)
		assert.Less(t, encoded, len(elements)/10)
	})
}

func TestWriteLeavesOnlyAPrefixBeforeAnError(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		rows := rowsOf(300_000)
		whole, err := config.Marshal([]any{rows, 0})
		require.NoError(t, err)

		var out strings.Builder
		require.ErrorIs(t, config.Write(&out, []any{rows, failingToJSON}), errHook)
		assert.NotZero(t, out.Len())
		assert.True(t, strings.HasPrefix(string(whole), out.String()))
	})
}

func BenchmarkWrite200MB(b *testing.B) {
	rows := rowsOf(200e6)
	config := ecmajson.JS()
	b.ReportAllocs()
	for b.Loop() {
		var out measuringWriter
		allocated := bytesAllocatedBy(func() { require.NoError(b, config.Write(&out, rows)) })
		require.Less(b, allocated, uint64(1<<20))
		b.SetBytes(int64(out.total))
	}
}
