package ecmajson_test

import (
	"fmt"
	"time"

	"github.com/ecmajson/ecmajson"
)

func ExampleReplacer() {
	mask := ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		switch key {
		case "password":
			return "***", nil
		case "debug":
			return ecmajson.Undefined, nil
		}
		return value, nil
	})
	login := map[string]any{"user": "admin", "password": "hunter2", "debug": true}
	fmt.Println(ecmajson.Stringify(login, mask))
	// Output: {"password":"***","user":"admin"} <nil>
}

func ExampleAllowlist() {
	products := []map[string]any{
		{"id": 1, "name": "tea", "cost": 0.4},
		{"id": 2, "name": "cake", "cost": 1.1},
	}
	fmt.Println(ecmajson.Stringify(products, ecmajson.Allowlist("name", "id")))
	// Output: [{"name":"tea","id":1},{"name":"cake","id":2}] <nil>
}

func ExampleSpace() {
	fmt.Println(ecmajson.Stringify(map[string][]int{"ports": {80, 443}}, ecmajson.Space(2)))
	// Output:
	// {
	//   "ports": [
	//     80,
	//     443
	//   ]
	// } <nil>
}

func ExampleGap() {
	fmt.Println(ecmajson.Stringify([]int{80, 443}, ecmajson.Gap("\t")))
	// Output:
	// [
	// 	80,
	// 	443
	// ] <nil>
}

func ExampleEscapeHTML() {
	fmt.Println(ecmajson.Stringify("</script>"))
	fmt.Println(ecmajson.Stringify("</script>", ecmajson.EscapeHTML(true)))
	// Output:
	// "</script>" <nil>
	// "\u003c/script\u003e" <nil>
}

func ExampleEscapeLineSeparators() {
	fmt.Println(ecmajson.Stringify("one\u2028two", ecmajson.EscapeLineSeparators(true)))
	// Output: "one\u2028two" <nil>
}

func ExampleNilAsEmpty() {
	var page struct {
		Items  []string
		Counts map[string]int
	}
	fmt.Println(ecmajson.Stringify(page))
	fmt.Println(ecmajson.Stringify(page, ecmajson.NilAsEmpty()))
	// Output:
	// {"Items":null,"Counts":null} <nil>
	// {"Items":[],"Counts":{}} <nil>
}

func ExampleBigInts() {
	ids := []int64{7, 1<<53 + 1}
	fmt.Println(ecmajson.Stringify(ids))
	fmt.Println(ecmajson.Stringify(ids, ecmajson.BigInts(ecmajson.BigIntRound)))
	fmt.Println(ecmajson.Stringify(ids, ecmajson.BigInts(ecmajson.BigIntString)))
	// Output:
	// [7,9007199254740993] <nil>
	// [7,9007199254740992] <nil>
	// [7,"9007199254740993"] <nil>
}

func ExampleDates() {
	midnight := time.Date(2013, 8, 28, 0, 0, 0, 0, time.FixedZone("CEST", 2*60*60))
	fmt.Println(ecmajson.Stringify(midnight, ecmajson.Dates(ecmajson.DateISO)))
	fmt.Println(ecmajson.Stringify(midnight, ecmajson.Dates(ecmajson.DateWallClock)))
	fmt.Println(ecmajson.Stringify(midnight, ecmajson.Dates(ecmajson.DateOnly)))
	// Output:
	// "2013-08-27T22:00:00.000Z" <nil>
	// "2013-08-28T00:00:00.000Z" <nil>
	// "2013-08-28" <nil>
}

func ExampleDurations() {
	timeouts := []time.Duration{20 * time.Hour, 1500 * time.Millisecond}
	fmt.Println(ecmajson.Stringify(timeouts, ecmajson.Durations(time.Second)))
	// Output: [72000,1.5] <nil>
}

func ExampleDecycle() {
	type Folder struct {
		Name     string    `json:"name"`
		Parent   *Folder   `json:"parent,omitempty"`
		Children []*Folder `json:"children,omitempty"`
	}
	root := &Folder{Name: "/"}
	root.Children = []*Folder{{Name: "etc", Parent: root}}
	fmt.Println(ecmajson.Stringify(root, ecmajson.Decycle()))
	// Output: {"name":"/","children":[{"name":"etc","parent":{"$ref":"$"}}]} <nil>
}

func ExampleCanonical() {
	// However a document is spelt, it has one canonical form to sign.
	document := ecmajson.RawMessage(`{"to": "\u0042", "amount": 1.50e1, "9": 0, "10": 0}`)
	fmt.Println(ecmajson.Stringify(document, ecmajson.Canonical()))
	// Output: {"10":0,"9":0,"amount":15,"to":"B"} <nil>
}

func ExampleNames() {
	user := struct{ UserID, IPv6Addr string }{"7", "::1"}
	fmt.Println(ecmajson.Stringify(user, ecmajson.Names(ecmajson.SnakeCase)))
	// Output: {"user_id":"7","ipv6_addr":"::1"} <nil>
}

func ExampleView() {
	account := struct {
		Name  string
		Notes string `groups:"admin"`
		Token string `log:"secret"`
	}{"Al", "late payer", "s3cret"}
	fmt.Println(ecmajson.Stringify(account, ecmajson.View("groups", "owner"), ecmajson.MaskTag("log", "secret")))
	// Output: {"Name":"Al","Token":"***"} <nil>
}
