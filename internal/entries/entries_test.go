package entries

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
)

func newLister(isDirect bool) *Lister {
	types := &ordered.Types{AsSequence: func(reflect.Type) *ordered.Sequence { return nil }}
	w := &output.Writer{Options: &setup.Options{Plans: plan.NewCache(plan.Key{}, types)}}
	w.SetUp()
	l := NewLister(w)
	l.begin()
	l.isDirect = l.isDirect && isDirect
	return &l
}

// checkLists holds each way of reading to a range loop, before and after a hook changes the map.
func checkLists[K comparable, V any](t *testing.T, key func(int) K, value func(int) V) {
	t.Helper()
	for _, l := range []*Lister{newLister(true), newLister(false)} {
		for _, size := range []int{1, 8, 9, 33, 2500, 3} {
			m, want := make(map[K]V), make(map[string]V)
			for i := range size {
				m[key(i)], want[fmt.Sprint(key(i))] = value(i), value(i)
			}
			var list List
			var boxed any = m
			require.Nil(t, l.List(&list, l.writer.Plans.Values.PlanOf(m), layout.WordsOf(&boxed).Data, nil))
			requireListed(t, l, &list, want)

			delete(m, key(0))
			delete(want, fmt.Sprint(key(0)))
			if size > 1 {
				m[key(1)], want[fmt.Sprint(key(1))] = value(7), value(7)
			}
			l.NoteHook()
			requireListed(t, l, &list, want)
			l.Release(&list)
			require.Zero(t, l.strings.top+l.halfWords.top+l.interfaces.top+len(l.names))
		}
	}
}

func requireListed[V any](t *testing.T, l *Lister, list *List, want map[string]V) {
	t.Helper()
	var names []string
	got := make(map[string]V)
	for rank := range list.Names {
		if i := list.Index(rank); l.Refresh(list, i) {
			names, got[list.Names[i]] = append(names, list.Names[i]), *(*V)(list.Value(i).Ptr)
		}
	}
	require.Equal(t, slices.Sorted(maps.Keys(want)), names)
	require.Equal(t, want, got)
}

func TestListsEqualARangeLoop(t *testing.T) {
	name := func(i int) string { return fmt.Sprint("key", i) }
	type large struct {
		Names [9]string
		Time  time.Time
	}
	checkLists(t, name, name)
	checkLists(t, name, func(i int) any { return i })
	checkLists(t, name, func(i int) fmt.Stringer { return time.Duration(i) })
	checkLists(t, name, func(i int) []int { return []int{i} })
	checkLists(t, name, func(i int) *int { return &i })
	checkLists(t, name, func(i int) bool { return i%3 == 1 })
	checkLists(t, name, func(i int) int16 { return int16(i) })
	checkLists(t, name, func(i int) float32 { return float32(i) })
	checkLists(t, name, func(i int) int64 { return int64(i) })
	checkLists(t, name, func(int) struct{} { return struct{}{} })
	checkLists(t, name, func(i int) struct{ P *int } { return struct{ P *int }{&i} })
	checkLists(t, name, func(i int) large { return large{Names: [9]string{8: name(i)}} })
	checkLists(t, name, func(i int) [layout.MaxCopierSize/8 + 1]uint64 { return [layout.MaxCopierSize/8 + 1]uint64{uint64(i)} })
	checkLists(t, func(i int) int16 { return int16(-i) }, name)
	checkLists(t, func(i int) uint64 { return ^uint64(i) }, func(i int) any { return i })
	checkLists(t, func(i int) uint32 { return uint32(i) }, func(i int) large { return large{Names: [9]string{name(i)}} })
}

func TestAListerKeepsNoValueAfterACall(t *testing.T) {
	l, m := newLister(true), map[string]any{"key": "value"}
	var list List
	require.Nil(t, l.List(&list, l.writer.Plans.AnyMap, layout.AddressOfMap(m), nil))
	l.Release(&list)
	l.Clear()
	require.NotContains(t, l.strings.items, "key")
	require.NotContains(t, l.interfaces.items, "value")
}
