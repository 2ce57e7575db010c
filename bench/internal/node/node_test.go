package node

import (
	"errors"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func start(t *testing.T) *Process {
	t.Helper()
	p, err := Start()
	if errors.Is(err, ErrNotInstalled) {
		t.Skip(err)
	}
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, p.Close()) })
	return p
}

func TestExpectFollowsTheLawAndItsExceptions(t *testing.T) {
	p := start(t)
	when := time.Date(2013, time.August, 28, 0, 0, 0, 999_999, time.FixedZone("", 2*60*60))
	for want, value := range map[string]any{
		`{"9":"<","10":0.1}`:                       map[int]any{10: float32(0.1), 9: "<"},
		`[{"At":"2013-08-27T22:00:00.000Z"},null]`: []*struct{ At any }{{&when}, nil},
		`"2013-08-28T00:00:00+02:00"`:              "2013-08-28T00:00:00+02:00",
		`[9007199254740993,-9007199254740993]`:     []int64{1<<53 + 1, -1<<53 - 1},
		`["\"9007199254740993",1e+21]`:             []any{`"9007199254740993`, 1e21},
	} {
		got, err := p.Expect(Stringify, value)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestOperations(t *testing.T) {
	p := start(t)
	for operation, want := range map[Operation]string{
		Stringify: `{"name":"é","email":1,"id":2}`,
		Indent:    "{\n  \"name\": \"é\",\n  \"email\": 1,\n  \"id\": 2\n}",
		Replace:   `{"name":"***","email":"***","id":2}`,
		Parse:     `{"name":"é","email":1,"id":2}`,
	} {
		got, err := p.Load(operation, []byte(`{"name": "é", "email": 1.0, "id": 2}`))
		require.NoError(t, err)
		assert.Equal(t, want, string(got), operation)
		_, err = p.Time(3)
		assert.NoError(t, err, operation)
	}
}

func TestAnExceptionBecomesAnError(t *testing.T) {
	_, err := start(t).Load(Stringify, []byte("{"))
	assert.ErrorContains(t, err, "SyntaxError")
}

func TestANamedNodeMustExist(t *testing.T) {
	t.Setenv(PathVariable, filepath.Join(t.TempDir(), "absent"))
	_, err := Start()
	assert.ErrorContains(t, err, PathVariable)
	assert.NotErrorIs(t, err, ErrNotInstalled)
}
