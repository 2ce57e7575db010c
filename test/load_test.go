package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// concurrently releases eight goroutines into work at once, and waits for them.
func concurrently(work func()) {
	var group sync.WaitGroup
	start := make(chan struct{})
	for range 8 {
		group.Go(func() {
			<-start
			work()
		})
	}
	close(start)
	group.Wait()
}

var typesMade atomic.Int64

// valueOfANewType returns a value whose type no encoder has met, even under -count.
func valueOfANewType() any {
	name := fmt.Sprint("F", typesMade.Add(1))
	inner := structOf(member{name, "", map[string]*leaf{"k": {1}}}, member{"List", "", &link{&link{}}})
	return structOf(member{"Value", "", inner}, member{"Pointer", "", pointerTo(inner)}, member{"Any", "", []any{inner, logLevel(1)}})
}

func TestManyGoroutinesMeetNewTypesWhileTheCollectorRuns(t *testing.T) {
	values := make([]any, scaled(100, 5))
	wants := make([]result, len(values))
	for i := range values {
		values[i] = valueOfANewType()
		wants[i] = resultOf(json.Marshal(values[i]))
	}
	js, walking := ecmajson.JS(), ecmajson.Std(ecmajson.Replacer(identity))

	runtime.GC() // so that the next collection is due by the live heap, not by earlier tests' garbage
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	concurrently(func() {
		for i, v := range values {
			assert.Equal(t, wants[i], resultOf(ecmajson.Marshal(v)))
			assert.Equal(t, wants[i], resultOf(js.Marshal(v)))
			assert.Equal(t, wants[i], resultOf(walking.Marshal(v)))
		}
	})
}

func TestManyGoroutinesReadOneObject(t *testing.T) {
	// Indices out of order and many keys invite sorting or indexing on first use.
	const size = 100
	var ascending, descending []string
	for i := range size {
		ascending = append(ascending, fmt.Sprintf(`"%d":%[1]d`, i))
		descending = append(descending, fmt.Sprintf(`"%d":%[1]d`, size-1-i))
	}
	want := result{text: "{" + strings.Join(ascending, ",") + "}"}

	for range scaled(20, 2) {
		object := requireType[*ecmajson.Object](t, mustParse(t, "{"+strings.Join(descending, ",")+"}"))
		concurrently(func() {
			assert.Equal(t, 7.0, ecmajson.Get(object, "7"))
			assert.Len(t, keysOf(object), object.Len())
			assert.Equal(t, want, resultOf(ecmajson.Marshal(object)))
			assert.Equal(t, want, resultOf(ecmajson.JS(ecmajson.Replacer(identity)).Marshal(object)))
		})
	}
}

func TestAHookMayCallTheEncoderAgain(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		inner := map[string]any{"y": 1, "x": 2}
		viaMarshalJSON := jsonHook{func() ([]byte, error) { return config.Marshal(inner) }}
		viaToJSON := toJSONHook{func(string) (any, error) {
			text, err := config.Marshal(viaMarshalJSON)
			return len(text), err
		}}
		v := map[string]any{"a": "before", "b": viaMarshalJSON, "c": viaToJSON, "d": inner}
		assert.Equal(t, result{text: `{"a":"before","b":{"x":2,"y":1},"c":13,"d":{"x":2,"y":1}}`}, resultOf(config.Marshal(v)))
	})
}

func TestAHooksPanicReachesTheCallerAndLeavesNoTrace(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		for _, panicking := range []any{
			toJSONHook{func(string) (any, error) { panic(errHook) }},
			jsonHook{func() ([]byte, error) { panic(errHook) }},
		} {
			holder := &box[any]{panicking}
			v := []any{map[string]any{"a": 1, "b": holder}}
			assert.PanicsWithValue(t, errHook, func() { _, _ = config.Marshal(v) })
			assert.PanicsWithValue(t, errHook, func() { _ = config.Write(io.Discard, v) })
			assert.PanicsWithValue(t, errHook, func() { _, _ = ecmajson.Marshal(v) })

			// The same containers again: stale ancestors would look like a cycle.
			holder.V = 2
			assert.Equal(t, result{text: `[{"a":1,"b":{"V":2}}]`}, resultOf(config.Marshal(v)))
		}
	})
}

func liveHeap() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestTheHeapShrinksAfterOneHugeValue(t *testing.T) {
	size := scaled(64<<20, 16<<20)
	before := liveHeap()
	_, err := ecmajson.Marshal(strings.Repeat("x", size))
	require.NoError(t, err)

	// Small values keep the pool in use, so that the collector alone cannot empty it.
	var after int64
	for range 4 {
		for range 200 {
			_, err = ecmajson.Marshal(leaf{1})
			require.NoError(t, err)
			_, err = ecmajson.Marshal(1i) // a failure must not restart the count
			require.Error(t, err)
		}
		after = liveHeap()
	}
	assert.Less(t, after-before, int64(size/4))
}

func TestTheHeapShrinksAfterOneHugeMap(t *testing.T) {
	size := scaled(500_000, 100_000)
	// None of these calls lists a map.
	for _, small := range []any{leaf{1}, &struct{ M map[string]int }{map[string]int{"a": 1}}} {
		before := liveHeap()
		func() {
			huge := make(map[int]leaf)
			for i := range size {
				huge[i] = leaf{i}
			}
			_, err := ecmajson.Marshal(huge)
			require.NoError(t, err)
		}()
		var after int64
		for range 4 {
			for range 200 {
				_, err := ecmajson.Marshal(small)
				require.NoError(t, err)
			}
			after = liveHeap()
		}
		assert.Less(t, after-before, int64(4*size), "%T", small)
	}
}

type pointingKey struct{ to any }

func (pointingKey) MarshalText() ([]byte, error) { return []byte("key"), nil }

func TestThePoolKeepsNoPointerOfTheUsers(t *testing.T) {
	type payload struct{ Text [8]string }
	holders := map[string]func(*payload) any{
		"at the root":       func(p *payload) any { return p },
		"in a map of any":   func(p *payload) any { return []any{map[string]any{"a": p, "b": p}} },
		"in a typed map":    func(p *payload) any { return map[int]*payload{1: p, 2: p} },
		"in a map's key":    func(p *payload) any { return map[pointingKey]leaf{{p}: {1}} },
		"in a map's struct": func(p *payload) any { return map[int]struct{ P, Q *payload }{1: {p, p}} },
		"in an Object":      func(p *payload) any { return objectOf("a", p) },
		"in a struct":       func(p *payload) any { return struct{ A, B *payload }{p, p} },
		"from ToJSON":       func(p *payload) any { return becomes(p) },
		"before an error":   func(p *payload) any { return map[string]any{"a": p, "b": 1i, "c": p} },
	}
	runEach(t, map[string]*ecmajson.Config{
		"compiled path": ecmajson.Std(),
		"walk":          ecmajson.JS(ecmajson.Replacer(identity), ecmajson.Decycle()),
	}, func(t *testing.T, config *ecmajson.Config) {
		runEach(t, holders, func(t *testing.T, hold func(*payload) any) {
			watched := func() weak.Pointer[payload] {
				p := new(payload)
				_, _ = config.Marshal(hold(p))
				return weak.Make(p)
			}()
			runtime.GC() // only once: a second collection would empty the pool
			assert.Nil(t, watched.Value())
		})
	})
}
