// Tour takes one order through ecmajson: Go's bytes, JavaScript's bytes, the
// hooks of JSON.stringify, and a cycle.
package main

import (
	"fmt"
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

// maskCard is a replacer: it sees every value before that is written.
func maskCard(_ any, key string, value any) (any, error) {
	if key == "card" {
		return "****", nil
	}
	return value, nil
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

	fmt.Println("A replacer masks a secret:")
	show(ecmajson.Stringify(order, ecmajson.Replacer(maskCard)))

	fmt.Println("An allowlist picks and orders the keys, and Space indents:")
	show(ecmajson.Stringify(order, ecmajson.Allowlist("total", "shop"), ecmajson.Space(2)))

	fmt.Println("A cycle is an error that says where:")
	order.Replaces = order
	show(ecmajson.Stringify(order))
}

func show[Text string | []byte](text Text, err error) {
	if err != nil {
		fmt.Printf("%v\n\n", err)
		return
	}
	fmt.Printf("%s\n\n", text)
}
