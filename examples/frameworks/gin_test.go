package frameworks

import (
	"net/http"
	"testing"

	"github.com/ecmajson/ecmajson"
	"github.com/gin-gonic/gin"
	ginjson "github.com/gin-gonic/gin/codec/json"
	"github.com/stretchr/testify/require"
)

var stockGinCodec = ginjson.API

// startGin is a starter. Gin has one codec for the process, so the latest call decides it.
func startGin(t *testing.T, config *ecmajson.Config) string {
	t.Helper()
	ginjson.API = stockGinCodec
	if config != nil {
		UseInGin(config)
	}

	gin.SetMode(gin.TestMode)
	router := gin.New()
	router.GET("/json", func(c *gin.Context) { c.JSON(http.StatusOK, sampleOrder) })
	router.GET("/indented", func(c *gin.Context) { c.IndentedJSON(http.StatusOK, sampleOrder) })
	router.GET("/pure", func(c *gin.Context) { c.PureJSON(http.StatusOK, sampleOrder) })
	router.GET("/ascii", func(c *gin.Context) { c.AsciiJSON(http.StatusOK, sampleOrder) })
	router.GET("/secure", func(c *gin.Context) { c.SecureJSON(http.StatusOK, []order{sampleOrder}) })
	router.GET("/jsonp", func(c *gin.Context) { c.JSONP(http.StatusOK, gin.H{"order": sampleOrder}) })
	router.GET("/bad", func(c *gin.Context) { c.JSON(http.StatusOK, unencodable) })
	router.POST("/echo", func(c *gin.Context) {
		var received order
		if c.BindJSON(&received) == nil {
			c.JSON(http.StatusOK, received)
		}
	})
	return serve(t, router)
}

func TestGinWithGoRules(t *testing.T) {
	requireSameAsStock(t, startGin, "/json", "/indented", "/pure", "/ascii", "/secure", "/jsonp?callback=show")
}

func TestGinWithJavaScriptRules(t *testing.T) {
	url := startGin(t, ecmajson.JS())
	require.Equal(t, javaScriptText(t, ""), get(t, url+"/json").body)
	require.Equal(t, javaScriptText(t, "    "), get(t, url+"/indented").body)
	require.Equal(t, javaScriptText(t, "")+"\n", get(t, url+"/pure").body)
}

func TestGinFailsCleanly(t *testing.T) {
	requireCleanFailure(t, startGin)
}
