package setup

// Package slogjson must see what public options mean, which the root package does not export. So
// the root package sets these two functions.
var (
	// ForLog is given a slice of the root package's Options. It returns Go's rules, without the escapes
	// for HTML, and those options that can serve a log. err names each that cannot. If one is
	// meaningless, err names that, and o is nil.
	ForLog func(shape any) (o *Options, err error)
	// OptionsOf returns the Options inside the argument of one of the root package's Options.
	OptionsOf func(settings any) *Options
)
