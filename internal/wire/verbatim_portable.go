//go:build !amd64 || purego

package wire

// This build has no assembly for Verbatim.

func isPlain(s string, html bool) bool {
	return isPlainWords(s, html)
}

func (v *Verbatim) holdsLong(text string, depth int) bool {
	return v.holdsByRule(text, depth)
}
