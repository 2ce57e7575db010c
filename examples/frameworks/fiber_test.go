package frameworks

import (
	"encoding/base64"
	"net"
	"testing"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/fiber/v3/middleware/paginate"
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

func TestFiberCursorsKeepATimeOnlyAsAString(t *testing.T) {
	last := time.Date(2030, 1, 2, 3, 4, 5, 123456789, time.UTC)
	app := NewFiber(ecmajson.JS())
	app.Get("/rows", paginate.New(), func(c fiber.Ctx) error {
		page, _ := paginate.FromContext(c)
		if err := page.SetNextCursor(map[string]any{"string": last.Format(time.RFC3339Nano), "time": last}); err != nil {
			return err
		}
		return c.SendString(page.NextCursor)
	})
	cursor, err := base64.RawURLEncoding.DecodeString(get(t, serveFiber(t, app)+"/rows").body)
	require.NoError(t, err)
	require.Equal(t, `{"string":"2030-01-02T03:04:05.123456789Z","time":"2030-01-02T03:04:05.123Z"}`, string(cursor))
}

func TestFiberFailsCleanly(t *testing.T) {
	requireCleanFailure(t, startFiber)
}
