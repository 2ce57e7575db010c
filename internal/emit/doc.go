// Package emit writes a Go value by running the programs of package plan. This is called the
// compiled path. It gives the same bytes as package walk, which follows the standard one value
// at a time, and it hands whatever is unusual to that package through the interface [Walk].
//
// Most functions here take the text so far and return it longer, or return a failure, which is
// output.NoValue for a value that is undefined. Their depth is the number of arrays and objects
// around the value, and their state is what the allowlist and the paths have yet to match, which
// is usually nil.
package emit
