package workload

// An upload is mostly bytes, which JSON carries as base64.
type upload struct {
	Name        string `json:"name"`
	ContentType string `json:"content_type"`
	Checksum    []byte `json:"checksum"`
	Data        []byte `json:"data"`
}

func newUpload(g *generator) upload {
	return upload{
		Name:        pick(g, nouns...) + "-" + g.hexID(6) + ".png",
		ContentType: "image/png",
		Checksum:    g.bytes(32),
		Data:        g.bytes(g.between(200, 24_000)),
	}
}
