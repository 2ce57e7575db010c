//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package workload

import (
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"time"
)

// MarshalEncode is what the methods of the V2Idioms call. A contender sets it to its own package's.
var MarshalEncode = jsonv2.MarshalEncode

// V2Idioms returns values for the ways in which programs for encoding/json/v2 are written. The job
// chooses the options by a workload's name.
func V2Idioms() []Workload {
	parcels := listOf(200, newParcel)
	return inGroup(GroupService, []Workload{
		generated("v2-plain", parcels),
		generated("v2-envelope", inEnvelope(200)),
		generated("v2-small-envelope", inEnvelope(3)),
		generated("v2-opt-fields", listOf(200, newPatch)),
		generated("v2-marshalers-unused", parcels),
		generated("v2-marshal-func", parcels),
		generated("v2-marshal-to-func", parcels),
		generated("v2-stringify-numbers", parcels),
		generated("v2-options-v1", parcels),
	})
}

// LargeEnvelope returns an envelope that is worth streaming.
func LargeEnvelope() []Workload {
	return inGroup(GroupService, []Workload{generated("v2-large-envelope", inEnvelope(500_000))})
}

// A Grams is one field of each item, for a marshal function to match.
type Grams int

type parcel struct {
	ID        int       `json:"id"`
	Recipient string    `json:"recipient"`
	Email     string    `json:"email"`
	City      string    `json:"city"`
	Insured   bool      `json:"insured"`
	Postage   float64   `json:"postage"`
	Weight    Grams     `json:"weight"`
	Sent      time.Time `json:"sent"`
}

func newParcel(g *generator) parcel {
	return parcel{
		ID: g.IntN(1_000_000), Recipient: g.personName(), Email: g.email(), City: pick(g, cities...), Insured: pick(g, true, false),
		Postage: g.price(), Weight: Grams(g.IntN(30_000)), Sent: time.Unix(1_700_000_000+int64(g.IntN(50_000_000)), 0).UTC(),
	}
}

// An envelope writes its own braces and names, and hands its list back to the encoder.
type envelope struct{ items []parcel }

func inEnvelope(count int) func(*generator) *envelope {
	return func(g *generator) *envelope { return &envelope{listOf(count, newParcel)(g)} }
}

func (e *envelope) MarshalJSONTo(tokens *jsontext.Encoder) error {
	for _, token := range []jsontext.Token{jsontext.BeginObject, jsontext.String("count"), jsontext.Int(int64(len(e.items))), jsontext.String("items")} {
		if err := tokens.WriteToken(token); err != nil {
			return err
		}
	}
	if err := MarshalEncode(tokens, e.items); err != nil {
		return err
	}
	return tokens.WriteToken(jsontext.EndObject)
}

// An optional is an opt that calls MarshalEncode.
type optional[T any] struct {
	value   T
	present bool
}

func (o optional[T]) MarshalJSONTo(tokens *jsontext.Encoder) error {
	if !o.present {
		return tokens.WriteToken(jsontext.Null)
	}
	return MarshalEncode(tokens, o.value)
}

// A patch has mostly optional fields.
type patch struct {
	ID      int                 `json:"id"`
	Name    optional[string]    `json:"name"`
	Age     optional[int]       `json:"age"`
	Balance optional[float64]   `json:"balance"`
	Active  optional[bool]      `json:"active"`
	Seen    optional[time.Time] `json:"seen"`
	Cities  optional[[]string]  `json:"cities"`
}

func newPatch(g *generator) patch {
	return patch{
		ID: g.IntN(1_000_000), Name: mostly(g, g.personName()), Age: mostly(g, g.IntN(100)), Balance: mostly(g, g.price()),
		Active: mostly(g, pick(g, true, false)), Seen: mostly(g, newParcel(g).Sent), Cities: mostly(g, []string{pick(g, cities...), pick(g, cities...)}),
	}
}

func mostly[T any](g *generator, value T) optional[T] {
	return sometimes(g, 0.8, optional[T]{value, true})
}
