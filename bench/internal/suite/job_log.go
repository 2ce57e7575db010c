package suite

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log/slog"
	"regexp"
	"sync"
	"time"

	"github.com/rs/zerolog"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
	"github.com/ecmajson/ecmajson/slogjson"
)

// The loggers that are rivals of slogjson only. Stdlib is slog.JSONHandler here.
const (
	Zerolog = "zerolog"
	Zap     = "zap"
)

// logSuite times a whole call of each logger, through its typed fields. That includes reading the
// clock, and for slog the caller's address, which no handler can save.
func logSuite() Suite {
	return Suite{
		Name: "log", Title: "One line of a log",
		Workloads: workload.Logs(), prepare: prepareLog,
		Subject:     Ecmajson,
		Comparisons: []Comparison{againstStdlib, {Label: Zerolog, Against: []string{Zerolog}}, {Label: Zap, Against: []string{Zap}}},
	}
}

const logMessage, logKey = "request served", "value"

// logGuards are what a service would set. They change no line here, and only slogjson has them.
func logGuards() []ecmajson.Option {
	return []ecmajson.Option{
		ecmajson.Mask("**.*password", "**.*secret", "**.*token", "**.*apikey", "**.*authorization", "**.*cookie"),
		ecmajson.MatchLoosely(),
		ecmajson.Abridge(ecmajson.Limits{Bytes: 4096, Depth: 8, Items: 20, StringBytes: 256}),
		slogjson.Nested(),
	}
}

func prepareLog(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	var shape []ecmajson.Option
	if w.Name == workload.LogMasked {
		shape = logGuards()
	}
	var reference bytes.Buffer
	logWithSlog(slog.NewJSONHandler(&reference, nil), value)()
	want, err := withoutTime(reference.Bytes())
	trial := Trial{Size: reference.Len()}
	add := func(name string, newLog func(io.Writer) func()) {
		destination := &redirectable{io.Discard}
		log := newLog(destination)
		trial.Contenders = append(trial.Contenders, Contender{
			Name: name,
			Run:  measure.Serial(func() error { log(); return nil }),
			output: func() ([]byte, error) {
				var line bytes.Buffer
				destination.Writer = &line
				log()
				destination.Writer = io.Discard
				return withoutTime(line.Bytes())
			},
			want: want, anySpelling: name == Zerolog || name == Zap,
		})
	}
	add(Ecmajson, func(w io.Writer) func() { return logWithSlog(slogjson.NewHandler(w, nil, shape...), value) })
	add(Stdlib, func(w io.Writer) func() { return logWithSlog(slog.NewJSONHandler(w, nil), value) })
	add(Zerolog, func(w io.Writer) func() { return logWithZerolog(w, value) })
	add(Zap, func(w io.Writer) func() { return logWithZap(w, value) })
	return trial, err
}

// logTime finds the time by the message that follows, since a logged value may have a time of its own.
var logTime = regexp.MustCompile(`"time":"[\d-]{10}T[\d:.+Z-]+",((?:"level":"INFO",)?"msg":"` + logMessage + `")`)

// withoutTime takes out the one member that differs from call to call.
func withoutTime(line []byte) ([]byte, error) {
	if !logTime.Match(line) {
		return nil, fmt.Errorf("no time in the line %.100q", line)
	}
	return logTime.ReplaceAll(line, []byte("$1")), nil
}

func logWithSlog(handler slog.Handler, value any) func() {
	logger, ctx := slog.New(handler), context.Background()
	if r, ok := value.(workload.Request); ok {
		return func() {
			logger.LogAttrs(ctx, slog.LevelInfo, logMessage, slog.String("method", r.Method), slog.String("path", r.Path),
				slog.Int("status", r.Status), slog.Duration("elapsed", r.Elapsed), slog.Bool("cached", r.Cached))
		}
	}
	return func() { logger.LogAttrs(ctx, slog.LevelInfo, logMessage, slog.Any(logKey, value)) }
}

// zerolog keeps its format in variables of the package.
var giveZerologTheFormatOfSlog = sync.OnceFunc(func() {
	zerolog.MessageFieldName, zerolog.LevelInfoValue = slog.MessageKey, slog.LevelInfo.String()
	zerolog.TimeFieldFormat, zerolog.DurationFieldUnit, zerolog.DurationFieldInteger = time.RFC3339Nano, time.Nanosecond, true
})

func logWithZerolog(w io.Writer, value any) func() {
	giveZerologTheFormatOfSlog()
	logger := zerolog.New(w).With().Timestamp().Logger()
	if r, ok := value.(workload.Request); ok {
		return func() {
			logger.Info().Str("method", r.Method).Str("path", r.Path).
				Int("status", r.Status).Dur("elapsed", r.Elapsed).Bool("cached", r.Cached).Msg(logMessage)
		}
	}
	return func() { logger.Info().Interface(logKey, value).Msg(logMessage) }
}

func logWithZap(w io.Writer, value any) func() {
	logger := zap.New(zapcore.NewCore(zapcore.NewJSONEncoder(zapcore.EncoderConfig{
		TimeKey: slog.TimeKey, LevelKey: slog.LevelKey, MessageKey: slog.MessageKey,
		EncodeTime: zapcore.RFC3339NanoTimeEncoder, EncodeLevel: zapcore.CapitalLevelEncoder, EncodeDuration: zapcore.NanosDurationEncoder,
	}), zapcore.AddSync(w), zapcore.InfoLevel))
	if r, ok := value.(workload.Request); ok {
		return func() {
			logger.Info(logMessage, zap.String("method", r.Method), zap.String("path", r.Path),
				zap.Int("status", r.Status), zap.Duration("elapsed", r.Elapsed), zap.Bool("cached", r.Cached))
		}
	}
	return func() { logger.Info(logMessage, zap.Reflect(logKey, value)) }
}
