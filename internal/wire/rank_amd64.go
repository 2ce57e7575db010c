//go:build !purego

package wire

// RankKeys sorts from 1 to MaxRankedKeys keys by their first seven bytes, and writes
// their positions to order. tied is true if those bytes may not have decided the order.
// areASCII is true if every key is ASCII, and none is longer than 64 bytes.
//
//go:noescape
func RankKeys(order []uint32, keys []string) (tied, areASCII bool)

//go:noescape
func rankKeysAVX512(order []uint32, keys []string) (tied, areASCII bool)

//go:noescape
func rankKeysAVX2(order []uint32, keys []string) (tied, areASCII bool)

var _, _, _ = rankKeysAVX512, rankKeysAVX2, rankKeysInGo // RankKeys jumps to one of them
