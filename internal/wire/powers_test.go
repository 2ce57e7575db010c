package wire

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPowersOfTenEqualThoseOfExactArithmetic(t *testing.T) {
	for i, got := range powersOfTen {
		exponent := firstPowerOfTen + i
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil)
		scaled := new(big.Int).Lsh(big.NewInt(1), 2048)
		if exponent < 0 {
			scaled.Quo(scaled, power)
		} else {
			scaled.Mul(scaled, power)
		}
		want := scaled.Rsh(scaled, uint(scaled.BitLen()-128)).Text(16)
		require.Equal(t, want, fmt.Sprintf("%016x%016x", got.high, got.low), "10^%d", exponent)
	}
}
