package suite

import (
	"bytes"
	"io"
	"os"
	"regexp"
	"testing"

	"github.com/rs/zerolog"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/ecmajson/ecmajson"
)

// This test is here because only this module may import zap and zerolog.
func TestTheManualsLinesGiveOtherLoggersOurMasks(t *testing.T) {
	masks, user := ecmajson.Std(ecmajson.Mask("**.password")), map[string]string{"name": "ann", "password": "p"}
	var out bytes.Buffer

	var encoderConfig zapcore.EncoderConfig
	encoderConfig.NewReflectedEncoder = func(w io.Writer) zapcore.ReflectedEncoder { return masks.NewEncoder(w) }
	logger := zap.New(zapcore.NewCore(zapcore.NewJSONEncoder(encoderConfig), zapcore.AddSync(&out), zap.InfoLevel))
	logger.Info("", zap.Reflect("a", user), zap.Any("b", user), zap.Reflect("password", "p"))

	usual := zerolog.InterfaceMarshalFunc
	t.Cleanup(func() { zerolog.InterfaceMarshalFunc = usual })
	zerolog.InterfaceMarshalFunc = masks.Marshal
	new(zerolog.New(&out)).Log().Interface("a", user).Any("b", user).Interface("password", "p").Send()

	const line = `{"a":{"name":"ann","password":"***"},"b":{"name":"ann","password":"***"},"password":"p"}` + "\n"
	assert.Equal(t, line+line, out.String())

	page, err := os.ReadFile("../../../docs/logs.md")
	require.NoError(t, err)
	source, err := os.ReadFile("logs_page_test.go")
	require.NoError(t, err)
	rows := regexp.MustCompile("(?m)^\\| (?:zap|zerolog) \\| `(.*?)`").FindAllSubmatch(page, -1)
	require.Len(t, rows, 2)
	for _, row := range rows {
		assert.Contains(t, string(source), "\t"+string(row[1])+"\n")
	}
}
