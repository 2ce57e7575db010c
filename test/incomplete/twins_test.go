//go:build cgo

package incomplete

import "fmt"

// Go 1.27's encoding/json panics on some pointers to incomplete types. So each type
// here has a twin, an ordinary Go type with the same method, to show to that oracle.

type twin struct{ number int }

func twinOf(h *Handle) *twin {
	if h == nil {
		return nil
	}
	return &twin{Number(h)}
}

func twinNumber(g *twin) int {
	if g == nil {
		return Number(nil)
	}
	return g.number
}

type zeroer interface{ IsZero() bool }

type (
	withJSON     Handle
	twinWithJSON twin
)

func (h *withJSON) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, `{"json":%d}`, Number((*Handle)(h))), nil
}

func (g *twinWithJSON) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, `{"json":%d}`, twinNumber((*twin)(g))), nil
}

type (
	withText     Handle
	twinWithText twin
)

func (h *withText) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "text %d", Number((*Handle)(h))), nil
}

func (g *twinWithText) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "text %d", twinNumber((*twin)(g))), nil
}

type (
	withAppend     Handle
	twinWithAppend twin
)

func (h *withAppend) AppendText(b []byte) ([]byte, error) {
	return fmt.Appendf(b, "appended %d", Number((*Handle)(h))), nil
}

func (g *twinWithAppend) AppendText(b []byte) ([]byte, error) {
	return fmt.Appendf(b, "appended %d", twinNumber((*twin)(g))), nil
}

type (
	withZero     Handle
	twinWithZero twin
)

func (h *withZero) IsZero() bool {
	return Number((*Handle)(h)) == 0
}

func (g *twinWithZero) IsZero() bool {
	return twinNumber((*twin)(g)) == 0
}
