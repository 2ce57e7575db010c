package frameworks

import (
	"bytes"
	"io"

	"github.com/ecmajson/ecmajson"
	ginjson "github.com/gin-gonic/gin/codec/json"
)

// UseInGin makes config the encoder of every Gin engine. Call it before you start one.
func UseInGin(config *ecmajson.Config) {
	ginjson.API = ginCodec{Core: ginjson.API, config: config}
}

type ginCodec struct {
	ginjson.Core // Gin's own codec still decodes requests.
	config       *ecmajson.Config
}

func (c ginCodec) Marshal(v any) ([]byte, error) {
	body, err := c.config.Marshal(v)
	return body, hideData(err)
}

func (c ginCodec) NewEncoder(w io.Writer) ginjson.Encoder { return ginEncoder{c.config.NewEncoder(w)} }

func (c ginCodec) MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := c.config.NewEncoder(&out)
	encoder.SetIndent(prefix, indent)
	err := encoder.Encode(v)
	return bytes.TrimSuffix(out.Bytes(), []byte("\n")), hideData(err)
}

type ginEncoder struct{ *ecmajson.Encoder }

func (e ginEncoder) Encode(v any) error { return hideData(e.Encoder.Encode(v)) }
