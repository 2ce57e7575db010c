package wire

import (
	"testing"
	"time"
)

func TestTimesOfEveryDay(t *testing.T) {
	// A second less than a day meets every date, and every time of day too.
	stride := int64(secondsPerDay - 1)
	if testing.Short() {
		stride *= 97
	}
	var room Room
	var want []byte
	for unix := int64(yearZero); unix < year10000; unix += stride {
		instant := time.Unix(unix, 0).UTC()
		want = instant.AppendFormat(want[:0], time.RFC3339)
		if got := room[1 : PutTime(&room, instant)-1]; string(got) != string(want) {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
