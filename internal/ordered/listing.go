package ordered

// Listing returns an Object that has just these entries, in this order, even if a key repeats, as
// it may in a log. The Object takes over the slice.
func Listing(entries []Entry) *Object {
	// Setting invalidKeys makes the encoder look for repeated keys under the options that refuse them.
	return &Object{entries: entries, invalidKeys: true}
}
