package fuzz_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// A graph is containers that hold each other at random. The first is its root.
type graph struct {
	vertices []vertex
	js       string // statements that build the same graph in an array named v
}

type vertex struct {
	container any
	keys      []string       // in the order in which JavaScript must be given them
	edges     map[string]int // the vertex under each key that holds one
}

func drawGraph(s *draw.Source, oddKey string) graph {
	g := graph{vertices: make([]vertex, 1+s.Below(8))}
	var js strings.Builder
	js.WriteString("const v = [];\n")
	for i := range g.vertices {
		g.vertices[i] = drawVertex(s, oddKey)
		literal := "{}"
		if _, ok := g.vertices[i].container.([]any); ok {
			literal = "[]"
		}
		fmt.Fprintf(&js, "v[%d] = %s;\n", i, literal)
	}
	for i, from := range g.vertices {
		for _, key := range from.keys {
			member := twinMaker{Source: s}.parsed(1)
			if !s.OneIn(3) {
				to := s.Below(len(g.vertices))
				from.edges[key], member = to, twin{g.vertices[to].container, fmt.Sprintf("v[%d]", to)}
			}
			assign(from.container, key, member.value)
			fmt.Fprintf(&js, "v[%d][%s] = %s;\n", i, spell(key), member.js)
		}
	}
	g.js = js.String()
	return g
}

func drawVertex(s *draw.Source, oddKey string) vertex {
	v := vertex{edges: map[string]int{}}
	for range s.Below(5) {
		if key := draw.Pick(s, s.Key(), s.Key(), s.ValidString(), `"]["`, oddKey); !slices.Contains(v.keys, key) {
			v.keys = append(v.keys, key)
		}
	}
	switch s.Below(4) {
	case 0:
		v.container = new(ecmajson.Object)
	case 1:
		v.container = map[string]any{}
		slices.Sort(v.keys)
	case 2:
		v.container, v.keys = new(record), []string{"b", "a", "2", "0"}
	default:
		v.keys = make([]string, 1+s.Below(3)) // An empty slice has no identity.
		for i := range v.keys {
			v.keys[i] = strconv.Itoa(i)
		}
		v.container = make([]any, len(v.keys))
	}
	return v
}

// requireSharing checks that restored has one container for each vertex that the root reaches, linked as in g.
func (g graph) requireSharing(t *testing.T, restored any) {
	addresses := map[int]uintptr{}
	var visit func(index int, container any)
	visit = func(index int, container any) {
		require.Equal(t, describe(g.vertices[index].container), describe(container))
		address := reflect.ValueOf(container).Pointer()
		if known, ok := addresses[index]; ok {
			require.Equal(t, known, address, "v[%d] is not shared:\n%s", index, g.js)
			return
		}
		require.NotContains(t, slices.Collect(maps.Values(addresses)), address, "v[%d] is taken for another:\n%s", index, g.js)
		addresses[index] = address
		for key, to := range g.vertices[index].edges {
			visit(to, ecmajson.Get(container, key))
		}
	}
	visit(0, restored)
}

// TestDecycleMatchesCycleJS also has Retrocycle restore the graph from what cycle.js wrote.
func TestDecycleMatchesCycleJS(t *testing.T) {
	node := oracle.Node(t)
	if _, err := node.Call(`() => require.resolve("cycle")`, nil); err != nil {
		t.Skip("the npm package cycle is not on NODE_PATH")
	}
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		g := drawGraph(s, "\xed\xa0\x80")
		want := evalInNode(t, node, g.js+`JSON.stringify(require("cycle").decycle(v[0]))`)
		for _, hook := range []ecmajson.Option{nil, compare.Identity} {
			got, err := ecmajson.Stringify(g.vertices[0].container, ecmajson.Decycle(), hook)
			require.NoError(t, err, g.js)
			require.Equal(t, want, got, g.js)
		}
		g.requireSharing(t, retrocycled(t, want))
	})
}

// TestRetrocycleUndoesDecycle tries the Go rules, whose order of keys and escapes in paths cycle.js cannot judge.
func TestRetrocycleUndoesDecycle(t *testing.T) {
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		g := drawGraph(s, "<\u2028>")
		text, err := ecmajson.Std(ecmajson.Decycle()).Marshal(g.vertices[0].container)
		require.NoError(t, err, g.js)
		g.requireSharing(t, retrocycled(t, string(text)))
	})
}

func retrocycled(t *testing.T, text string) any {
	parsed, err := ecmajson.Parse(text)
	require.NoError(t, err, text)
	restored, err := ecmajson.Retrocycle(parsed)
	require.NoError(t, err, text)
	return restored
}

func assign(container any, key string, value any) {
	if r, ok := container.(*record); ok {
		*map[string]*any{"b": &r.B, "a": &r.A, "2": &r.Two, "0": &r.Zero}[key] = value
		return
	}
	setMember(container, key, value)
}
