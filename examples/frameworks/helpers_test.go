package frameworks

import (
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
	"github.com/stretchr/testify/require"
)

// An order holds each thing on which encoding/json and JSON.stringify disagree.
type order struct {
	Note    string         `json:"note"`
	Balance float64        `json:"balance"`
	Stock   map[int]string `json:"stock"`
	Placed  time.Time      `json:"placed"`
	Tags    []string       `json:"tags"`
}

var sampleOrder = order{
	Note:    "fish & chips <hot> \u2028 café",
	Balance: math.Copysign(0, -1),
	Stock:   map[int]string{9: "nine", 10: "ten"},
	Placed:  time.Date(2030, 1, 2, 3, 4, 5, 5e8, time.FixedZone("", 2*60*60)),
	Tags:    []string{"new"},
}

// unencodable fails under both sets of rules, after a part that does not.
var unencodable = []any{"secret", complex(1, 2)}

// javaScriptText is what Node gives for the twin of sampleOrder.
func javaScriptText(t *testing.T, gap string) string {
	t.Helper()
	text, err := oracle.Node(t).Call(`gap => JSON.stringify({
		note: "fish & chips <hot> \u2028 café",
		balance: -0,
		stock: {9: "nine", 10: "ten"},
		placed: new Date("2030-01-02T03:04:05.5+02:00"),
		tags: ["new"],
	}, null, gap.toString())`, []byte(gap))
	require.NoError(t, err)
	return string(text)
}

// A reply is what a client sees of a response.
type reply struct {
	status      int
	contentType string
	body        string
}

// serve runs handler on loopback until the test ends, and returns its URL.
func serve(t *testing.T, handler http.Handler) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func get(t *testing.T, url string) reply {
	t.Helper()
	return send(t, http.MethodGet, url, "", nil)
}

func post(t *testing.T, url, body string) reply {
	t.Helper()
	return send(t, http.MethodPost, url, body, http.Header{"Content-Type": {"application/json"}})
}

func send(t *testing.T, method, url, body string, header http.Header) reply {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	require.NoError(t, err)
	request.Header, request.Close = header, true
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	require.NoError(t, err)
	content, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	return reply{response.StatusCode, response.Header.Get("Content-Type"), string(content)}
}

// A starter serves a framework's test routes and returns their URL. With a nil
// config the framework keeps its own encoder. Besides any others, the routes are:
//
//	GET  /json   sampleOrder
//	GET  /bad    unencodable
//	POST /echo   the order in the request, or status 400
type starter func(t *testing.T, config *ecmajson.Config) string

// requireSameAsStock checks that under Go rules no client can tell the encoders apart.
func requireSameAsStock(t *testing.T, start starter, paths ...string) {
	t.Helper()
	visit := func(config *ecmajson.Config) map[string]reply {
		url := start(t, config)
		replies := map[string]reply{
			"good request": post(t, url+"/echo", `{"NOTE": "a<b", "stock": {"1": "one"}}`),
			"bad request":  post(t, url+"/echo", `{"note": `),
		}
		for _, path := range paths {
			replies[path] = get(t, url+path)
			require.Equal(t, http.StatusOK, replies[path].status, path)
		}
		return replies
	}
	stock := visit(nil)
	require.Equal(t, http.StatusOK, stock["good request"].status)
	require.Equal(t, http.StatusBadRequest, stock["bad request"].status)
	require.Equal(t, stock, visit(ecmajson.Std()))
}

// requireCleanFailure checks that an encoding error gives the status that it
// gives with the framework's own encoder, and no part of the value.
func requireCleanFailure(t *testing.T, start starter) {
	t.Helper()
	stock := get(t, start(t, nil)+"/bad")
	for _, config := range []*ecmajson.Config{ecmajson.Std(), ecmajson.JS()} {
		got := get(t, start(t, config)+"/bad")
		require.Equal(t, stock.status, got.status)
		require.NotContains(t, got.body, "secret")
	}
}
