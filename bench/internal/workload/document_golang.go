package workload

// sourceHistory is the Go repository's file tree with a summary of each file's changes.
type sourceHistory struct {
	Tree     *sourceNode `json:"tree"`
	Username string      `json:"username"`
}

type sourceNode struct {
	Name     string        `json:"name"`
	Kids     []*sourceNode `json:"kids"`
	CLWeight float64       `json:"cl_weight"`
	Touches  int           `json:"touches"`
	MinT     int64         `json:"min_t"`
	MaxT     int64         `json:"max_t"`
	MeanT    int64         `json:"mean_t"`
}
