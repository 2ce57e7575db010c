package fuzz_test

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

//go:embed testdata/resolve.js
var resolveJS string

// FuzzRetrocycle puts a $ref with any path beside any document. Retrocycle must never
// panic or hang, and must find what JavaScript finds at that path.
func FuzzRetrocycle(f *testing.F) {
	for _, path := range []string{"$", "$[1]", `$[1]["$ref"]`, "$[0][0]", "$[0][99999999999999999999]"} {
		f.Add(`[{"$ref":"$[1]"},{"$ref":"$[0][1]"}]`, path)
	}
	addSeeds(f, func(s *draw.Source) []any { return []any{s.Document(3), drawPath(s)} })
	f.Fuzz(func(t *testing.T, document, path string) {
		if !json.Valid([]byte(document)) {
			return
		}
		skipIfTooDeepForNode(t, document)
		text := fmt.Sprintf(`[%s,{"$ref":%s}]`, document, spell(path))
		root, err := ecmajson.Parse(text)
		require.NoError(t, err)
		reference := dump(ecmajson.Get(root, "1"))
		hasOtherReferences := strings.Contains(dump(ecmajson.Get(root, "0")), `"$ref"`)

		restored, err := ecmajson.Retrocycle(root)
		if err == nil {
			_, err := ecmajson.Stringify(restored, ecmajson.Decycle())
			require.NoError(t, err, text)
		}
		if hasOtherReferences {
			return
		}
		resolve := "{" + resolveJS + "const root = JSON.parse(input); return resolve(root, root[1].$ref) }"
		switch want := askNode(t, oracle.Node(t), resolve, text); want {
		case "open":
		case "nowhere":
			require.Error(t, err, text)
		case "malformed":
			require.NoError(t, err, text)
			require.Equal(t, reference, dump(ecmajson.Get(restored, "1")), text)
		default:
			require.NoError(t, err, text)
			require.Equal(t, want, dump(ecmajson.Get(restored, "1")), text)
		}
	})
}

func drawPath(s *draw.Source) string {
	path := "$[0]"
	for range s.Below(3) {
		path += "[" + draw.Pick(s, strconv.Itoa(s.Below(3)), spell(s.Key())) + "]"
	}
	if s.OneIn(4) {
		return s.Damage(path)
	}
	return path
}
