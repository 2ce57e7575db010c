package plan

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

func cacheFor(set rules.Set, hooked ...reflect.Type) *Cache {
	key := Key{Rules: set}
	for _, t := range hooked {
		key.Hooked = key.Hooked.With(t)
	}
	return NewCache(key, &ordered.Types{AsSequence: func(reflect.Type) *ordered.Sequence { return nil }})
}

type (
	byPointer struct{ N int }
	bothWays  struct{}
	list      struct {
		Next *list
		Tags []string
	}
)

func (*byPointer) MarshalJSON() ([]byte, error) { return nil, nil }
func (bothWays) MarshalJSON() ([]byte, error)   { return nil, nil }
func (bothWays) ToJSON(string) (any, error)     { return nil, nil }

func TestKeysAreEqualOnlyForEqualLists(t *testing.T) {
	a, b := reflect.TypeFor[int](), reflect.TypeFor[string]()
	listOf := func(types ...reflect.Type) (l TypeList) {
		for _, t := range types {
			l = l.With(t)
		}
		assert.Equal(t, types, l.types())
		return l
	}
	known := map[Key]bool{{Hooked: listOf(a, b)}: true}
	assert.True(t, known[Key{Hooked: listOf(a, b)}])
	for _, other := range []Key{{}, {Hooked: listOf(b, a)}, {Hooked: listOf(b)}, {Rules: rules.Indent, Hooked: listOf(a, b)}} {
		assert.False(t, known[other])
	}
}

func TestEachBehaviourChangesTheKindThatItNames(t *testing.T) {
	for _, c := range []struct {
		behaviour     rules.Set
		value         any
		without, with Kind
	}{
		{rules.FuncsUndefined, func() {}, Unsupported, Undefined},
		{rules.ToJSONFirst, bothWays{}, Marshaler, ToJSONer},
		{rules.Dates, time.Time{}, Time, Date},
		{rules.Durations, time.Second, Int, Duration},
	} {
		assert.Equal(t, c.without, cacheFor(0).Values.PlanOf(c.value).Kind, "%T", c.value)
		assert.Equal(t, c.with, cacheFor(c.behaviour).Values.PlanOf(c.value).Kind, "%T", c.value)
	}
}

func TestAPointerMethodNeedsAnAddressableValue(t *testing.T) {
	values := cacheFor(0).Values
	assert.Equal(t, Struct, values.PlanOf([1]byPointer{}).Elem.Kind)
	assert.Equal(t, Struct, values.PlanOf(map[string]byPointer{}).Elem.Kind)
	assert.Equal(t, Marshaler, values.PlanOf([]byPointer{}).Elem.Kind)
	assert.Equal(t, Marshaler, values.PlanOf(&[1]byPointer{}).Elem.Elem.Kind)
}

func TestHooksMatchInTheirOrder(t *testing.T) {
	c := cacheFor(0, reflect.TypeFor[int](), reflect.TypeFor[json.Marshaler](), reflect.TypeFor[byPointer]())
	p := c.Values.PlanOf([]byPointer{}).Elem
	require.Equal(t, Hooked, p.Kind)
	assert.Equal(t, []int{1, 2}, []int{p.Hooks[0].Index, p.Hooks[1].Index})
	assert.Equal(t, Marshaler, p.Otherwise.Kind)
	assert.False(t, c.BasicTypesArePlain)
}

func TestOnlyTypesThatCanCycleAreWatchedEarly(t *testing.T) {
	p := cacheFor(rules.WatchEarly).Values.PlanOf(&list{})
	assert.Same(t, p, p.Elem.Members[0].Plan)
	assert.Equal(t, []int{0, watchDepth}, []int{p.WatchFrom, p.Elem.Members[1].Plan.WatchFrom})
	assert.Equal(t, watchDepth, cacheFor(0).Values.PlanOf(&list{}).WatchFrom)
}

func TestGoroutinesGetOnePlanForEachType(t *testing.T) {
	values := cacheFor(0).Values
	var plans [4][200]*Plan
	var all sync.WaitGroup
	for g := range plans {
		all.Go(func() {
			for i := range plans[g] {
				plans[g][i] = values.PlanOf(reflect.Zero(reflect.ArrayOf(i, reflect.TypeFor[int]())).Interface())
			}
		})
	}
	all.Wait()
	for i, p := range plans[0] {
		require.Equal(t, i, p.Type.Len())
		require.True(t, p == plans[1][i] && p == plans[2][i] && p == plans[3][i])
	}
}

// sketch shows the text of each step, with ? before one that may be skipped and _ for a value.
func sketch(program *Program) string {
	var parts []string
	for s := program.Single; ; s = s.After(1) {
		part := string(s.Text[:s.TextLen])
		if s.TestSize != 0 {
			part = "?" + part
		}
		if s.Op == OpEnd {
			return strings.Join(append(parts, part), " ")
		} else if s.Op != OpText {
			part += "_"
		}
		parts = append(parts, part)
	}
}

type sample struct {
	A int
	B struct{ C, D bool }
	E string `json:",omitempty"`
	F float64
}

func TestProgramsMergeTextUnlessABehaviourNeedsItApart(t *testing.T) {
	for set, want := range map[rules.Set]string{
		0:             `{"A":_ ,"B":{"C":_ ,"D":_ } ?,"E":_ ,"F":_ }`,
		rules.Abridge: `{"A":_ ,"B":_ ?,"E":_ ,"F":_ }`,
	} {
		assert.Equal(t, want, sketch(cacheFor(set).Values.PlanOf(sample{}).Program()))
	}
	// A float may fail and be left out, so its step holds no text but its own.
	assert.Equal(t, `{ "F":_ }`, sketch(cacheFor(rules.Recover).Values.PlanOf(struct{ F float64 }{}).Program()))
}

func TestAnAbridgedProgramKnowsWhereItsMembersStart(t *testing.T) {
	program := cacheFor(rules.Abridge).Values.PlanOf(sample{}).Program()
	assert.Equal(t, 4, program.Breadth)
	assert.Len(t, program.MembersFrom(program.Single), 4)
	assert.Equal(t, "E", program.MembersFrom(program.Single.After(2))[0].Member.Name)
	last := program.Single
	for last.Op != OpEnd {
		last = last.After(1)
	}
	assert.Nil(t, program.MembersFrom(last))
}

func TestAStateKeepsOneProgramForEachType(t *testing.T) {
	c := cacheFor(0)
	state, err := selection.Compile(&selection.Options{Masks: []string{"**.A"}}, c.Quoter)
	require.NoError(t, err)
	for i := range 50 {
		name := fmt.Sprint("N", i)
		fields := []reflect.StructField{{Name: "A", Type: reflect.TypeFor[int]()}, {Name: name, Type: reflect.TypeFor[int]()}}
		p := c.Values.PlanOf(reflect.Zero(reflect.StructOf(fields)).Interface())
		assert.Equal(t, `{"A":"***","`+name+`":_ }`, sketch(p.ProgramFor(state)))
		assert.Same(t, p.ProgramFor(state), p.ProgramFor(state))
	}
}

func TestEachOpHasARowInTheTable(t *testing.T) {
	for op, row := range opTable {
		assert.NotZero(t, row.runner, "op %d", op)
	}
}
