// Package typegen writes Go source that declares random types. Unlike reflect,
// source can give them methods, recursion, unexported fields and every kind of embedding.
package typegen

import (
	"fmt"
	"strings"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

const testHeader = `package generated

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"testing"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
)

type Zeroer interface{ IsZero() bool }

// A small run may not otherwise use every import.
var _ = []any{encoding.TextMarshaler(nil), json.Number(""), fmt.Sprint, big.Int{}, time.Hour, unsafe.Pointer(nil), methods.Sound}

func TestGenerated(t *testing.T) { compare.Families(t, families, %d, %d) }
`

// The methods that only Go 1.27 can compile have a file of their own, so a seed means the same types on every toolchain.
const jsonv2Header = `//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package generated

import (
	"encoding/json/jsontext"

	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
)

var _ = []any{jsontext.Null, methods.Sound}
`

// Package returns the files, by name, of a package that declares at least typeCount
// types and has a test that compares valuesPerType values of each with the oracles.
func Package(seed uint64, typeCount, valuesPerType int) map[string]string {
	s := draw.Seeded(seed)
	var declarations, jsonv2Methods, list strings.Builder
	for first := 0; first < typeCount; first += familySize {
		f := newFamily(s, first)
		declarations.WriteString(f.source)
		jsonv2Methods.WriteString(f.jsonv2Source)
		list.WriteString("\t{Types: []reflect.Type{")
		for _, member := range f.members {
			fmt.Fprintf(&list, "reflect.TypeFor[%s](), ", member.name)
		}
		fmt.Fprintf(&list, "}, Source: %q},\n", f.source+f.jsonv2Source)
	}
	return map[string]string{
		"types_test.go": fmt.Sprintf(testHeader, seed, valuesPerType) + declarations.String() +
			"var families = []compare.Family{\n" + list.String() + "}\n",
		"types_jsonv2_test.go": jsonv2Header + jsonv2Methods.String(),
	}
}
