// Package emit writes a Go value as JSON, by following the plan of its type. It reads no
// tags and chooses no methods, and it does not know the public options: the root package
// turns those into a [Config].
//
// There are two ways to write a value, and they give the same bytes:
//
//   - The walk (walk*.go) follows ECMA-262 one value at a time. It is the plain rule
//     for every option, and the only way for those that must see every value.
//   - The compiled path (value.go, run*.go, maps.go) runs the programs of package plan.
//     It hands whatever is unusual to the walk, which hands the children back.
//
// Both use the same code to follow pointers and call hooks (resolve.go), to list the
// entries of a map (map_*.go), and to write scalars and the output of marshalers.
//
// On some CPUs a loop in assembly, which the comments here call the kernel (steps*), runs
// the commonest steps in place of the loop in run.go.
//
// A member is a key of a JSON object together with its value, and its name is that key as
// text. An entry is a Go map's key and value, and a property is a member that the walk has
// listed. A leaf is any value in which the encoder finds no other Go values.
//
// Most functions here take the buffer and return it longer, or return a failure.
// Their depth is the number of arrays and objects around the value, and their state
// is what the allowlist and the paths have yet to match, which is usually nil.
package emit
