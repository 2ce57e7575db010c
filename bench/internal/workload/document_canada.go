package workload

// featureCollection is a GeoJSON outline of Canada: almost nothing but floats.
type featureCollection struct {
	Type     string    `json:"type"`
	Features []feature `json:"features"`
}

type feature struct {
	Type       string            `json:"type"`
	Properties featureProperties `json:"properties"`
	Geometry   polygon           `json:"geometry"`
}

type featureProperties struct {
	Name string `json:"name"`
}

type polygon struct {
	Type        string         `json:"type"`
	Coordinates [][][2]float64 `json:"coordinates"`
}
