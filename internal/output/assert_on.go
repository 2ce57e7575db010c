//go:build ecmajson_asserts

package output

// Asserts turns on the checks of invariants that would slow a user's program.
const Asserts = true
