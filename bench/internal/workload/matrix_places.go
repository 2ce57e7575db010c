package workload

import "slices"

// A Place is where the values of a cell of the matrix stand.
type Place string

const (
	placeSlice          Place = "slice"
	placeFields         Place = "fields"
	placePointers       Place = "pointers"   // fields with omitempty, of which one in four is nil
	placeQuoted         Place = "string"     // fields with the option string
	placeQuotedPointers Place = "string-ptr" // pointers with both options
	placeKeys           Place = "keys"
	placeSmallMaps      Place = "map4"
	placeWideMaps       Place = "map40"
	placeDocuments      Place = "any"  // three map[string]any, one within the other
	placeRoot           Place = "root" // the argument of the call
	placeDeep           Place = "deep" // on the way down through 100 levels, and at the bottom
)

// Places returns the columns of the matrix.
func Places() []Place {
	return []Place{
		placeSlice, placeFields, placePointers, placeQuoted, placeQuotedPointers, placeKeys,
		placeSmallMaps, placeWideMaps, placeDocuments, placeRoot, placeDeep,
	}
}

// valuesInCell is large enough that the cost of the call itself hardly counts.
// The number of values in each kind of container divides it.
const valuesInCell = 240

// MaskedKey is the key of one string in each document of the place "any". No other cell has that key.
const MaskedKey = "token"

// The containers are generic and not made by reflect, since some encoders
// treat a type that the compiler did not make more slowly.
type (
	fields[T any] struct {
		First  T `json:"first"`
		Second T `json:"second"`
		Third  T `json:"third"`
		Fourth T `json:"fourth"`
	}
	optionalFields[T any] struct {
		First  *T `json:"first,omitempty"`
		Second *T `json:"second,omitempty"`
		Third  *T `json:"third,omitempty"`
		Fourth *T `json:"fourth,omitempty"`
	}
	quotedFields[T any] struct {
		First  T `json:"first,string"`  //nolint:staticcheck // T is a type that the option applies to
		Second T `json:"second,string"` //nolint:staticcheck // likewise
		Third  T `json:"third,string"`  //nolint:staticcheck // likewise
		Fourth T `json:"fourth,string"` //nolint:staticcheck // likewise
	}
	quotedOptionalFields[T any] struct {
		First  *T `json:"first,omitempty,string"`  //nolint:staticcheck // likewise
		Second *T `json:"second,omitempty,string"` //nolint:staticcheck // likewise
		Third  *T `json:"third,omitempty,string"`  //nolint:staticcheck // likewise
		Fourth *T `json:"fourth,omitempty,string"` //nolint:staticcheck // likewise
	}
	level[T any] struct {
		Value  T           `json:"value"`
		Next   *level[T]   `json:"next,omitempty"`
		Bottom []fields[T] `json:"bottom,omitempty"`
	}
)

// valueCells puts a kind of value in the places that take any type.
func valueCells[T any](name string, build func(*generator) T) []Workload {
	return []Workload{
		listCell(name, placeSlice, 1, build),
		listCell(name, placeFields, 4, newFields(build)),
		listCell(name, placePointers, 3, newOptionalFields(build)),
		listCell(name, placeSmallMaps, 4, newMap(4, newFieldName, build)),
		listCell(name, placeWideMaps, 40, newMap(40, newFieldName, build)),
		listCell(name, placeDocuments, 8, newDocument(build)),
		cell(name, placeRoot, 1, build),
		cell(name, placeDeep, valuesInCell, newLevels(build)),
	}
}

// scalarCells is valueCells for a type that the option string applies to.
func scalarCells[T any](name string, build func(*generator) T) []Workload {
	return append(valueCells(name, build),
		listCell(name, placeQuoted, 4, func(g *generator) quotedFields[T] {
			return quotedFields[T](newFields(build)(g))
		}),
		listCell(name, placeQuotedPointers, 3, func(g *generator) quotedOptionalFields[T] {
			return quotedOptionalFields[T](newOptionalFields(build)(g))
		}),
	)
}

func keyCells[T comparable](name string, build func(*generator) T) []Workload {
	newKey := func(g *generator) T {
		for {
			key := build(g)
			if any(key) != MaskedKey {
				return key
			}
		}
	}
	return []Workload{listCell(name, placeKeys, 6, newMap(6, newKey, func(g *generator) int { return g.IntN(100) }))}
}

func keyAndScalarCells[T comparable](name string, build func(*generator) T) []Workload {
	return slices.Concat(scalarCells(name, build), keyCells(name, build))
}

func cell[T any](name string, place Place, count int, build func(*generator) T) Workload {
	w := generated(name+"/"+string(place), build)
	w.Cell = Cell{Value: name, Place: place, Count: count}
	return w
}

// listCell returns a slice of as many containers as hold valuesInCell values.
func listCell[T any](name string, place Place, valuesInEach int, newContainer func(*generator) T) Workload {
	return cell(name, place, valuesInCell, listOf(valuesInCell/valuesInEach, newContainer))
}

func newFields[T any](build func(*generator) T) func(*generator) fields[T] {
	return func(g *generator) fields[T] { return fields[T]{build(g), build(g), build(g), build(g)} }
}

func newOptionalFields[T any](build func(*generator) T) func(*generator) optionalFields[T] {
	return func(g *generator) optionalFields[T] {
		pointers := [...]*T{new(build(g)), new(build(g)), new(build(g)), new(build(g))}
		pointers[g.IntN(len(pointers))] = nil
		return optionalFields[T]{pointers[0], pointers[1], pointers[2], pointers[3]}
	}
}

func newMap[K comparable, V any](size int, newKey func(*generator) K, newValue func(*generator) V) func(*generator) map[K]V {
	return func(g *generator) map[K]V {
		entries := make(map[K]V)
		for len(entries) < size {
			entries[newKey(g)] = newValue(g)
		}
		return entries
	}
}

func newFieldName(g *generator) string {
	name := pick(g, nouns...)
	if name == MaskedKey || pick(g, true, false) {
		name += "_" + pick(g, nouns...)
	}
	return name
}

// newDocument returns a document with eight values and one MaskedKey.
func newDocument[T any](build func(*generator) T) func(*generator) any {
	return func(g *generator) any {
		inner := map[string]any{"from": build(g), "to": build(g), "items": []any{build(g), build(g)}}
		middle := map[string]any{"detail": inner, "name": build(g), "state": build(g), MaskedKey: g.token(12)}
		return map[string]any{"id": build(g), "owner": middle, "summary": build(g)}
	}
}

func newLevels[T any](build func(*generator) T) func(*generator) *level[T] {
	const depth = 100
	return func(g *generator) *level[T] {
		top := &level[T]{Value: build(g), Bottom: listOf((valuesInCell-depth)/4, newFields(build))(g)}
		for range depth - 1 {
			top = &level[T]{Value: build(g), Next: top}
		}
		return top
	}
}
