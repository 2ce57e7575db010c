//go:build !amd64 || purego

package wire

// RankKeys sorts from 1 to MaxRankedKeys keys by their first seven bytes, and writes
// their positions to order. ties has a bit for each rank whose key may belong before the one
// before it, since those bytes are equal. If areASCII is true, every key is ASCII.
func RankKeys(order []uint32, keys []string) (ties uint32, areASCII bool) {
	return rankKeysInGo(order, keys)
}

// RanksByKernel reports whether RankKeys takes that many keys, and has assembly for them.
func RanksByKernel(int) bool {
	return false
}
