package ordered

// Listing returns an Object that has just these entries, in this order, even if a key repeats, as
// it may in a log. The Object takes over the slice.
func Listing(entries []Entry) *Object {
	// A repeated key is refused wherever two invalid keys that are written alike would be.
	return &Object{entries: entries, invalidKeys: true}
}
