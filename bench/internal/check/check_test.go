package check

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
)

func writing(text string) func() ([]byte, error) {
	return func() ([]byte, error) { return []byte(text), nil }
}

func TestGrades(t *testing.T) {
	for _, c := range []struct {
		name, got, want string
		grade           Grade
	}{
		{"same bytes", `{"a":1}`, `{"a":1}`, Exact},
		{"key order", `{"b":2,"a":1}`, `{"a":1,"b":2}`, OtherBytes},
		{"escapes", `"<"`, `"\u003c"`, OtherBytes},
		{"whitespace", `[ true ]`, `[true]`, OtherBytes},
		{"number spelling", `[1e-07,1.0]`, `[1e-7,1]`, OtherBytes},
		{"lost digits", `{"a":[9007199254740992]}`, `{"a":[9007199254740993]}`, Rounded},
		{"lost digits and worse", `[1,9007199254740992]`, `[2,9007199254740993]`, Wrong},
		{"numbers past float64", `1e999`, `2e999`, Wrong},
		{"another string", `"a"`, `"b"`, Wrong},
		{"quoted number", `"1"`, `1`, Wrong},
		{"empty for null", `[]`, `null`, Wrong},
		{"missing member", `{}`, `{"a":null}`, Wrong},
		{"extra member", `{"a":1,"b":1}`, `{"a":1}`, Wrong},
		{"renamed member", `{"b":null}`, `{"a":null}`, Wrong},
		{"element order", `[2,1]`, `[1,2]`, Wrong},
		{"missing element", `[1]`, `[1,2]`, Wrong},
		{"cut short", `[1`, `[1]`, Wrong},
		{"trailing text", `[1]]`, `[1]`, Wrong},
		{"invalid UTF-8", "\"\xff\"", `"\ufffd"`, Wrong},
		{"nothing", ``, `null`, Wrong},
	} {
		assert.Equal(t, c.grade, Output(writing(c.got), []byte(c.want)).Grade, c.name)
	}
}

func TestDetailLocatesTheDifference(t *testing.T) {
	assert.Equal(t, `at byte 3, "[1,3]" for "[1,2]"`, Output(writing("[1,3]"), []byte("[1,2]")).Detail)
}

func TestErrorsAndPanicsAreFailures(t *testing.T) {
	assert.Equal(t, Verdict{Failed, "refused"}, Output(func() ([]byte, error) { return nil, errors.New("refused") }, nil))
	assert.Equal(t, Verdict{Failed, "panic: broken"}, Output(func() ([]byte, error) { panic("broken") }, []byte("1")))
}

func TestUnknownAnswerIsUnchecked(t *testing.T) {
	assert.Equal(t, Unchecked, Output(writing("1"), nil).Grade)
}
