package ecmajson_test

import (
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/ecmajson/ecmajson"
)

func ExampleMarshal() {
	type Dish struct {
		Name  string   `json:"name"`
		Price float64  `json:"price"`
		Tags  []string `json:"tags,omitempty"`
	}
	data, err := ecmajson.Marshal(Dish{Name: "fish & chips", Price: 9.5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"name":"fish \u0026 chips","price":9.5}
}

func ExampleMarshalIndent() {
	data, err := ecmajson.MarshalIndent(map[string][]int{"odd": {1, 3}, "none": {}}, "", "  ")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output:
	// {
	//   "none": [],
	//   "odd": [
	//     1,
	//     3
	//   ]
	// }
}

func ExampleAppend() {
	event, err := ecmajson.Append([]byte("data: "), map[string]int{"progress": 80})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(event))
	// Output: data: {"progress":80}
}

func ExampleNewEncoder() {
	encoder := ecmajson.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	for _, condition := range []string{"a < b", "b > c"} {
		if err := encoder.Encode(condition); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// "a < b"
	// "b > c"
}

func ExampleStringify() {
	text, err := ecmajson.Stringify(map[string]any{
		"name":   "fish & chips",
		"rating": math.NaN(),
		"served": time.Date(2030, 1, 2, 12, 0, 0, 0, time.UTC),
		"sizes":  map[int]string{9: "small", 10: "large"},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output: {"name":"fish & chips","rating":null,"served":"2030-01-02T12:00:00.000Z","sizes":{"9":"small","10":"large"}}
}

func ExampleParse() {
	manifest, err := ecmajson.Parse(`{"name": "app", "version": "1.0.0", "private": true}`)
	if err != nil {
		log.Fatal(err)
	}
	manifest.(*ecmajson.Object).Set("version", "1.1.0")
	fmt.Println(ecmajson.Stringify(manifest))
	// Output: {"name":"app","version":"1.1.0","private":true} <nil>
}

func ExampleParseError() {
	_, err := ecmajson.Parse("{\n  'port': 8080\n}")
	if parseErr, ok := errors.AsType[*ecmajson.ParseError](err); ok {
		fmt.Printf("line %d, column %d\n", parseErr.Line, parseErr.Column)
	}
	// Output: line 2, column 3
}

func ExampleReviver() {
	// A float64 would round this id, so read it from its own digits.
	exactIDs := ecmajson.Reviver(func(_ any, key string, value any, source string) (any, error) {
		if key == "id" {
			return strconv.ParseInt(source, 10, 64)
		}
		return value, nil
	})
	post, err := ecmajson.Parse(`{"id": 9007199254740993}`, exactIDs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ecmajson.Get(post, "id"))
	// Output: 9007199254740993
}

func ExampleJS() {
	// Build a Config once and share it. Its Marshal fits wherever json.Marshal does.
	marshal := ecmajson.JS(ecmajson.NilAsEmpty()).Marshal

	data, err := marshal(map[string][]string{"<errors>": nil})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"<errors>":[]}
}

func ExampleStd() {
	public := ecmajson.Std(ecmajson.Allowlist("name"))

	data, err := public.Marshal(map[string]string{"name": "R&D", "budget": "secret"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"name":"R\u0026D"}
}

func ExampleConfig_Write() {
	readings := []float64{20.5, math.NaN(), 21}
	if err := ecmajson.JS().Write(os.Stdout, readings); err != nil {
		log.Fatal(err)
	}
	// Output: [20.5,null,21]
}

type Celsius float64

func (c Celsius) ToJSON(key string) (any, error) {
	return fmt.Sprintf("%g °C %s", float64(c), key), nil
}

func ExampleToJSONer() {
	fmt.Println(ecmajson.Stringify(map[string]Celsius{"inside": 21, "outside": -3.5}))
	// Output: {"inside":"21 °C inside","outside":"-3.5 °C outside"} <nil>
}

func ExampleGet() {
	// The replacer's value is already a string; the holder still has the time.
	unixTimes := ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		if moment, ok := ecmajson.Get(holder, key).(time.Time); ok {
			return moment.Unix(), nil
		}
		return value, nil
	})
	token := map[string]any{"expires": time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}
	fmt.Println(ecmajson.Stringify(token, unixTimes))
	// Output: {"expires":1893456000} <nil>
}

func ExampleObject() {
	var object ecmajson.Object
	object.Set("z", "first").Set("a", "second").Set("7", "an index goes ahead")
	for key, value := range object.All() {
		fmt.Println(key, value)
	}
	// Output:
	// 7 an index goes ahead
	// z first
	// a second
}

func ExampleRawJSON() {
	price, err := ecmajson.RawJSON("9.50")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ecmajson.Stringify([]any{price, 9.50}))
	// Output: [9.50,9.5] <nil>
}

func ExampleRetrocycle() {
	parsed, err := ecmajson.Parse(`{"self": {"$ref": "$"}}`)
	if err != nil {
		log.Fatal(err)
	}
	root, err := ecmajson.Retrocycle(parsed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ecmajson.Get(root, "self") == root)
	// Output: true
}

func ExamplePathError() {
	_, err := ecmajson.Stringify(map[string][]any{"roots": {1, 2i}})
	if pathErr, ok := errors.AsType[*ecmajson.PathError](err); ok {
		fmt.Println(pathErr.Path)
		fmt.Println(pathErr.Err)
	}
	// Output:
	// /roots/1
	// json: unsupported type: complex128
}
