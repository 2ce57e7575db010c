package workload

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
)

func TestStructsLoseNoneOfTheirDocument(t *testing.T) {
	for _, d := range documents {
		t.Run(d.name, func(t *testing.T) {
			original, err := d.read()
			require.NoError(t, err)
			assert.NoError(t, findLoss("", decode(t, original), decode(t, encode(t, d.asStruct))))
		})
	}
}

func TestPackageLockLosesNoneOfItsFile(t *testing.T) {
	original, err := packageLockFile()
	require.NoError(t, err)
	kept := encode(t, typed[packageLock]("", packageLockFile).Value)
	assert.NoError(t, findLoss("", decode(t, original), decode(t, kept)))
}

func TestEveryDocumentsValueIsAmongThePublicWorkloads(t *testing.T) {
	var texts []string
	for _, w := range Public() {
		texts = append(texts, string(encode(t, w.Value)))
	}
	for _, w := range Documents() {
		assert.True(t, slices.Contains(texts, string(encode(t, w.Value))), w.Name)
	}
}

func TestFindLossSeesEachKindOfLoss(t *testing.T) {
	original := decode(t, []byte(`{"a":[9007199254740993,null],"t":"2020-01-01T00:00:00.50+01:00"}`))
	for kept, where := range map[string]string{
		`{"a":[9007199254740993,null]}`:                                   "/t",
		`{"a":[9007199254740993,null],"t":"2019-12-31T23:00:00.5Z"}`:      "/t",
		`{"a":[9007199254740992,null],"t":"2020-01-01T00:00:00.5+01:00"}`: "/a/0",
		`{"a":[9007199254740993,""],"t":"2020-01-01T00:00:00.5+01:00"}`:   "/a/1",
		`{"a":[],"t":"2020-01-01T00:00:00.5+01:00"}`:                      "/a",
	} {
		assert.ErrorContains(t, findLoss("", original, decode(t, []byte(kept))), where+":", kept)
	}
}

func TestGeneratedValuesAreRepeatable(t *testing.T) {
	for _, w := range slices.Concat(Real(), Service(), Small(), Matrix()) {
		assert.True(t, bytes.Equal(encode(t, w.Value), encode(t, w.Value)), w.Name)
	}
}

func TestEachPathNamesAMember(t *testing.T) {
	for _, w := range Real() {
		tree, err := check.ParseTree(encode(t, w.Value))
		require.NoError(t, err)
		require.Len(t, w.Paths(), 3, w.Name)
		for _, path := range w.Paths() {
			assert.True(t, bytes.Contains(tree.Mask([]string{path}).Sorted(true), []byte(`"***"`)), "%s: %s", w.Name, path)
		}
	}
}

func encode(t *testing.T, build func() (any, error)) []byte {
	t.Helper()
	value, err := build()
	require.NoError(t, err)
	text, err := json.Marshal(value)
	require.NoError(t, err)
	return text
}

func decode(t *testing.T, text []byte) any {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var value any
	require.NoError(t, decoder.Decode(&value))
	return value
}

// findLoss names a part of original that kept lacks. kept may have more members,
// since a struct writes all its fields.
func findLoss(path string, original, kept any) error {
	switch original := original.(type) {
	case map[string]any:
		members, ok := kept.(map[string]any)
		if !ok {
			return fmt.Errorf("%s: no longer an object", path)
		}
		for key, member := range original {
			keptMember, ok := members[key]
			if !ok {
				return fmt.Errorf("%s/%s: missing", path, key)
			}
			if err := findLoss(path+"/"+key, member, keptMember); err != nil {
				return err
			}
		}
	case []any:
		elements, ok := kept.([]any)
		if !ok || len(elements) != len(original) {
			return fmt.Errorf("%s: no longer an array of %d", path, len(original))
		}
		for i := range original {
			if err := findLoss(fmt.Sprint(path, "/", i), original[i], elements[i]); err != nil {
				return err
			}
		}
	default:
		if original != kept && respell(original) != kept {
			return fmt.Errorf("%s: %v became %v", path, original, kept)
		}
	}
	return nil
}

// respell drops the trailing zeros that a float or a time does not remember.
func respell(scalar any) any {
	switch scalar := scalar.(type) {
	case json.Number:
		if text := []byte(scalar); bytes.ContainsRune(text, '.') && !bytes.ContainsAny(text, "eE") {
			return json.Number(bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte(".")))
		}
	case string:
		if t, err := time.Parse(time.RFC3339, scalar); err == nil {
			return t.Format(time.RFC3339Nano)
		}
	}
	return scalar
}
