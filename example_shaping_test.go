package ecmajson_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"math/big"
	"os"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
)

func ExampleToJSONFor() {
	config := ecmajson.Std(
		ecmajson.ToJSONFor(func(n *big.Int, _ string) (any, error) { return n.String(), nil }),
		// An interface matches every type that implements it.
		ecmajson.ToJSONFor(func(err error, _ string) (any, error) { return err.Error(), nil }),
	)
	data, err := config.Marshal(map[string]any{"balance": big.NewInt(42), "cause": io.EOF})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"balance":"42","cause":"EOF"}
}

func ExamplePick() {
	order := map[string]any{
		"id":    7,
		"items": []map[string]any{{"name": "tea", "cost": 0.4}, {"name": "cake", "cost": 1.1}},
	}
	public := ecmajson.Pick("id", "items.name")
	fmt.Println(ecmajson.Stringify(order, public))

	// A second Pick can only narrow the first.
	fmt.Println(ecmajson.Stringify(order, public, ecmajson.Pick("items")))
	// Output:
	// {"id":7,"items":[{"name":"tea"},{"name":"cake"}]} <nil>
	// {"items":[{"name":"tea"},{"name":"cake"}]} <nil>
}

func ExampleOmit() {
	pod := ecmajson.RawMessage(`{"metadata": {"name": "web", "uid": "a1"}, "status": {"ready": true}}`)
	fmt.Println(ecmajson.Stringify(pod, ecmajson.Omit("status", "metadata.uid")))
	// Output: {"metadata":{"name":"web"}} <nil>
}

func ExampleMask() {
	request := map[string]any{
		"password": "hunter2",
		"body":     ecmajson.RawMessage(`{"users": [{"name": "ann", "password": "s3cret"}]}`),
	}
	fmt.Println(ecmajson.Stringify(request, ecmajson.Mask("**.password")))
	// Output: {"body":{"users":[{"name":"ann","password":"***"}]},"password":"***"} <nil>
}

func ExampleFallback() {
	lenient := ecmajson.Std(ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		return "bad value at " + err.Path, nil
	}))
	data, err := lenient.Marshal(map[string][]float64{"readings": {20.5, math.NaN(), 21}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output: {"readings":[20.5,"bad value at /readings/1",21]}
}

func ExampleMaxBytes() {
	limit := ecmajson.MaxBytes(len("[1,2,3]"))
	fmt.Println(ecmajson.Stringify([]int{1, 2, 3}, limit))

	_, err := ecmajson.Stringify([]int{1, 2, 3, 4}, limit)
	fmt.Println(errors.Is(err, ecmajson.ErrTooLarge))
	// Output:
	// [1,2,3] <nil>
	// true
}

func ExampleErrTooLarge() {
	// Each level holds the one below it twice, so the whole text would take terabytes.
	var tree any = "leaf"
	for range 40 {
		tree = []any{tree, tree}
	}
	if _, err := ecmajson.Stringify(tree, ecmajson.MaxBytes(1<<20)); errors.Is(err, ecmajson.ErrTooLarge) {
		fmt.Println("refused")
	}
	// Output: refused
}

func ExampleAbridge() {
	job := map[string]any{"log": "connection refused", "samples": make([]int, 1_000_000)}
	fmt.Println(ecmajson.Stringify(job, ecmajson.Abridge(ecmajson.Limits{Items: 3, StringBytes: 10})))
	// Output: {"log":"connection…","samples":[0,0,0,"…"]} <nil>
}

func ExampleLimits() {
	value := []any{"teapot", []int{1, 2}, 300}
	for _, limits := range []ecmajson.Limits{{Depth: 1}, {Items: 2}, {StringBytes: 3}, {Bytes: 16}} {
		fmt.Println(ecmajson.Stringify(value, ecmajson.Abridge(limits)))
	}
	// Output:
	// ["teapot","…",300] <nil>
	// ["teapot",[1,2],"…"] <nil>
	// ["tea…",[1,2],300] <nil>
	// ["teapot","…"] <nil>
}

func ExampleSortKeys() {
	type Release struct {
		Version string `json:"version"`
		Name    string `json:"name"`
	}
	fmt.Println(ecmajson.Stringify(Release{"1.0.0", "app"}, ecmajson.SortKeys(), ecmajson.Space(2)))
	// Output:
	// {
	//   "name": "app",
	//   "version": "1.0.0"
	// } <nil>
}

func ExampleExactNumbers() {
	post, err := ecmajson.Parse(`{"id": 9007199254740993, "score": 1.50}`, ecmajson.ExactNumbers())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%T %T\n", ecmajson.Get(post, "id"), ecmajson.Get(post, "score"))
	fmt.Println(ecmajson.Stringify(post))
	// Output:
	// ecmajson.Raw float64
	// {"id":9007199254740993,"score":1.5} <nil>
}

func ExampleSeq() {
	words := ecmajson.Seq[string](strings.FieldsSeq("fish and chips"))
	if err := ecmajson.Std().Write(os.Stdout, map[string]any{"words": words}); err != nil {
		log.Fatal(err)
	}
	// Output: {"words":["fish","and","chips"]}
}

func ExampleSeqErr() {
	numbers := func(text string) ecmajson.SeqErr[int] {
		return func(yield func(int, error) bool) {
			for field := range strings.FieldsSeq(text) {
				if !yield(strconv.Atoi(field)) {
					return
				}
			}
		}
	}
	fmt.Println(ecmajson.Stringify(numbers("1 2 3")))

	_, err := ecmajson.Stringify(numbers("1 two 3"))
	fmt.Println(err)
	// Output:
	// [1,2,3] <nil>
	// ecmajson: at /1: strconv.Atoi: parsing "two": invalid syntax
}
