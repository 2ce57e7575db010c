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

// These types are drawn so that encoding/json/v2 accepts most of them.
const tidyHeader = `//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package generated

import (
	"encoding"
	"encoding/json"
	"encoding/json/jsontext"
	"fmt"
	"math/big"
	"reflect"
	"testing"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
)

var _ = []any{encoding.TextMarshaler(nil), json.Number(""), jsontext.Null, fmt.Sprint, big.Int{}, time.Hour, unsafe.Pointer(nil), methods.Sound}

func TestGeneratedForJSONv2(t *testing.T) { compare.JSONv2Families(t, tidyFamilies, families, %d, %d) }
`

// Package returns the files, by name, of a package that declares at least typeCount
// types and has a test that compares valuesPerType values of each with the oracles.
// On Go 1.27 it has half as many again, for encoding/json/v2.
func Package(seed uint64, typeCount, valuesPerType int) map[string]string {
	s := draw.Seeded(seed)
	declarations, jsonv2Methods := declareFamilies(s, "families", 0, typeCount)
	s.Tidy = true
	tidyDeclarations, tidyMethods := declareFamilies(s, "tidyFamilies", typeCount+familySize, typeCount/2)
	return map[string]string{
		"types_test.go":        fmt.Sprintf(testHeader, seed, valuesPerType) + declarations,
		"types_jsonv2_test.go": jsonv2Header + jsonv2Methods,
		"tidy_jsonv2_test.go":  fmt.Sprintf(tidyHeader, seed, 2*valuesPerType) + tidyDeclarations + tidyMethods,
	}
}

// declareFamilies declares count types, numbered from first, and a variable that lists them.
func declareFamilies(s *draw.Source, variable string, first, count int) (declarations, jsonv2Methods string) {
	var types, methods, list strings.Builder
	for number := first; number < first+count; number += familySize {
		f := newFamily(s, number)
		types.WriteString(f.source)
		methods.WriteString(f.jsonv2Source)
		list.WriteString("\t{Types: []reflect.Type{")
		for _, member := range f.members {
			fmt.Fprintf(&list, "reflect.TypeFor[%s](), ", member.name)
		}
		fmt.Fprintf(&list, "}, Source: %q},\n", f.source+f.jsonv2Source)
	}
	return fmt.Sprintf("%svar %s = []compare.Family{\n%s}\n", &types, variable, &list), methods.String()
}
