//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	jsonv1 "encoding/json"
	"encoding/json/v2"

	"github.com/ecmajson/ecmajson/jsonv2"
)

// addJSONv2Rules gives package jsonv2 no options, unless the value has the option string on a
// string or a bool, which needs one. The order of a map's members is free.
func (t *Trial) addJSONv2Rules(value any) error {
	var options []json.Options
	want, err := json.Marshal(value)
	if err != nil {
		options = append(options, jsonv1.StringifyWithLegacySemantics(true))
		want, err = json.Marshal(value, options...)
	}
	t.addSameValue(withJSONv2Rules, func() ([]byte, error) { return jsonv2.Marshal(value, options...) }, want)
	return err
}
