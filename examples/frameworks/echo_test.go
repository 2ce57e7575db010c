package frameworks

import (
	"net/http"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/labstack/echo/v5"
	"github.com/stretchr/testify/require"
)

// startEcho is a starter.
func startEcho(t *testing.T, config *ecmajson.Config) string {
	t.Helper()
	e := echo.New()
	if config != nil {
		e = NewEcho(config)
	}
	e.GET("/json", func(c *echo.Context) error { return c.JSON(http.StatusOK, sampleOrder) })
	e.GET("/pretty", func(c *echo.Context) error { return c.JSONPretty(http.StatusOK, sampleOrder, "\t") })
	e.GET("/jsonp", func(c *echo.Context) error { return c.JSONP(http.StatusOK, "show", sampleOrder) })
	e.GET("/bad", func(c *echo.Context) error { return c.JSON(http.StatusOK, unencodable) })
	e.POST("/echo", func(c *echo.Context) error {
		var received order
		if err := c.Bind(&received); err != nil {
			return err
		}
		return c.JSON(http.StatusOK, received)
	})
	return serve(t, e)
}

func TestEchoWithGoRules(t *testing.T) {
	requireSameAsStock(t, startEcho, "/json", "/pretty", "/jsonp")
}

func TestEchoWithJavaScriptRules(t *testing.T) {
	url := startEcho(t, ecmajson.JS())
	require.Equal(t, javaScriptText(t, "")+"\n", get(t, url+"/json").body)
	require.Equal(t, javaScriptText(t, "\t")+"\n", get(t, url+"/pretty").body)
}

func TestEchoKeepsTheIndentOfTheConfig(t *testing.T) {
	url := startEcho(t, ecmajson.JS(ecmajson.Space(2)))
	require.Equal(t, javaScriptText(t, "  ")+"\n", get(t, url+"/json").body)
}

func TestEchoFailsCleanly(t *testing.T) {
	requireCleanFailure(t, startEcho)
}
