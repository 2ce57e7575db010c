//go:build !purego

package wire

import (
	"math/bits"
	"unsafe"
)

// A long text is checked a block at a time. A set of the block's bytes is a word with a bit
// for each byte, so most of JSON's grammar becomes a few shifts and comparisons of words, with
// no branch for each token. Finding strings in this way is an idea of Langdale and Lemire,
// "Parsing gigabytes of JSON per second".

// byteClasses holds the sets of a block's bytes, whether they are inside strings or not.
type byteClasses struct {
	unplain                                  uint64 // what SkipPlain stops at
	quotes, colons, commas, openers, closers uint64
	digits, zeros, points, minuses           uint64
}

// drop removes the first n bytes of the block.
func (c *byteClasses) drop(n uint) {
	n &= blockSize - 1
	c.unplain, c.quotes, c.colons, c.commas, c.openers = c.unplain>>n, c.quotes>>n, c.colons>>n, c.commas>>n, c.openers>>n
	c.closers, c.digits, c.zeros, c.points, c.minuses = c.closers>>n, c.digits>>n, c.zeros>>n, c.points>>n, c.minuses>>n
}

// A blockCheck is what one block must know of those before it.
type blockCheck struct {
	*Verbatim
	text  string
	depth int

	unescaped int    // the position after the last escape or character that was checked
	open      uint64 // as in holdsByRule
	keyStart  int
	keys      [4]uint64
}

// holdsByBlocks equals holdsByRule for a text of at least blockSize bytes.
func (v *Verbatim) holdsByBlocks(text string, depth int) bool {
	check := blockCheck{Verbatim: v, text: text, depth: depth, open: 1}
	escapes, isContainer := printableEscapes(v.HTML), text[0]|0x20 == '{'
	var c byteClasses
	// Only the top bit of these is used: it says whether the previous block ended in such a byte.
	var last struct{ inString, opener, introducer, keyIntroducer, keyEnd, scalar uint64 }
	last.introducer = 1 << 63 // a value is due at the start
	var inKey uint64
	for base := 0; base < len(text); base += blockSize {
		if base%PieceSize == PieceSize-blockSize { // inside a long string, most of the time is the kernel's
			AllowPreemption()
		}
		inText, from := ^uint64(0), min(base, len(text)-blockSize)
		classifyAVX2(&c, escapes, (*byte)(unsafe.Add(start(text), from)))
		if from < base { // the last block steps back, to stay inside the text
			c.drop(uint(base - from))
			inText >>= uint(base - from)
		}
		if (c.unplain != c.quotes || check.unescaped > base) && !check.escapes(base, &c) {
			return false
		}
		if c.quotes == 0 && last.inString>>63 != 0 {
			continue
		}

		// A string includes its opening quote, but not its closing one.
		inString := runningParity(c.quotes) ^ -(last.inString >> 63)
		outside := inText &^ (inString | c.quotes)
		colons, commas, openers, closers := c.colons&outside, c.commas&outside, c.openers&outside, c.closers&outside
		scalars := outside &^ (colons | commas | openers | closers) // numbers, literals, and all that is wrong
		if !isContainer && scalars != outside {
			return false
		}
		inObject := -(check.open & 1)
		if openers|closers != 0 {
			var ok bool
			inObject, ok = check.brackets(base, openers|closers)
			if !ok {
				return false
			}
		}

		// An introducer is a colon, a comma or an opening bracket. A key or a value starts after each
		// one, and nowhere else. The exception is the end of an empty array or object.
		introducers, keyIntroducers := colons|commas|openers, (commas|openers)&inObject
		mayStart := inText &^ (after(openers, last.opener) & closers)
		stringStarts, scalarStarts := c.quotes&inString, scalars&^after(scalars, last.scalar)
		faults := (stringStarts | scalarStarts | openers) ^ after(introducers, last.introducer)&mayStart

		// A key is a string, and a colon follows it and nothing else. Adding the first bit of
		// a string carries through to its closing quote.
		keyStarts := after(keyIntroducers, last.keyIntroducer) & mayStart
		var keyEnds uint64
		keyEnds, inKey = bits.Add64(inString, keyStarts, inKey)
		keyEnds &^= inString
		if faults|keyStarts&^stringStarts|(colons^after(keyEnds, last.keyEnd)) != 0 {
			return false
		}
		last.inString, last.opener, last.introducer, last.keyIntroducer, last.keyEnd, last.scalar = inString, openers, introducers, keyIntroducers, keyEnds, scalars

		if scalarStarts != 0 && !check.scalars(base, scalarStarts, v.doubtful(&c, scalars, scalarStarts)) ||
			v.Parsed && !check.newKeys(base, keyStarts, keyEnds) {
			return false
		}
	}
	return check.open == 1 && last.inString>>63 == 0
}

// doubtful returns at least one byte of each scalar that starts in this block, unless it is a
// number that has no exponent, needs no change, and ends before the block does.
func (v *Verbatim) doubtful(c *byteClasses, scalars, starts uint64) uint64 {
	if v.BigInts {
		return starts
	}
	digits := c.digits & scalars
	var signs, points uint64
	if !v.Reprinted {
		signs, points = starts&c.minuses&(digits>>1), c.points&(digits>>1)
	}
	// Adding the first bit of a run of digits carries through to the byte after it.
	wholes := starts&^signs | signs<<1
	afterWholes := (digits + wholes&digits) &^ digits
	afterFractions := (digits + (afterWholes&points)<<1) &^ digits
	leadingZeros := wholes & c.zeros & (digits >> 1)
	return (wholes&^digits | leadingZeros | afterWholes&^points | afterFractions | 1<<63) & scalars
}

// after returns the bytes that follow those of a set. previous is that set in the previous block.
func after(set, previous uint64) uint64 {
	return set<<1 | previous>>63
}

// runningParity sets each bit where an odd number of the bits up to it are set in word.
func runningParity(word uint64) uint64 {
	word ^= word << 1
	word ^= word << 2
	word ^= word << 4
	word ^= word << 8
	word ^= word << 16
	return word ^ word<<32
}

// The methods below take the position of a block, and report whether all is well in it.

// escapes checks the bytes that are neither plain nor quotes, and takes the escaped quotes
// out of c.
func (b *blockCheck) escapes(base int, c *byteClasses) bool {
	unchecked := ^uint64(0) << uint(max(b.unescaped-base, 0))
	quotes := c.quotes & unchecked
	for others := c.unplain &^ c.quotes & unchecked; others != 0; others &= unchecked {
		b.unescaped = b.skipUnplain(b.text, base+bits.TrailingZeros64(others))
		if b.unescaped == failed {
			return false
		}
		unchecked = ^uint64(0) << uint(b.unescaped-base)
		quotes &= unchecked | (others ^ (others - 1))
	}
	c.quotes = quotes
	return true
}

// brackets checks that the brackets match. It returns the bytes after which the innermost
// open container is an object.
func (b *blockCheck) brackets(base int, brackets uint64) (inObject uint64, ok bool) {
	open := b.open
	for inObject = -(open & 1); brackets != 0; brackets &= brackets - 1 {
		at, before := base+bits.TrailingZeros64(brackets), open
		if bracket := b.text[at]; bracket|0x20 == '{' {
			if !b.mayOpen(open, b.depth) {
				return 0, false
			}
			open = open<<1 | uint64(bracket>>5&1)
		} else {
			open >>= 1
			if bracket != ']'|byte(before&1)<<5 || open == 1 && at != len(b.text)-1 {
				return 0, false
			}
		}
		inObject ^= (brackets | -brackets) & -((open ^ before) & 1) // from this bracket on
	}
	b.open = open
	return inObject, true
}

// scalars checks each number or literal that starts in this block and has a doubtful byte.
func (b *blockCheck) scalars(base int, starts, doubtful uint64) bool {
	for ; doubtful != 0; doubtful &= doubtful - 1 {
		at := base + bits.Len64(starts&(doubtful^(doubtful-1))) - 1
		if b.text[at] <= '9' {
			at = b.number(b.text, at)
		} else {
			at = skipLiteral(b.text, at)
		}
		if next := byteAt(b.text, at); next != ',' && next|0x20 != '}' && at != len(b.text) {
			return false
		}
	}
	return true
}

// newKeys applies isNewKey to each key that ends in this block.
func (b *blockCheck) newKeys(base int, starts, ends uint64) bool {
	for quotes := starts | ends; quotes != 0; quotes &= quotes - 1 {
		if at := base + bits.TrailingZeros64(quotes); quotes&-quotes&starts != 0 {
			b.keyStart = at
		} else if !isNewKey(&b.keys, b.text[b.keyStart:at+1]) {
			return false
		}
	}
	return true
}
