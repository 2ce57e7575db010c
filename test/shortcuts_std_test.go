package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// An ownOutput is the output of its own MarshalJSON.
type ownOutput string

func (o ownOutput) MarshalJSON() ([]byte, error) { return []byte(o), nil }

// An ownText is the output of its own MarshalText.
type ownText string

func (o ownText) MarshalText() ([]byte, error) { return []byte(o), nil }

func assertEncodesAsStd(t *testing.T, v any) {
	t.Helper()
	want, wantErr := json.Marshal(v)
	got, err := ecmajson.Marshal(v)
	assert.Equal(t, string(want), string(got))
	assert.Equal(t, fmt.Sprint(wantErr), fmt.Sprint(err))
}

// After the first value of a slice or a map, the methods are called by a loop of their own.
func TestMethodsOfLaterValuesEqualStd(t *testing.T) {
	for _, output := range []ownOutput{`"a"`, `""`, `"`, `"a"b"`, `"a\"`, `"a\n"`, "\"\n\"", `"<"`, `"é"`, "\"\xff\"", `"a" `, `[ 1 ]`, ``} {
		first, text := ownOutput("1"), ownText(output)
		assertEncodesAsStd(t, []ownOutput{first, output, first})
		assertEncodesAsStd(t, []*ownOutput{&first, &output, nil, &first, &first})
		assertEncodesAsStd(t, map[string]ownOutput{"a": first, "b": output, "c": first})
		assertEncodesAsStd(t, []ownText{"a", text, "b"})
		assertEncodesAsStd(t, []*ownText{&text, &text, nil, &text})
		assertEncodesAsStd(t, map[string]ownText{"a": "a", "b": text, "c": "c"})
	}
}

func TestTimeInAnInterfaceForTextEqualsStd(t *testing.T) {
	type textual = interface{ MarshalText() ([]byte, error) }
	assertEncodesAsStd(t, []textual{time.Unix(0, 0).UTC()})
	assertEncodesAsStd(t, []textual{time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)})
}

func TestQuotedScalarsAreMasked(t *testing.T) {
	type quoted struct {
		A int  `json:",string"`
		B bool `json:",string"`
	}
	type plain struct {
		A int
		B bool
	}
	mask := ecmajson.Mask("A", "B")
	assert.Equal(t, mustStringify(t, plain{7, true}, mask), mustStringify(t, quoted{7, true}, mask))
}

// A callTally counts the calls of its MarshalJSON.
type callTally int

func (c *callTally) MarshalJSON() ([]byte, error) {
	*c++
	return []byte("0"), nil
}

// The limit on depth would end such a cycle too, but only after many more rounds.
func TestACycleOfUntypedMapsEndsNoLaterThanInStd(t *testing.T) {
	var ours, theirs callTally
	m := map[string]any{"a": &theirs}
	m["b"] = m
	_, want := json.Marshal(m)
	m["a"] = &ours
	_, err := ecmajson.Marshal(m)
	assert.EqualError(t, err, want.Error())
	assert.LessOrEqual(t, ours, theirs)
}
