package ecmajson_test

import (
	"testing"
	"time"
)

type (
	inheritsTime       struct{ time.Time }
	overridesTime      struct{ time.Time }
	pointerTime        struct{ time.Time }
	genericTime[T any] struct{ time.Time }
	timeSecond         struct {
		N int
		time.Time
	}
	timeAndMore struct {
		time.Time
		N int
	}
	wrapsOverriding   struct{ overridesTime }
	renamesOverriding overridesTime
)

func (overridesTime) MarshalJSON() ([]byte, error)  { return []byte("1"), nil }
func (*pointerTime) MarshalJSON() ([]byte, error)   { return []byte("2"), nil }
func (genericTime[T]) MarshalJSON() ([]byte, error) { return []byte("3"), nil }

// The method of an embedded time.Time is not called, but any other must be.
func TestWrappedTimesEqualTheirMethods(t *testing.T) {
	for _, at := range []time.Time{augustMidnight, {}, augustMidnight.AddDate(9000, 0, 0)} {
		for _, v := range []any{
			inheritsTime{at}, overridesTime{at}, pointerTime{at}, genericTime[int]{at}, timeSecond{1, at}, timeAndMore{at, 1},
			wrapsOverriding{overridesTime{at}}, renamesOverriding{at}, struct{ time.Time }{at},
		} {
			for _, placed := range placements(v) {
				assertLikeEncodingJSON(t, placed)
			}
		}
	}
}
