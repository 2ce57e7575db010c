package wire

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSkipManyDigitsEqualsSkipDigits(t *testing.T) {
	for length := range 20 {
		for c := range 256 {
			for _, rest := range []string{"", "1234567890", "\x00\xff//::00"} {
				s := "." + strings.Repeat("9081726354", 2)[:length] + string([]byte{byte(c)}) + rest
				wantNext, wantFound := skipDigits(s, 1)
				next, found := skipManyDigits(s, 1)
				require.True(t, next == wantNext && found == wantFound, "%q", s)
			}
		}
	}
}
