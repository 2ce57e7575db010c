package slogjson_test

import (
	"io"
	"log/slog"
	"os"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

func ExampleNewHandler() {
	logger := slog.New(slogjson.NewHandler(os.Stdout, nil,
		ecmajson.Mask("**.password"),
		ecmajson.Abridge(ecmajson.Limits{Bytes: 4096}),
		ecmajson.Omit("time"), // so that the output is always the same
	))
	logger.WithGroup("user").Info("login", "name", "ann", "password", "hunter2")
	// Output: {"level":"INFO","msg":"login","user":{"name":"ann","password":"***"}}
}

func ExampleNested() {
	causes := []error{io.EOF}
	slog.New(slogjson.NewHandler(os.Stdout, nil, ecmajson.Omit("time"))).Info("without", "causes", causes)
	slog.New(slogjson.NewHandler(os.Stdout, nil, ecmajson.Omit("time"), slogjson.Nested())).Info("with", "causes", causes)
	// Output:
	// {"level":"INFO","msg":"without","causes":[{}]}
	// {"level":"INFO","msg":"with","causes":["EOF"]}
}
