//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package workload

import (
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
)

// TokenWriters returns values of types that have a MarshalJSONTo method.
func TokenWriters() []Workload {
	return inGroup(GroupService, []Workload{
		generated("one-token", listOf(1000, func(g *generator) tokenID { return tokenID(g.IntN(1_000_000)) })),
		generated("opt-field", listOf(200, newCustomer)),
	})
}

// A tokenID writes one token, so nearly all of its time is the encoder's.
type tokenID int

func (id tokenID) MarshalJSONTo(tokens *jsontext.Encoder) error {
	return tokens.WriteToken(jsontext.Int(int64(id)))
}

// An opt is a value that may be absent. It hands the value back to the encoder.
type opt[T any] struct {
	value   T
	present bool
}

func (o opt[T]) MarshalJSONTo(tokens *jsontext.Encoder) error {
	if !o.present {
		return tokens.WriteToken(jsontext.Null)
	}
	return jsonv2.MarshalEncode(tokens, o.value)
}

type customer struct {
	ID       int         `json:"id"`
	Name     string      `json:"name"`
	Email    string      `json:"email"`
	City     string      `json:"city"`
	Active   bool        `json:"active"`
	Total    float64     `json:"total"`
	Referrer opt[string] `json:"referrer"`
}

func newCustomer(g *generator) customer {
	return customer{
		ID: g.IntN(1_000_000), Name: g.personName(), Email: g.email(), City: pick(g, cities...),
		Active: pick(g, true, false), Total: g.price(),
		Referrer: sometimes(g, 0.8, opt[string]{value: g.hexID(12), present: true}),
	}
}
