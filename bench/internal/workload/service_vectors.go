package workload

import "math"

// An embedding is a vector of about unit length whose elements need all their digits.
type embedding[F float32 | float64] struct {
	ID     string `json:"id"`
	Vector []F    `json:"vector"`
}

func newEmbedding[F float32 | float64](g *generator) embedding[F] {
	const dimensions = 768
	vector := make([]F, dimensions)
	for i := range vector {
		vector[i] = F(g.NormFloat64() / math.Sqrt(dimensions))
	}
	return embedding[F]{ID: g.hexID(16), Vector: vector}
}
