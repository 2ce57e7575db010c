// Package slogjson declares the released API of the package of that name.
package slogjson

import (
	"io"
	"log/slog"

	"github.com/ecmajson/ecmajson"
)

func Nested() ecmajson.Option { panic(0) }
func NewHandler(w io.Writer, opts *slog.HandlerOptions, shape ...ecmajson.Option) slog.Handler {
	panic(0)
}
