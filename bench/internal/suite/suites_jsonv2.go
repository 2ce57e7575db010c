//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import "github.com/ecmajson/ecmajson/bench/internal/workload"

// toolchainSuites returns the suites that need encoding/json/v2.
func toolchainSuites() []Suite {
	return []Suite{
		{
			Name: "jsonv2", Title: "Marshal of package jsonv2",
			Workloads: workloadsForJSONv2(), TakesFile: true, prepare: prepareJSONv2,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: JSONv2, Against: []string{JSONv2}}, {Label: goccyV2, Against: []string{goccyV2}}},
		},
		{
			Name: "jsonv2write", Title: "MarshalWrite of package jsonv2, on one large value",
			Workloads: largeSlices(), prepare: prepareJSONv2Write, singleCalls: true, OneRound: true,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: JSONv2, Against: []string{JSONv2}}, {Label: JSONv2, Against: []string{JSONv2}, Memory: true}},
		},
		{
			Name: "jsonv2idioms", Title: "Marshal of package jsonv2, with MarshalEncode and options",
			Workloads: workload.V2Idioms(), prepare: prepareV2Idioms,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: JSONv2, Against: []string{JSONv2}}},
		},
		{
			Name: "jsonv2stream", Title: "MarshalWrite of package jsonv2, on one large MarshalJSONTo",
			Workloads: workload.LargeEnvelope(), prepare: prepareV2Stream, singleCalls: true, OneRound: true,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: JSONv2, Against: []string{JSONv2}}, {Label: JSONv2, Against: []string{JSONv2}, Memory: true}},
		},
		{
			Name: "canonical", Title: "Canonical of a RawMessage",
			Workloads: workload.Documents(), TakesFile: true, prepare: prepareCanonical,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: "Canonicalize", Against: []string{JSONv2}}},
		},
		{
			Name: "marshalto", Title: "Marshal of types with MarshalJSONTo",
			Workloads: workload.TokenWriters(), prepare: prepareMarshalTo,
			Subject: Ecmajson, Comparisons: []Comparison{againstStdlib, {Label: JSONv2, Against: []string{JSONv2}}},
		},
		{
			Name: "tojsonfor", Title: "ToJSONFor on one field of each row",
			Workloads: workloadsWithTypeFormats(), prepare: prepareToJSONFor,
			Subject: Ecmajson, Comparisons: []Comparison{{Label: "WithMarshalers", Against: []string{JSONv2}}},
		},
	}
}
