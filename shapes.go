package ecmajson

import "slices"

// Decoded JSON is mostly small maps of the type map[string]any, many with the
// same keys. So within one call the emitter remembers their shapes: the sorted
// and escaped keys. A map of the same length that has every key of a shape needs
// only lookups. Nothing is kept from one call to the next.

const (
	maxShapeSize = 64
	maxShapeKeys = 4096 // in all
	shapesAtOnce = 4    // for one kind of place
	firstMaps    = 2    // a call with no more maps than this has no use for shapes
	// After this many misses in a row, a place learns and tries only every so
	// often, so that maps with no common shape waste few lookups.
	patience = 8
)

type shapeMemory struct {
	mapsMet int
	keys    []shapeKey // of the shapes
	passing []shapeKey // of the open maps that were not learned
	places  [64]shapePlace

	// Scratch for sorting, and how much of it is in use.
	names  [maxShapeSize]string
	values [maxShapeSize]any
	used   int
	order  order
}

// A shapePlace holds the shapes last met in one kind of place, the latest first.
type shapePlace struct {
	shapes [shapesAtOnce]keyRange
	misses uint16
}

// A keyRange is a shape, as its part of shapeMemory.keys.
type keyRange struct {
	start    uint16
	size     uint8
	labelled bool
}

type shapeKey struct {
	name     string
	label    [31]byte // the name in quotes and the colon, once needed and if they fit
	labelLen uint8
}

func (s *shapeMemory) forget() {
	if s.mapsMet > firstMaps {
		s.keys = truncate(s.keys, 0)
		clear(s.places[:])
	}
	clear(s.names[:s.used])
	clear(s.values[:s.used])
	if s.mapsMet, s.used = 0, 0; cap(s.passing) > maxShapeKeys {
		s.passing = nil
	}
}

// placeOf guesses the kind of a map from its size, its depth and its name.
func (s *shapeMemory) placeOf(size int, name string, depth int) *shapePlace {
	hash := uint32(size<<8 + depth<<16)
	if name != "" && name[0]-'0' > 9 { // a number is an id, not a kind
		hash += uint32(len(name)) + uint32(name[len(name)-1])<<24
	}
	return &s.places[hash*0x9e3779b1>>26]
}

// keysOf returns the keys of m in the order of writing, and fills values to match.
func (e *emitter) keysOf(m map[string]any, values []any, at *key, depth int) ([]shapeKey, *failure) {
	s := &e.shapes
	if s.mapsMet++; s.mapsMet <= firstMaps {
		return e.sortKeys(m, values, &s.passing)
	}
	place := s.placeOf(len(m), at.name, depth)
	// A place out of patience works in rounds: it learns one map, tries the next,
	// and passes over the rest.
	patient, turn := place.misses < patience, place.misses%patience
	if patient || turn == 1 {
		if keys := e.recall(place, m, values); keys != nil {
			return keys, nil
		}
	}
	if place.misses++; !patient && turn != 0 || len(s.keys) > maxShapeKeys {
		return e.sortKeys(m, values, &s.passing)
	}
	copy(place.shapes[1:], place.shapes[:])
	place.shapes[0] = keyRange{start: uint16(len(s.keys)), size: uint8(len(m))}
	return e.sortKeys(m, values, &s.keys)
}

// recall returns nil if m has none of the shapes of its place.
func (e *emitter) recall(place *shapePlace, m map[string]any, values []any) []shapeKey {
	for i := range place.shapes {
		shape := &place.shapes[i]
		if int(shape.size) != len(values) {
			continue
		}
		keys := e.shapes.keys[shape.start:][:len(values)]
		if !lookUpAll(keys, m, values) {
			continue
		}
		if !shape.labelled {
			e.prepareLabels(keys)
		}
		if place.misses, shape.labelled = 0, true; i > 0 {
			place.shapes[i-1], *shape = *shape, place.shapes[i-1]
		}
		return keys
	}
	return nil
}

func lookUpAll(keys []shapeKey, m map[string]any, values []any) (found bool) {
	for i := range keys {
		if values[i], found = m[keys[i].name]; !found {
			break
		}
	}
	return found
}

func (e *emitter) prepareLabels(keys []shapeKey) {
	for i := range keys {
		k := &keys[i]
		if len(k.name) > len(k.label) {
			continue
		}
		if label := e.indent.AppendColon(e.quoter.Append(e.emptyScratch(), k.name)); len(label) <= len(k.label) {
			k.labelLen = uint8(copy(k.label[:], label))
		}
	}
}

// sortKeys is keysOf for an unknown shape. It appends the keys to store.
func (e *emitter) sortKeys(m map[string]any, values []any, store *[]shapeKey) ([]shapeKey, *failure) {
	s, i := &e.shapes, 0
	for name, value := range m {
		s.names[i], s.values[i] = name, value
		i++
	}
	names := s.names[:len(values)]
	s.used = max(s.used, i)
	s.order.sort(names)
	if e.rules.has(asJavaScript) {
		s.order.indexKeysFirst(names)
		if f := e.checkRepairs(names); f != nil {
			return nil, f
		}
	}
	start := len(*store)
	*store = slices.Grow(*store, len(names))[:start+len(names)]
	keys := (*store)[start:]
	for place := range keys {
		i := s.order.at(place)
		keys[place].name, values[place] = names[i], s.values[i]
	}
	return keys, nil
}
