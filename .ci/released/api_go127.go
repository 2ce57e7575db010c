//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson

import "encoding/json"

type Options = json.Options

func DefaultOptionsV1() Options                      { panic(0) }
func CallMethodsWithLegacySemantics(v bool) Options  { panic(0) }
func FormatByteArrayAsArray(v bool) Options          { panic(0) }
func FormatBytesWithLegacySemantics(v bool) Options  { panic(0) }
func FormatDurationAsNano(v bool) Options            { panic(0) }
func MatchCaseSensitiveDelimiter(v bool) Options     { panic(0) }
func MergeWithLegacySemantics(v bool) Options        { panic(0) }
func OmitEmptyWithLegacySemantics(v bool) Options    { panic(0) }
func ParseBytesWithLooseRFC4648(v bool) Options      { panic(0) }
func ParseTimeWithLooseRFC3339(v bool) Options       { panic(0) }
func ReportErrorsWithLegacySemantics(v bool) Options { panic(0) }
func StringifyWithLegacySemantics(v bool) Options    { panic(0) }
func UnmarshalArrayFromAnyLength(v bool) Options     { panic(0) }
