//go:build !race

package slogjson_test

import (
	"context"
	"io"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

// The race detector makes pools drop what they hold.
func TestAnOrdinaryLineAllocatesNothing(t *testing.T) {
	entry := record("s", "text", "password", 1000, "f", 1.5, "d", time.Second, slog.Group("g", "ok", true), "user", &account{Name: "ann"})
	entry.Time = time.Now()
	limits := ecmajson.Abridge(ecmajson.Limits{Bytes: 4096, Depth: 8, Items: 20, StringBytes: 256})
	for _, shape := range []options{nil, {ecmajson.Mask("**.password"), limits, slogjson.Nested()}} {
		h := slogjson.NewHandler(io.Discard, nil, shape...).WithGroup("request").WithAttrs([]slog.Attr{slog.Int("id", 7)})
		assert.Zero(t, testing.AllocsPerRun(100, func() { _ = h.Handle(context.Background(), entry) }))
	}
}
