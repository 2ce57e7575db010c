//go:build !purego

package wire

// printableEscapes gives the kernels what Quoter.ByLowNibble does.
func printableEscapes(html bool) *vector {
	if html {
		return &quoteAndHTML
	}
	return &quoteAlone
}

var (
	quoteAlone   = repeated([]byte{'"' & 15: '"', 15: 0}...)
	quoteAndHTML = repeated([]byte{'"' & 15: '"', '&' & 15: '&', '<' & 15: '<', '>' & 15: '>', 15: 0}...)
)

// tokenVectors holds the constants of classifyAVX2.
type tokenVectors struct {
	quote, colon, comma, openBrace, closeBrace, zero, belowZero, point, minus vector
}

var _ = &tokens // only the assembly reads it

var tokens = tokenVectors{
	quote: repeated('"'), colon: repeated(':'), comma: repeated(','), openBrace: repeated('{'), closeBrace: repeated('}'),
	zero: repeated('0'), belowZero: repeated('0' - 1), point: repeated('.'), minus: repeated('-'),
}

// isPlain equals isPlainWords.
func isPlain(s string, html bool) bool {
	if len(s) >= 8 && hasAVX2 {
		return isPlainAVX2(printableEscapes(html), s)
	}
	return isPlainWords(s, html)
}

// isPlainAVX2 takes from 8 to 64 bytes.
//
//go:noescape
func isPlainAVX2(escapes *vector, s string) bool

// classifyAVX2 classifies the blockSize bytes that start at first.
//
//go:noescape
func classifyAVX2(classes *byteClasses, escapes *vector, first *byte)

// holdsLong equals holdsByRule for a text of at least blockSize bytes.
func (v *Verbatim) holdsLong(text string, depth int) bool {
	if hasAVX2 {
		return v.holdsByBlocks(text, depth)
	}
	return v.holdsByRule(text, depth)
}
