// Package wire turns single values into JSON text: strings, numbers, times,
// base64 and the output of marshalers. It keeps no state and knows nothing of
// Go types.
//
// Append functions grow their buffer as needed. Put functions write to a
// [Room] that the caller has reserved, and return how many bytes count; they
// may scribble on the rest of it. [Quoter.PutContent] and [Quoter.AppendStrings]
// instead work within the space that [Fits] asks for.
package wire
