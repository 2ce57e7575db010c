package fuzz_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

var errRefusal = errors.New("refused")

// A step is what a replacer or a reviver does in one call, in Go and as the body of
// a JavaScript function of holder and value.
type step struct {
	run func(holder, value any) (any, error)
	js  string
}

var (
	keepValue    = step{func(_, value any) (any, error) { return value, nil }, "return value"}
	dropValue    = step{func(_, _ any) (any, error) { return ecmajson.Undefined, nil }, "return undefined"}
	refuseValue  = step{func(_, _ any) (any, error) { return nil, errRefusal }, "throw new Refusal()"}
	returnHolder = step{func(holder, _ any) (any, error) { return holder, nil }, "return holder"}
)

// A script is a hook that logs each call and takes the next step. After the last it keeps every value.
type script struct {
	log   *callLog
	steps []step
}

// drawScript draws new values with replacement, and seldom takes one of the lastResorts, which tend to end a run.
func drawScript(m twinMaker, replacement func(depth int) twin, lastResorts ...step) *script {
	steps := make([]step, m.Below(24))
	for i := range steps {
		switch m.Below(12) {
		case 1:
			steps[i] = dropValue
		case 2:
			steps[i] = replaceValue(replacement(2))
		case 3, 4:
			steps[i] = setSibling(m.CommonKey(), replacement(m.Below(2)))
		case 5:
			steps[i] = deleteSibling(m.CommonKey())
		default:
			steps[i] = keepValue
		}
		if m.OneIn(48) {
			steps[i] = draw.Pick(m.Source, lastResorts...)
		}
	}
	return &script{m.log, steps}
}

func replaceValue(with twin) step {
	return step{func(_, _ any) (any, error) { return with.value, nil }, "return " + with.js}
}

func setSibling(key string, to twin) step {
	return step{func(holder, value any) (any, error) {
		setMember(holder, key, to.value)
		return value, nil
	}, fmt.Sprintf("setMember(holder, %s, %s); return value", spell(key), to.js)}
}

func deleteSibling(key string) step {
	return step{func(holder, value any) (any, error) {
		deleteMember(holder, key)
		return value, nil
	}, fmt.Sprintf("deleteMember(holder, %s); return value", spell(key))}
}

// setMember leaves a struct as it is, and never makes an array longer.
func setMember(holder any, key string, value any) {
	switch h := holder.(type) {
	case *ecmajson.Object:
		h.Set(key, value)
	case map[string]any:
		h[key] = value
	case []any:
		if index, err := strconv.Atoi(key); err == nil && index < len(h) {
			h[index] = value
		}
	}
}

func deleteMember(holder any, key string) {
	switch h := holder.(type) {
	case *ecmajson.Object:
		h.Delete(key)
	case map[string]any:
		delete(h, key)
	case []any:
		setMember(h, key, ecmajson.Undefined)
	}
}

func (s *script) revive(holder any, key string, value any, source string) (any, error) {
	s.log.add(describe(holder), spell(key), describe(ecmajson.Get(holder, key)), describe(value), spell(source))
	if len(s.steps) == 0 {
		return value, nil
	}
	next := s.steps[0]
	s.steps = s.steps[1:]
	return next.run(holder, value)
}

func (s *script) replace(holder any, key string, value any) (any, error) {
	return s.revive(holder, key, value, "")
}

// js returns the same hook in JavaScript. Call it before the script runs.
func (s *script) js() string {
	var steps strings.Builder
	for _, step := range s.steps {
		steps.WriteString("(holder, value) => { " + step.js + " },\n")
	}
	return "scripted(log, [\n" + steps.String() + "])"
}

// transcript returns the log of a run, and last what came of it.
func (l *callLog) transcript(result string, err error) string {
	switch {
	case errors.Is(err, errRefusal):
		result = "refused"
	case errors.Is(err, ecmajson.ErrCycle):
		result = "cycle"
	case errors.Is(err, ecmajson.ErrUndefined):
		result = "undefined at the root"
	case err != nil:
		result = err.Error()
	}
	return strings.Join(append(*l, result), "\n")
}
