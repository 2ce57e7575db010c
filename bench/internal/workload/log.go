package workload

import "time"

// LogMasked names the workload that is logged with masks and limits.
const LogMasked = "log-scalars-masked"

// A Request is what a service logs about one request.
type Request struct {
	Method  string        `json:"method"`
	Path    string        `json:"path"`
	Status  int           `json:"status"`
	Elapsed time.Duration `json:"elapsed"`
	Cached  bool          `json:"cached"`
}

// Logs returns the values that are logged: a Request, whose fields become five attributes, and
// structs of the service workloads, each of which becomes one.
func Logs() []Workload {
	request := func() (any, error) {
		return Request{Method: "GET", Path: "/v1/orders/48213/items", Status: 200, Elapsed: 1834 * time.Microsecond, Cached: true}, nil
	}
	return inGroup(GroupService, []Workload{
		{Name: "log-scalars", Value: request},
		{Name: LogMasked, Value: request},
		generated("log-struct", newLogLine),
		generated("log-struct-tiny", newReply),
	})
}
