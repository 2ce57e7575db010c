//go:build !purego

package wire

// RankKeys sorts from 1 to MaxRankedKeys keys by their first seven bytes, and writes
// their positions to order. ties has a bit for each rank whose key may belong before the one
// before it, since those bytes are equal. If areASCII is true, every key is ASCII.
//
//go:noescape
func RankKeys(order []uint32, keys []string) (ties uint32, areASCII bool)

//go:noescape
func rankKeysAVX512(order []uint32, keys []string) (ties uint32, areASCII bool)

//go:noescape
func rankKeysAVX2(order []uint32, keys []string) (ties uint32, areASCII bool)

var _, _, _ = rankKeysAVX512, rankKeysAVX2, rankKeysInGo // RankKeys jumps to one of them

// RanksByKernel reports whether RankKeys takes that many keys, and has assembly for them.
func RanksByKernel(keys int) bool {
	return keys <= MaxRankedKeys && hasAVX2
}
