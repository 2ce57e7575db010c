package frameworks

import (
	"encoding/json"
	"errors"
	"math"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/gin-gonic/gin"
	ginjson "github.com/gin-gonic/gin/codec/json"
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"
	"github.com/stretchr/testify/require"
)

const secretKey = "ann@example.com"

// A responder returns what a client gets when a handler replies with v. With a
// nil config the framework keeps its own encoder.
type responder func(t *testing.T, config *ecmajson.Config, v any) reply

func record(handler http.Handler) reply {
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, "/", nil))
	return reply{recorder.Code, recorder.Header().Get("Content-Type"), recorder.Body.String()}
}

// respondWithNetHTTP has no stock encoder to call, so it stands in a handler that uses encoding/json.
func respondWithNetHTTP(t *testing.T, config *ecmajson.Config, v any) reply {
	return record(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if config != nil {
			require.Error(t, WriteJSON(w, config, http.StatusOK, v))
		} else if json.NewEncoder(w).Encode(v) != nil {
			http.Error(w, http.StatusText(http.StatusInternalServerError), http.StatusInternalServerError)
		}
	}))
}

// ginResponder uses ErrorLogger, which is Gin's way to send errors to the client.
func ginResponder(render func(*gin.Context, int, any)) responder {
	return func(_ *testing.T, config *ecmajson.Config, v any) reply {
		ginjson.API = stockGinCodec
		if config != nil {
			UseInGin(config)
		}
		gin.SetMode(gin.TestMode)
		router := gin.New()
		router.GET("/", gin.ErrorLogger(), func(c *gin.Context) { render(c, http.StatusOK, v) })
		return record(router)
	}
}

func echoResponder(exposeErrors bool) responder {
	return func(_ *testing.T, config *ecmajson.Config, v any) reply {
		e := echo.New()
		if config != nil {
			e = NewEcho(config)
		}
		e.HTTPErrorHandler = echo.DefaultHTTPErrorHandler(exposeErrors)
		e.GET("/", func(c *echo.Context) error { return c.JSON(http.StatusOK, v) })
		return record(e)
	}
}

func respondWithFiber(t *testing.T, config *ecmajson.Config, v any) reply {
	app := fiber.New()
	if config != nil {
		app = NewFiber(config)
	}
	app.Get("/", func(c fiber.Ctx) error { return c.JSON(v) })
	return get(t, serveFiber(t, app))
}

var responders = map[string]responder{
	"net/http":             respondWithNetHTTP,
	"Gin JSON":             ginResponder((*gin.Context).JSON),
	"Gin IndentedJSON":     ginResponder((*gin.Context).IndentedJSON),
	"Gin PureJSON":         ginResponder((*gin.Context).PureJSON),
	"Echo":                 echoResponder(false),
	"Echo, exposed errors": echoResponder(true),
	"Fiber":                respondWithFiber,
}

func underSecretKey(v any) any {
	return map[string]any{"scores": map[string]any{secretKey: v}}
}

func TestAFailureGetsTheStockReply(t *testing.T) {
	for name, respond := range responders {
		t.Run(name, func(t *testing.T) {
			for _, v := range []any{underSecretKey(math.NaN()), underSecretKey(math.Inf(-1)), underSecretKey(complex(1, 2))} {
				stock := respond(t, nil, v)
				require.NotContains(t, stock.body, secretKey)
				require.Equal(t, stock, respond(t, ecmajson.Std(), v))
			}
		})
	}
}

type failingMarshaler struct{}

func (failingMarshaler) MarshalJSON() ([]byte, error) { return nil, errors.New("not today") }

func TestNoFailureShowsAKey(t *testing.T) {
	cycle := map[string]any{}
	cycle[secretKey] = cycle
	for name, respond := range responders {
		for fault, v := range map[string]any{
			"unsupported type": underSecretKey(complex(1, 2)),
			"cycle":            underSecretKey(cycle),
			"failing method":   underSecretKey(failingMarshaler{}),
			"bad raw text":     underSecretKey(json.RawMessage(`{"` + secretKey + `":}`)),
			"colliding keys":   map[string]int{secretKey + "\xfe": 1, secretKey + "\xff": 2},
		} {
			t.Run(name+", "+fault, func(t *testing.T) {
				_, err := ecmajson.JS().Marshal(v)
				require.ErrorContains(t, err, secretKey, "the library's own error names the key")
				require.NotContains(t, respond(t, ecmajson.JS(), v).body, secretKey)
			})
		}
	}
}

func TestTheServerCanStillLogThePlace(t *testing.T) {
	_, err := NewFiber(ecmajson.Std()).Config().JSONEncoder(underSecretKey(math.NaN()))
	var pathErr *ecmajson.PathError
	require.ErrorAs(t, err, &pathErr)
	require.Equal(t, "/scores/"+secretKey, pathErr.Path)
}
