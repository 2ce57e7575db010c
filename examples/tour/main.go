// Tour takes one order through ecmajson: the bytes of encoding/json and of
// JSON.stringify, chosen and hidden fields, an iterator, and a log of a broken value.
package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/ecmajson/ecmajson"
)

// An Order is tagged as it would be for encoding/json.
type Order struct {
	Shop     string         `json:"shop"`
	Placed   time.Time      `json:"placed"`
	Tables   map[int]string `json:"tables"`
	Total    Cents          `json:"total"`
	Card     string         `json:"card"`
	Replaces *Order         `json:"replaces,omitempty"`
}

// Cents is an amount of money.
type Cents uint

// ToJSON is JavaScript's toJSON: its result is written in the value's place.
func (c Cents) ToJSON(string) (any, error) {
	return fmt.Sprintf("$%d.%02d", c/100, c%100), nil
}

// shout is a replacer: it sees every value, and returns what to write in its place.
func shout(_ any, _ string, value any) (any, error) {
	if text, ok := value.(string); ok {
		return strings.ToUpper(text), nil
	}
	return value, nil
}

// forLogs hides the card, shortens what is long, and survives what cannot be written.
var forLogs = ecmajson.JS(
	ecmajson.Mask("**.card"),
	ecmajson.Abridge(ecmajson.Limits{Items: 6}),
	ecmajson.ToJSONFor(func(err error, _ string) (any, error) { return err.Error(), nil }),
	ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return "(cannot be written)", nil }),
)

// tickets yields 1, 2, 3 and so on, without end.
func tickets(yield func(int) bool) {
	for n := 1; yield(n); n++ {
	}
}

func main() {
	order := &Order{
		Shop:   "Fish & Chips",
		Placed: time.Date(2030, 1, 2, 18, 30, 0, 0, time.FixedZone("EST", -5*60*60)),
		Tables: map[int]string{9: "cod", 10: "hake"},
		Total:  2450,
		Card:   "4242",
	}

	fmt.Println("Marshal follows encoding/json, and Total writes itself with ToJSON:")
	show(ecmajson.Marshal(order))

	fmt.Println("Stringify follows JSON.stringify. Compare the &, the date and the tables:")
	show(ecmajson.Stringify(order))

	fmt.Println("As in JavaScript, an allowlist chooses keys, a replacer changes values, and Space indents:")
	show(ecmajson.Stringify(order, ecmajson.Allowlist("total", "shop"), ecmajson.Replacer(shout), ecmajson.Space(2)))

	fmt.Println("Mask hides a secret at any depth, even inside JSON that is already encoded:")
	show(ecmajson.Stringify(ecmajson.RawMessage(`{"refunds": [{"card": "4242"}]}`), ecmajson.Mask("**.card")))

	fmt.Println("A client asks for the shop and the card, but the server's own Pick bounds the client's:")
	show(ecmajson.Stringify(order, ecmajson.Pick("shop", "total"), ecmajson.Pick("shop", "card")))

	fmt.Println("Canonical gives equal data equal bytes, for signing:")
	show(ecmajson.Stringify(ecmajson.RawMessage(`{"total": 24.50, "shop": "Fish \u0026 Chips"}`), ecmajson.Canonical()))

	fmt.Println("A cycle is an error that says where:")
	order.Replaces = order
	show(ecmajson.Stringify(order))

	fmt.Println("A Config for logs takes that cycle, an error and an endless iterator, and still writes valid JSON:")
	show(forLogs.Marshal(map[string]any{"err": errors.New("out of cod"), "order": order, "queue": ecmajson.Seq[int](tickets)}))
}

func show[Text string | []byte](text Text, err error) {
	if err != nil {
		fmt.Printf("%v\n\n", err)
		return
	}
	fmt.Printf("%s\n\n", text)
}
