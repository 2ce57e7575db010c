package draw

import "strconv"

var (
	// commonNames clash with each other and with the names that FieldName gives.
	commonNames = []string{"", "", "", "", "a", "b", "A", "B", "0", "1", "10"}
	oddNames    = []string{
		"-", "a b", "<&>", "é", "a€", "it's", "'a'", "'a,b'", `a"b`, `"a"`, `a\b`, "`", "\u2028", "\xff", " a", "$ref",
		"01", "4294967294", "4294967295", "a_name_that_is_longer_than_any_block_of_literal_text_in_a_plan_could_be",
	}
	commonOptions = []string{"omitempty", "omitempty", "omitzero", "omitzero", "string"}
	oddOptions    = []string{
		"embed", "embed", "embed", "inline", "unknown", "", "omitEmpty", " omitempty", "omitempty ", "'omitzero'",
		"string:x", "case:ignore", "case", "format", "format:", "format:hex", "format:'a,b'",
	}
)

// FieldName returns one of a few exported names.
func (s *Source) FieldName() string {
	return Pick(s, "A", "B", "C", "D", "E", "F", "G", "Ä")
}

// Tag returns a struct tag, which may be empty or malformed.
func (s *Source) Tag() string {
	if s.IsTidy() {
		return s.tidyTag()
	}
	switch s.Below(32) {
	case 0, 1, 2, 3, 4, 5, 6, 7:
		return ""
	case 8:
		return Pick(s, `json:"-"`, `json:"-"`, `json:"-,"`, `json:a`, `xml:"a"`, `xml:"a" json:"b"`)
	}
	tag := Pick(s, commonNames...)
	if s.OneIn(6) {
		tag = Pick(s, oddNames...)
	}
	for range s.Below(3) {
		if s.OneIn(10) {
			tag += "," + Pick(s, oddOptions...)
		} else {
			tag += "," + Pick(s, commonOptions...)
		}
	}
	return "json:" + strconv.Quote(tag)
}

// tidyTag often gives a name that a map's key can repeat.
func (s *Source) tidyTag() string {
	name := ""
	if s.OneIn(5) {
		name = Pick(s, s.CommonKey(), s.CommonKey(), Pick(s, "<&>", "é", "\u2028", "a_", oddNames[len(oddNames)-1]))
	}
	options := Pick(s, "", "", ",omitempty", ",omitempty", ",omitempty", ",omitzero", ",omitzero,omitempty", ",case:ignore", ",case:strict")
	if s.OneIn(32) {
		options += ",string"
	}
	return "json:" + strconv.Quote(name+options)
}
