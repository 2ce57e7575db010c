package frameworks

import (
	"github.com/ecmajson/ecmajson"
	"github.com/labstack/echo/v5"
)

// NewEcho returns an Echo instance that encodes with config.
func NewEcho(config *ecmajson.Config) *echo.Echo {
	return echo.NewWithConfig(echo.Config{JSONSerializer: echoSerializer{config: config}})
}

type echoSerializer struct {
	echo.DefaultJSONSerializer // Echo's own serializer still decodes requests.
	config                     *ecmajson.Config
}

func (s echoSerializer) Serialize(c *echo.Context, v any, indent string) error {
	encoder := s.config.NewEncoder(c.Response())
	if indent != "" {
		encoder.SetIndent("", indent)
	}
	return hideData(encoder.Encode(v))
}
