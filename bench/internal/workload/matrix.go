package workload

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"math"
	"math/big"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Cell describes a workload of the matrix: one kind of value in one place.
type Cell struct {
	Value string
	Place Place
	// Count is the number of values of that kind in the workload.
	Count int
	// CallsMethod says whether every encoder must call a marshal method of the values.
	// It is not set where a time.Time or a RawMessage can be written without one.
	CallsMethod bool
}

// Matrix returns every kind of single value in every place where it can stand.
func Matrix() []Workload {
	return inGroup(GroupMatrix, slices.Concat(numberCells(), textCells(), specialCells(), methodCells(), compositeCells()))
}

// MatrixValues returns the names of the matrix's kinds of value.
func MatrixValues() []string {
	var names []string
	for _, w := range Matrix() {
		names = append(names, w.Cell.Value)
	}
	return slices.Compact(names)
}

func numberCells() []Workload {
	// A slice of uint8 is written as base64, which the row "bytes" measures.
	uint8Cells := slices.DeleteFunc(keyAndScalarCells("uint8", newUnsigned[uint8](8)), func(w Workload) bool {
		return w.Cell.Place == placeSlice
	})
	return slices.Concat(
		scalarCells("bool", func(g *generator) bool { return pick(g, true, false) }),
		keyAndScalarCells("int8", newSigned[int8](8)),
		keyAndScalarCells("int16", newSigned[int16](16)),
		keyAndScalarCells("int32", newSigned[int32](32)),
		keyAndScalarCells("int64", newSigned[int64](64)),
		uint8Cells,
		keyAndScalarCells("uint16", newUnsigned[uint16](16)),
		keyAndScalarCells("uint32", newUnsigned[uint32](32)),
		keyAndScalarCells("uint64", newUnsigned[uint64](64)),
		scalarCells("float32", func(g *generator) float32 { return float32(newMeasurement(g)) }),
		scalarCells("float64", newMeasurement),
		scalarCells("price", (*generator).price),
	)
}

func textCells() []Workload {
	return slices.Concat(
		keyAndScalarCells("plain", newPhrase(nouns)),
		keyAndScalarCells("accented", newPhrase(accentedWords)),
		keyAndScalarCells("cjk", newPhrase(cjkWords)),
		keyAndScalarCells("emoji", func(g *generator) string { return newPhrase(nouns)(g) + " " + pick(g, emoji...) }),
		keyAndScalarCells("escapes", newEscapedPhrase),
		keyAndScalarCells("url", newQueryURL),
	)
}

// specialCells has the types to which encoding/json gives a form of their own.
func specialCells() []Workload {
	newUTCTime := func(g *generator) time.Time { return g.instant(pick(g, time.Second, time.Millisecond)) }
	return slices.Concat(
		valueCells("time", newUTCTime), callingMethods(keyCells("time", newUTCTime)),
		valueCells("time-zoned", newZonedTime),
		valueCells("bytes", func(g *generator) []byte { return g.bytes(g.between(4, 32)) }),
		valueCells("RawMessage", newShortRawMessage),
		scalarCells("Number", newNumber),
	)
}

func methodCells() []Workload {
	newWeekday := func(g *generator) weekday { return weekday(g.IntN(7)) }
	newUUID := func(g *generator) uuid { return uuid(g.bytes(16)) }
	return callingMethods(slices.Concat(
		valueCells("text-enum", newWeekday), keyCells("text-enum", newWeekday),
		valueCells("text-uuid", newUUID), keyCells("text-uuid", newUUID),
		valueCells("json-money", func(g *generator) cents { return cents(g.between(1, 500_000)) }),
		valueCells("netip.Addr", (*generator).address), keyCells("netip.Addr", (*generator).address),
		valueCells("net.IP", func(g *generator) net.IP { return g.address().AsSlice() }),
		valueCells("big.Int", func(g *generator) *big.Int { return new(big.Int).SetBytes(g.bytes(g.between(2, 12))) }),
		valueCells("slog.Level", func(g *generator) slog.Level {
			return pick(g, slog.LevelDebug, slog.LevelInfo, slog.LevelWarn, slog.LevelError)
		}),
	))
}

func compositeCells() []Workload {
	type quantity struct {
		Amount int    `json:"amount"`
		Unit   string `json:"unit"`
	}
	newNoun := func(g *generator) string { return pick(g, nouns...) }
	return slices.Concat(
		valueCells("array", func(g *generator) [2]float64 { return [2]float64{newCoordinate(g), newCoordinate(g)} }),
		valueCells("list", func(g *generator) []string { return listOf(g.between(1, 3), newNoun)(g) }),
		valueCells("struct", func(g *generator) quantity { return quantity{g.IntN(5000), newNoun(g)} }),
	)
}

func callingMethods(cells []Workload) []Workload {
	for i := range cells {
		cells[i].Cell.CallsMethod = true
	}
	return cells
}

// newUnsigned draws the number of bits first, so that short numbers are as common as long ones.
func newUnsigned[T uint8 | uint16 | uint32 | uint64](bits int) func(*generator) T {
	return func(g *generator) T { return T(g.Uint64() >> (64 - g.between(1, bits))) }
}

// newSigned is like newUnsigned, and makes a quarter of the numbers negative.
func newSigned[T int8 | int16 | int32 | int64](bits int) func(*generator) T {
	return func(g *generator) T { return T(newUnsigned[uint64](bits-1)(g)) * pick[T](g, 1, 1, 1, -1) }
}

// newMeasurement returns a number that needs all of its type's digits.
func newMeasurement(g *generator) float64 {
	return g.NormFloat64() * math.Pow10(g.between(-1, 4))
}

func newCoordinate(g *generator) float64 {
	return float64(g.between(-90_000_000, 90_000_000)) / 1e6
}

var (
	accentedWords = strings.Fields("Zoë José Müller Søren Łukasz François São Kraków Málaga Nguyễn Çelik Dvořák crème Malmö")
	cjkWords      = strings.Fields("東京 大阪市 佐藤 さくら ありがとう データ 北京 王小明 订单 已发货 서울 김민준 감사합니다")
	emoji         = strings.Fields("🙂 🎉 👍 🚀 ✅ ❤️ 🇧🇷 👩‍💻")
)

// newPhrase returns one to three of the words.
func newPhrase(words []string) func(*generator) string {
	newWord := func(g *generator) string { return pick(g, words...) }
	return func(g *generator) string { return strings.Join(listOf(g.between(1, 3), newWord)(g), " ") }
}

func newEscapedPhrase(g *generator) string {
	format := pick(g, `%s "%s"`, "%s\n%s", "%s\t%s\r\n", `C:\%s\%s`)
	return fmt.Sprintf(format, pick(g, nouns...), pick(g, nouns...))
}

func newQueryURL(g *generator) string {
	return g.url("www", fmt.Sprintf("%s?page=%d&sort=%s", pick(g, nouns...), g.IntN(200), pick(g, nouns...)))
}

func newZonedTime(g *generator) time.Time {
	offsetMinutes := pick(g, -480, -300, 60, 120, 330, 540)
	return g.instant(time.Nanosecond).In(time.FixedZone("", offsetMinutes*60))
}

func newShortRawMessage(g *generator) json.RawMessage {
	format := pick(g, `{"%s":%d}`, `["%s",%d]`, `{"kind":"%s","ids":[%d],"ok":true}`, `"%s-%d"`)
	return fmt.Appendf(nil, format, pick(g, cities...), g.IntN(10_000))
}

func newNumber(g *generator) json.Number {
	return json.Number(pick(g, strconv.Itoa(g.IntN(1_000_000)), strconv.FormatFloat(g.price(), 'f', -1, 64)))
}

// A weekday is an enumeration that is written as its name.
type weekday int

func (d weekday) MarshalText() ([]byte, error) {
	return []byte(time.Weekday(d).String()), nil
}
