package workload

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
)

// A document is one of the JSON files that ship with Go.
type document struct {
	name      string
	file      string
	newStruct func() any
}

var documents = []document{
	{"canada", "canada_geometry", func() any { return new(featureCollection) }},
	{"citm", "citm_catalog", func() any { return new(concertCatalog) }},
	{"golang", "golang_source", func() any { return new(sourceHistory) }},
	{"escaped", "string_escaped", func() any { return new(scriptSamples) }},
	{"unicode", "string_unicode", func() any { return new(scriptSamples) }},
	{"synthea", "synthea_fhir", func() any { return new(healthBundle) }},
	{"twitter", "twitter_status", func() any { return new(tweetSearch) }},
}

// Public returns the documents that ship with Go, each as a pointer to a struct
// and as the maps and slices that decoding into an any gives.
func Public() []Workload {
	var workloads []Workload
	for _, d := range documents {
		if d.name == "escaped" {
			continue // It is "unicode" spelled differently, which only a parser sees.
		}
		workloads = append(workloads,
			Workload{Name: d.name + "-struct", Value: d.asStruct, Text: d.read},
			untyped(d.name+"-any", d.read))
	}
	return inGroup(GroupPublic, workloads)
}

// Documents returns all seven documents once each, for parsers.
func Documents() []Workload {
	var workloads []Workload
	for _, d := range documents {
		workloads = append(workloads, untyped(d.name, d.read))
	}
	return inGroup(GroupPublic, workloads)
}

// Repeated returns an array of about 100 MB, of the seven documents over and over.
func Repeated() Workload {
	w := untyped("repeated", repeatDocuments)
	w.Group = GroupPublic
	return w
}

func repeatDocuments() ([]byte, error) {
	const size = 100_000_000
	var texts [][]byte
	for _, d := range documents {
		text, err := d.read()
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	once := bytes.Join(texts, []byte(","))
	all := bytes.Join(slices.Repeat([][]byte{once}, (size+len(once)/2)/len(once)), []byte(","))
	return slices.Concat([]byte("["), all, []byte("]")), nil
}

func (d document) read() ([]byte, error) {
	return readFromGOROOT(d.file)
}

func (d document) asStruct() (any, error) {
	text, err := d.read()
	if err != nil {
		return nil, err
	}
	value := d.newStruct()
	if err := json.Unmarshal(text, value); err != nil {
		return nil, fmt.Errorf("decoding %s: %w", d.file, err)
	}
	return value, nil
}
