//go:build amd64 && !purego && !race

package steps

// UseAVX512 lets the tests choose the form of the loop.
var UseAVX512 = &useAVX512
