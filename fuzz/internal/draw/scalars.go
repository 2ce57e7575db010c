package draw

import (
	"math"
	"strconv"
	"strings"
	"time"
)

var (
	validPieces = []string{
		"a", "Z", "0", " ", "word", `"`, `\`, "/", "<", ">", "&", "'", "~", "\x00", "\b", "\t", "\n", "\v", "\f", "\r",
		"\x1f", "\x7f", "\u0080", "é", "\u07ff", "\u0800", "€", "\u2027", "\u2028", "\u2029", "\u202a", "\ud7ff",
		"\ue000", "\ufeff", "\ufffd", "\uffff", "😀", "\U0010ffff", `\u0041`,
	}
	invalidPieces   = []string{"\xff", "\x80", "\xc0\x80", "\xc3", "\xe2\x80", "\xe0\x9f\x80", "\xf0\x9f\x98", "\xf4\x90\x80\x80"}
	surrogatePieces = []string{"\xed\xa0\x80", "\xed\xa0\xbd", "\xed\xb8\x80", "\xed\xbf\xbf", "\xed\xa0"}

	commonKeys = []string{"a", "b", "c", "0", "1", "2"}
	rareKeys   = []string{
		"", "A", "B", "9", "10", "01", "-1", "-0", "1.0", "1e3", "2147483648", "4294967294", "4294967295",
		"a/b~c", "<&>", `"\`, "\n", "é", "\u2028", "\uffff", "😀", "length", "shared-prefix-1", "shared-prefix-2",
	}
)

// ValidString returns valid UTF-8.
func (s *Source) ValidString() string {
	return s.join(validPieces)
}

// BrokenString returns text that may hold invalid UTF-8, but no surrogate.
func (s *Source) BrokenString() string {
	return s.join(validPieces, validPieces, invalidPieces)
}

// AnyString returns text that may hold invalid UTF-8 and WTF-8 surrogates.
func (s *Source) AnyString() string {
	if s.OneIn(8) {
		return string(s.Bytes(s.Below(48)))
	}
	return s.join(validPieces, validPieces, invalidPieces, surrogatePieces)
}

// join pads its pieces now and then, to move them across the borders of words and vectors.
func (s *Source) join(groups ...[]string) string {
	var text strings.Builder
	for range s.Below(5) {
		if s.OneIn(4) {
			text.WriteString(strings.Repeat("x", s.Below(70)))
		}
		text.WriteString(Pick(s, Pick(s, groups...)...))
	}
	return text.String()
}

// CommonKey returns one of a few member names, so that separate draws often agree.
func (s *Source) CommonKey() string {
	return Pick(s, commonKeys...)
}

// Key returns a member name in valid UTF-8, often an array index or nearly one.
func (s *Source) Key() string {
	if s.OneIn(3) {
		return Pick(s, rareKeys...)
	}
	return s.CommonKey()
}

// Int returns an integer, often beside a power of two or of ten.
func (s *Source) Int() int64 {
	var n int64
	switch s.Below(5) {
	case 0:
		return 0
	case 1:
		n = int64(s.Byte())
	case 2:
		n = int64(1)<<Pick(s, 7, 8, 15, 16, 31, 32, 53, 63) + int64(s.Below(3)-1)
	case 3:
		n = int64(math.Pow10(s.Below(19))) + int64(s.Below(3)-1)
	default:
		n = int64(s.Uint64() >> s.Below(64))
	}
	return Pick(s, n, n, -n)
}

// Float returns a finite number, often where the notation changes.
func (s *Source) Float() float64 {
	var f float64
	switch s.Below(5) {
	case 0:
		f = 0
	case 1:
		f = float64(s.Int())
	case 2:
		f = float64(s.Below(100_000)) / math.Pow10(s.Below(12))
	case 3:
		f = Pick(s, 1e-7, 1e-6, 0.1, 1e20, 1e21, 1e23, math.MaxFloat32, math.SmallestNonzeroFloat64, 0x1p-1022)
		f = Pick(s, f, math.Nextafter(f, 0))
	default:
		f = math.Float64frombits(s.Uint64() % math.Float64bits(math.Inf(1)))
	}
	return Pick(s, f, f, -f)
}

// NonFinite returns NaN or an infinity.
func (s *Source) NonFinite() float64 {
	return Pick(s, math.NaN(), math.Inf(1), math.Inf(-1))
}

// Number returns a JSON number, seldom in its shortest spelling.
func (s *Source) Number() string {
	switch s.Below(4) {
	case 0:
		return strconv.Itoa(s.Below(3))
	case 1:
		return strconv.FormatInt(s.Int(), 10)
	case 2:
		return strconv.FormatFloat(s.Float(), Pick[byte](s, 'g', 'e', 'E'), s.Below(22)-1, 64)
	default:
		return Pick(s, "-0", "-0.0", "1.0", "0e0", "1E+2", "1e999", "-1e999", "1e-999", "9007199254740993",
			"9007199254740993.0", "123456789012345678901234567890", "2.2250738585072011e-308", "0.0000001")
	}
}

// Time returns a time in any zone, now and then one that RFC 3339 or a JavaScript Date cannot hold.
func (s *Source) Time() time.Time {
	if s.Below(4) == 0 {
		return time.Time{}
	}
	year, offset := 1900+s.Below(200), Pick(s, 0, 2*3600, -(9*3600+1800), 59, -61)
	if s.OneIn(8) {
		year = Pick(s, 0, 1, 9999, 10000, -1, 275760, -271821, 300000)
	}
	if s.OneIn(32) {
		offset = Pick(s, 24*3600, -100*3600)
	}
	nanoseconds := Pick(s, 0, 5e8, 999_999_999, s.Below(1e9))
	zone := Pick(s, time.UTC, time.FixedZone("", offset))
	return time.Date(year, time.January, 1+s.Below(365), 0, 0, s.Below(86400), nanoseconds, zone)
}
