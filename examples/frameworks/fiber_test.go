package frameworks

import (
	"net"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/gofiber/fiber/v3"
	"github.com/stretchr/testify/require"
)

// startFiber is a starter.
func startFiber(t *testing.T, config *ecmajson.Config) string {
	t.Helper()
	app := fiber.New()
	if config != nil {
		app = NewFiber(config)
	}
	app.Get("/json", func(c fiber.Ctx) error { return c.JSON(sampleOrder) })
	app.Get("/jsonp", func(c fiber.Ctx) error { return c.JSONP(sampleOrder, "show") })
	app.Get("/bad", func(c fiber.Ctx) error { return c.JSON(unencodable) })
	app.Post("/echo", func(c fiber.Ctx) error {
		var received order
		if c.Bind().JSON(&received) != nil {
			return fiber.ErrBadRequest
		}
		return c.JSON(received)
	})
	return serveFiber(t, app)
}

// serveFiber is serve for a Fiber app, which is not an http.Handler.
func serveFiber(t *testing.T, app *fiber.App) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	stopped := make(chan error, 1)
	go func() { stopped <- app.Listener(listener, fiber.ListenConfig{DisableStartupMessage: true}) }()
	url := "http://" + listener.Addr().String()
	get(t, url) // Shutdown misses a server that has not begun to serve.
	t.Cleanup(func() {
		require.NoError(t, app.Shutdown())
		require.NoError(t, <-stopped)
	})
	return url
}

func TestFiberWithGoRules(t *testing.T) {
	requireSameAsStock(t, startFiber, "/json", "/jsonp")
}

func TestFiberWithJavaScriptRules(t *testing.T) {
	require.Equal(t, javaScriptText(t, ""), get(t, startFiber(t, ecmajson.JS())+"/json").body)
}

func TestFiberFailsCleanly(t *testing.T) {
	requireCleanFailure(t, startFiber)
}
