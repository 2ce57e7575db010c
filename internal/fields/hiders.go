package fields

import (
	"reflect"
	"slices"
	"strings"
)

// A Visibility says how much of a field is written. A greater one hides more.
type Visibility uint8

// The visibilities.
const (
	Shown Visibility = iota
	Masked
	Omitted
)

// Hiders lists the options View and MaskTag. It is text, so that it can be compared: a line for
// each option, which holds its sign, its tag key, and each of its values after a quote.
type Hiders string

const (
	viewSign = "V"
	maskSign = "M"
	// IsTagKey and IsTagValue refuse these two.
	endOfHider  = "\n"
	beforeValue = `"`
)

// IsTagKey reports whether a struct tag can have the given key.
func IsTagKey(key string) bool {
	return key != "" && !strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r == ':' || r == '"' || r == 0x7f })
}

// IsTagValue reports whether value can be one of those that a tag lists.
func IsTagValue(value string) bool {
	return !strings.ContainsAny(value, ","+endOfHider+beforeValue) && value == strings.TrimSpace(value)
}

// WithView adds an option that omits each field whose tag under key lists none of the names.
func (h Hiders) WithView(key string, names []string) Hiders {
	return h.with(viewSign+key, names)
}

// WithMask adds an option that masks each field whose tag under key lists one of the values, or
// that has such a tag at all if there are no values.
func (h Hiders) WithMask(key string, values []string) Hiders {
	return h.with(maskSign+key, values)
}

func (h Hiders) with(head string, values []string) Hiders {
	return h + Hiders(strings.Join(append([]string{head}, values...), beforeValue)+endOfHider)
}

func (h Hiders) visibilityOf(field reflect.StructField) (v Visibility) {
	for line := range strings.Lines(string(h)) {
		parts := strings.Split(strings.TrimSuffix(line[1:], endOfHider), beforeValue)
		tag, hasTag := field.Tag.Lookup(parts[0])
		isView := line[:1] == viewSign
		isListed := slices.ContainsFunc(strings.Split(tag, ","), func(item string) bool {
			item = strings.TrimSpace(item)
			// An empty name, such as the role of a visitor who has none, must not uncover a field.
			return slices.Contains(parts[1:], item) && (item != "" || !isView)
		})
		switch {
		case hasTag && isView && !isListed:
			return Omitted
		case hasTag && !isView && (isListed || len(parts) == 1):
			v = Masked
		}
	}
	return v
}
