//go:build !amd64 || purego

package wire

// RankKeys sorts from 1 to MaxRankedKeys keys by their first seven bytes, and writes
// their positions to order. tied is true if those bytes may not have decided the order.
// areASCII is true if every key is ASCII, and none is longer than 64 bytes.
func RankKeys(order []uint32, keys []string) (tied, areASCII bool) {
	return rankKeysInGo(order, keys)
}
