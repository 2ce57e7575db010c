package check

import (
	"bytes"
	"encoding/json"
	"math/big"
	"unicode/utf8"
)

// compareTexts grades two texts that are known to differ.
func compareTexts(got, want []byte) Grade {
	gotValue, gotOK := decode(got)
	wantValue, wantOK := decode(want)
	if !gotOK || !wantOK {
		return Wrong
	}
	return compareValues(gotValue, wantValue)
}

func decode(text []byte) (value any, ok bool) {
	// A Decoder alone would forgive trailing text and repair broken UTF-8.
	if !json.Valid(text) || !utf8.Valid(text) {
		return nil, false
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	err := decoder.Decode(&value)
	return value, err == nil
}

func compareValues(got, want any) Grade {
	switch want := want.(type) {
	case map[string]any:
		if got, ok := got.(map[string]any); ok && len(got) == len(want) {
			return compareObjects(got, want)
		}
	case []any:
		if got, ok := got.([]any); ok && len(got) == len(want) {
			return compareArrays(got, want)
		}
	case json.Number:
		if got, ok := got.(json.Number); ok {
			return compareNumbers(got, want)
		}
	default:
		if got == want {
			return OtherBytes
		}
	}
	return Wrong
}

func compareObjects(got, want map[string]any) Grade {
	worst := OtherBytes
	for key, wantMember := range want {
		gotMember, ok := got[key]
		if !ok {
			return Wrong
		}
		worst = max(worst, compareValues(gotMember, wantMember))
	}
	return worst
}

func compareArrays(got, want []any) Grade {
	worst := OtherBytes
	for i := range want {
		worst = max(worst, compareValues(got[i], want[i]))
	}
	return worst
}

func compareNumbers(got, want json.Number) Grade {
	if got == want {
		return OtherBytes
	}
	gotExact, gotOK := new(big.Rat).SetString(got.String())
	wantExact, wantOK := new(big.Rat).SetString(want.String())
	if !gotOK || !wantOK {
		return Wrong
	}
	if gotExact.Cmp(wantExact) == 0 {
		return OtherBytes
	}
	gotFloat, gotErr := got.Float64()
	wantFloat, wantErr := want.Float64()
	if gotErr == nil && wantErr == nil && gotFloat == wantFloat {
		return Rounded
	}
	return Wrong
}
