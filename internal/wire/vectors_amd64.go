//go:build !purego

package wire

var _, _, _ = &radix64, &base64Spread, &escapeLetters // only the assembly reads them

// escapeLetters holds the second byte of each escape that is two bytes long, at
// the index of the character that it stands for. Other entries are zero.
var escapeLetters = [128]byte{'"': '"', '\\': '\\', '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't'}

// base64Vectors serve the method of Muła and Lemire, "Faster Base64 encoding
// and decoding using AVX2 instructions".
type base64Vectors struct {
	spread               vector // gives each three bytes a lane of four
	evenMask, evenShifts vector // move the first and third six bits to bytes of their own
	oddMask, oddShifts   vector // and the second and fourth
	lastUpper, lastLower vector
	offsets              vector // from six bits to their character, by range
}

var radix64 = base64Vectors{
	spread:   repeated(1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10),
	evenMask: repeated(0x00, 0xfc, 0xc0, 0x0f), evenShifts: repeated(0x40, 0x00, 0x00, 0x04),
	oddMask: repeated(0xf0, 0x03, 0x3f, 0x00), oddShifts: repeated(0x10, 0x00, 0x00, 0x01),
	lastUpper: repeated(25), lastLower: repeated(51),
	offsets: repeated('A', 'a'-26, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit,
		256+'+'-62, 256+'/'-63, 0, 0),
}

const toDigit = 256 + '0' - 52

// base64Spread is base64Vectors.spread for 48 bytes in one register of AVX-512.
var base64Spread = func() (spread [64]byte) {
	for i := range spread {
		spread[i] = byte(i/4*3) + radix64.spread[i%4]
	}
	return spread
}()
