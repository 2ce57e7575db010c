// Package wire writes and scans the smallest parts of JSON text: strings, numbers,
// times, base64 and indentation. It also checks and copies the output of marshalers,
// and helps to sort keys. It keeps no values between calls, and knows nothing about
// reflection, plans or the public options.
//
// A kernel is a function that is tuned for the CPU, often in assembly. A function whose
// name ends in ByRule is the general rule: simple code that defines what a kernel must
// give.
//
// No function here keeps the garbage collector waiting, however long its input is. Other
// packages can keep that promise with [AllowPreemption] and [AppendText].
//
// A function named Append... grows its buffer as needed. One named Put... writes to a
// [Room] that the caller has reserved, and returns the length of what it wrote. It may
// leave garbage in the rest of the Room. [Quoter.PutContent] and
// [Quoter.AppendStrings] need more space than a Room, and do not grow the buffer;
// [Fits] says whether there is enough.
package wire
