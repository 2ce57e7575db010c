package frameworks

import (
	"bytes"
	"io"

	"github.com/ecmajson/ecmajson"
	ginjson "github.com/gin-gonic/gin/codec/json"
)

// UseInGin makes config the encoder of every Gin engine. Call it before any starts.
func UseInGin(config *ecmajson.Config) {
	ginjson.API = ginCodec{Core: ginjson.API, config: config}
}

type ginCodec struct {
	ginjson.Core // still decodes
	config       *ecmajson.Config
}

func (c ginCodec) Marshal(v any) ([]byte, error) { return c.config.Marshal(v) }

func (c ginCodec) NewEncoder(w io.Writer) ginjson.Encoder { return c.config.NewEncoder(w) }

func (c ginCodec) MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := c.config.NewEncoder(&out)
	encoder.SetIndent(prefix, indent)
	err := encoder.Encode(v)
	return bytes.TrimSuffix(out.Bytes(), []byte("\n")), err
}
