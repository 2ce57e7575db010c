package wire

import (
	"time"
	"unsafe"
)

const (
	secondsPerDay = 24 * 60 * 60
	yearZero      = -62167219200 // 0000-01-01 in Unix time
	year10000     = 253402300800
)

// PutTime writes t as its MarshalJSON does: quoted RFC 3339 with as many
// decimals as it needs. It returns 0 if that method would fail.
func PutTime(room *Room, t time.Time) int {
	_, offset := t.Zone()
	local := t.Unix() + int64(offset)
	if local < yearZero || local >= year10000 || offset <= -secondsPerDay || offset >= secondsPerDay {
		return 0
	}
	at := putDateAndClock(room, local)
	if nanoseconds := uint64(t.Nanosecond()); nanoseconds != 0 {
		room[at], room[at+1] = '.', '0'+byte(nanoseconds/1e8)
		rest := eightDigits(nanoseconds % 1e8)
		store64(unsafe.Pointer(room), at+2, rest|asciiZeros)
		at += 2 + significantDigits(rest)
	}
	if offset == 0 {
		return at + copy(room[at:at+2], `Z"`)
	}
	minutes := offset / 60
	room[at] = '+'
	if minutes < 0 {
		room[at], minutes = '-', -minutes
	}
	putPair(room, at+1, uint32(minutes/60), ':')
	putPair(room, at+4, uint32(minutes%60), '"')
	return at + 7
}

// AppendDate appends what JavaScript's Date.prototype.toJSON gives for the
// instant t: a quoted UTC time with three decimals, or null if no Date can hold
// it. With dayOnly, the time of day is left out.
func AppendDate(b []byte, t time.Time, dayOnly bool) []byte {
	seconds, milliseconds := t.Unix(), uint32(t.Nanosecond()/1e6)
	if seconds < yearZero || seconds >= year10000 || dayOnly {
		return appendDateByRule(b, t.UTC(), dayOnly)
	}
	b = Reserve(b, RoomSize)
	room := RoomAfter(b)
	at := putDateAndClock(room, seconds)
	room[at], room[at+1] = '.', '0'+byte(milliseconds/100)
	putPair(room, at+2, milliseconds%100, 'Z')
	room[at+5] = '"'
	return Extend(b, at+6)
}

// appendDateByRule is the rule that AppendDate equals (ECMA-262, Date Time
// String Format).
func appendDateByRule(b []byte, t time.Time, dayOnly bool) []byte {
	const lastSecond = 8.64e12
	if seconds := t.Unix(); seconds < -lastSecond || seconds > lastSecond || t.UnixMilli() > lastSecond*1000 {
		return AppendText(b, "null")
	}
	b = append(Reserve(b, RoomSize), '"')
	year, width := t.Year(), 4
	switch {
	case year < 0:
		b, year, width = append(b, '-'), -year, 6
	case year > 9999:
		b, width = append(b, '+'), 6
	}
	var digits [8]byte
	store64(unsafe.Pointer(&digits), 0, eightDigits(uint64(year))|asciiZeros)
	b = append(b, digits[8-width:]...)
	if dayOnly {
		return t.AppendFormat(b, `-01-02"`)
	}
	return append(t.AppendFormat(b, "-01-02T15:04:05.000"), `Z"`...)
}

// putDateAndClock writes an opening quote and 2006-01-02T15:04:05 for a Unix
// time in the years 0 to 9999.
func putDateAndClock(room *Room, unix int64) int {
	seconds := uint64(unix - yearZero)
	year, month, day := civilDate(uint32(seconds / secondsPerDay))
	clock := uint32(seconds % secondsPerDay)
	minutes, hours := clock/60, clock/3600
	room[0] = '"'
	putPair(room, 1, year/100, 0)
	putPair(room, 3, year%100, '-')
	putPair(room, 6, month, '-')
	putPair(room, 9, day, 'T')
	putPair(room, 12, hours, ':')
	putPair(room, 15, minutes-60*hours, ':')
	putPair(room, 18, clock-60*minutes, 0)
	return 20
}

// civilDate converts days since 0000-01-01, by the method of Neri and
// Schneider: years start in March, so that the leap day comes last. Counting
// from one 400-year cycle earlier keeps every value positive.
func civilDate(days uint32) (year, month, day uint32) {
	const daysPerCycle, daysPerFourYears, januaryAndFebruary = 146097, 1461, 60
	quarters := 4*(days+daysPerCycle-januaryAndFebruary) + 3
	// Adding the leap days that three centuries in four lack gives every fourth year one.
	centuries := uint32(uint64(quarters) * (1<<47/daysPerCycle + 1) >> 47)
	quarters += 4*centuries - centuries&^3
	years := uint32(uint64(quarters) * (1<<40/daysPerFourYears + 1) >> 40)
	// A month has 30.6 days on average, which is 65536/2141. The low half is left for the day.
	scaled := 2141*((quarters-years*daysPerFourYears)/4) + 197913
	year, month, day = years-400, scaled>>16, scaled&0xffff/2141+1
	if month > 12 {
		return year + 1, month - 12, day
	}
	return year, month, day
}

// putPair writes n < 100 as two digits, and then one more byte.
func putPair(room *Room, at int, n uint32, then byte) {
	store32(unsafe.Pointer(room), at, uint32(uint16(group(uint64(n))>>8))|uint32(then)<<16)
}
