package ecmajson_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func selfLink() *link {
	self := new(link)
	self.Next = self
	return self
}

// circleOfPointers is a cycle that passes through no array or object.
func circleOfPointers() any {
	self := new(any)
	*self = self
	return self
}

// lasso returns a list of tail links that leads into a ring of loop links.
func lasso(tail, loop int) *link {
	links := make([]link, tail+loop)
	for i := range len(links) - 1 {
		links[i].Next = &links[i+1]
	}
	links[len(links)-1].Next = &links[tail]
	return &links[0]
}

type selfPointer *selfPointer

func cyclicValues() map[string]any {
	members, branches := map[string]any{}, tree{}
	members["self"], branches["self"] = members, branches
	elements, lists := make([]any, 2), make(nestedList, 1)
	elements[1], lists[0] = elements, lists
	array := new([1]any)
	array[0] = array
	object := objectOf()
	object.Set("self", object)
	embedder := &struct{ *box[any] }{&box[any]{}}
	embedder.V = *embedder
	var pointer selfPointer
	pointer = &pointer

	return map[string]any{
		"pointer":           selfLink(),
		"long lasso":        lasso(70, 130),
		"map of any":        members,
		"typed map":         branches,
		"slice of any":      elements,
		"typed slice":       lists,
		"pointer to array":  array,
		"Object":            object,
		"ToJSON":            cycleThroughToJSON(),
		"embedded pointer":  embedder,
		"pointers alone":    circleOfPointers(),
		"a pointer to self": pointer,
	}
}

func TestEveryCycleIsRefused(t *testing.T) {
	runEach(t, cyclicValues(), func(t *testing.T, v any) {
		_, err := ecmajson.Marshal(v)
		assert.IsType(t, &json.UnsupportedValueError{}, err)
		_, err = ecmajson.MarshalIndent(v, "", " ")
		assert.IsType(t, &json.UnsupportedValueError{}, err)

		underBothRules(t, func(t *testing.T, rules ruleSet) {
			for _, err := range refusals(t, rules, v) {
				assert.ErrorIs(t, err, ecmajson.ErrCycle)
				assert.ErrorAs(t, err, new(*json.UnsupportedValueError))
				assert.Less(t, len(err.Error()), longestMessage)
			}
		})
	})
}

func TestACycleJustInsideTheDepthLimitIsStillACycle(t *testing.T) {
	assertRefusedFor(t, ecmajson.ErrCycle, ecmajson.JS, lasso(maxDepth-10, 5))
	_, err := ecmajson.Marshal(lasso(0, maxDepth-10))
	assert.IsType(t, &json.UnsupportedValueError{}, err)
}

func TestCycleErrorNamesWhereItStartsAndCloses(t *testing.T) {
	start := objectOf()
	start.Set("via", []any{0, box[any]{start}})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, err := range refusals(t, rules, objectOf("before", 1, "start", start)) {
			const closes = "/start/via/1/V"
			assert.Equal(t, closes, err.Path)
			assert.ErrorContains(t, err, closes)
			assert.Contains(t, strings.ReplaceAll(err.Error(), closes, ""), "/start")
		}
		assertRefusedAt(t, strings.Repeat("/next", 5+3), rules, lasso(5, 3))
	})
}

func TestAReplacerMeetsACycleOnce(t *testing.T) {
	want := nodeSays(t, `
		const keys = [], ring = {next: {}};
		ring.next.next = ring;
		try { JSON.stringify(ring, (key, value) => { keys.push(key); return value }) } catch {}
		keys.join()`)

	var keys []string
	_, err := ecmajson.Stringify(lasso(0, 2), ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		keys = append(keys, key)
		return value, nil
	}))
	require.ErrorIs(t, err, ecmajson.ErrCycle)
	assert.Equal(t, want, strings.Join(keys, ","))
}

func TestACycleIsJudgedAfterTheHooks(t *testing.T) {
	root := &box[int]{}
	assertRefusedFor(t, ecmajson.ErrCycle, ecmajson.JS, root, replacing("V", root))
	assertEncodes(t, `{"next":"cut"}`, ecmajson.JS, selfLink(), replacing("next", "cut"))
}

func TestLookalikesAreNoCycle(t *testing.T) {
	type withFirstField struct {
		First leaf
		Alias *leaf
	}
	sameAddress := &withFirstField{}
	sameAddress.Alias = &sameAddress.First

	shorter := []any{1, nil}
	shorter[1] = shorter[:1]

	// Siblings at every depth, whichever ancestor the search remembers.
	shared := &link{}
	var ladder any = shared
	for range 250 {
		ladder = []any{shared, ladder, shared}
	}

	for _, v := range []any{sameAddress, shorter, ladder, &box[*[0]int]{&[0]int{}}} {
		assertLikeEncodingJSON(t, v)
	}
}

func TestACycleBehindALargeFieldIsRefusedEarly(t *testing.T) {
	type heavy struct {
		Payload string
		Counter jsonHook
		Self    *heavy
	}
	const mostCopies = 50 // encoding/json makes a thousand
	copies := 0
	v := &heavy{Payload: strings.Repeat("x", 1<<20)}
	v.Counter = jsonHook{func() ([]byte, error) { copies++; return []byte("0"), nil }}
	v.Self = v

	_, err := ecmajson.Marshal(v)
	require.Error(t, err)
	assert.LessOrEqual(t, copies, mostCopies)

	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		var out measuringWriter
		require.ErrorIs(t, config.Write(&out, v), ecmajson.ErrCycle)
		assert.LessOrEqual(t, out.total, mostCopies<<20)
	})
}

// A listed is written as a list that is made anew each time.
type listed struct {
	element any
	calls   *int
}

func (l listed) ToJSON(string) (any, error) {
	*l.calls++
	return []any{l.element}, nil
}

func TestACycleThroughNewContainersIsRefusedEarly(t *testing.T) {
	const mostTurns = 100 // the limit on depth would allow 5,000
	var calls int
	ring := &box[any]{}
	ring.V = listed{ring, &calls}

	// In one of these, the ancestor that the search remembers is always a new list.
	for _, v := range []any{ring, []any{ring}} {
		_, onFirstReentry := ecmajson.Std(ecmajson.MaxBytes(1 << 20)).Marshal(v)
		require.ErrorIs(t, onFirstReentry, ecmajson.ErrCycle)

		calls = 0
		_, err := ecmajson.Std().Marshal(v)
		assert.EqualError(t, err, onFirstReentry.Error())
		assert.LessOrEqual(t, calls, mostTurns)
	}
}
