//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"encoding/json/v2"

	"github.com/ecmajson/ecmajson/jsonv2"
)

// addJSONv2Rules adds nothing for a cell that the rules of v2 refuse, which has the option string on
// a string or a bool. The order of a map's members is free.
func (t *Trial) addJSONv2Rules(value any) {
	want, err := json.Marshal(value)
	if err == nil {
		t.addSameValue(withJSONv2Rules, func() ([]byte, error) { return jsonv2.Marshal(value) }, want)
	}
}
