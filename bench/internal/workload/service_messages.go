package workload

import (
	"fmt"
	"time"
)

// A reply is so short that an encoder's fixed cost per call decides its time.
type reply struct {
	OK      bool   `json:"ok"`
	ID      int64  `json:"id"`
	Message string `json:"message"`
}

func newReply(g *generator) *reply {
	return &reply{OK: true, ID: g.Int64N(1_000_000), Message: "created"}
}

type logLine struct {
	Time      time.Time   `json:"time"`
	Level     string      `json:"level"`
	Message   string      `json:"msg"`
	Service   string      `json:"service"`
	TraceID   string      `json:"trace_id"`
	Request   httpRequest `json:"http"`
	LatencyMS float64     `json:"latency_ms"`
	Error     string      `json:"error,omitempty"`
	Tags      []string    `json:"tags"`
}

type httpRequest struct {
	Method    string `json:"method"`
	Path      string `json:"path"`
	Status    int    `json:"status"`
	Bytes     int64  `json:"bytes"`
	UserAgent string `json:"user_agent"`
}

func newLogLine(g *generator) *logLine {
	return &logLine{
		Time:    g.instant(time.Nanosecond),
		Level:   "info",
		Message: "request completed",
		Service: "checkout",
		TraceID: g.hexID(32),
		Request: httpRequest{
			Method:    "GET",
			Path:      fmt.Sprintf("/v2/orders/%d?expand=items&limit=50", g.IntN(1_000_000)),
			Status:    200,
			Bytes:     g.Int64N(50_000),
			UserAgent: "shop-app/4.18.2 (Android 15; arm64) okhttp/4.12.0",
		},
		LatencyMS: float64(g.IntN(200_000)) / 1000,
		Tags:      []string{"production", "eu-west"},
	}
}
