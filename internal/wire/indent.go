package wire

import "unsafe"

// An Indenter starts the lines of indented output. The zero value writes
// nothing, for compact output.
type Indenter struct {
	line   []byte // a newline, the prefix, and the gap as often as was needed
	margin int    // the length of the newline and the prefix
	gap    string
}

// These are the offsets of an Indenter's fields, for assembly that equals PutLine.
const (
	IndenterLine   = unsafe.Offsetof(Indenter{}.line)
	IndenterMargin = unsafe.Offsetof(Indenter{}.margin)
	IndenterGap    = unsafe.Offsetof(Indenter{}.gap)
)

// Start turns indentation on. Each line will begin with prefix, and then have gap once
// for each level of nesting.
func (in *Indenter) Start(prefix, gap string) {
	in.line = AppendText(append(Reserve(in.line[:0], RoomSize), '\n'), prefix)
	in.margin, in.gap = len(in.line), gap
}

// Stop turns indentation off.
func (in *Indenter) Stop() {
	in.margin, in.gap = 0, ""
	if cap(in.line) > PieceSize {
		in.line = nil
	}
}

// On reports whether output is indented.
func (in *Indenter) On() bool {
	return in.margin != 0
}

// AppendLine starts a new line, indented for a value inside depth arrays and objects.
// If it writes anything, it also reserves a Room after it.
func (in *Indenter) AppendLine(b []byte, depth int) []byte {
	if in.margin != 0 {
		b = in.appendLine(b, depth)
	}
	return b
}

// PutLine writes what AppendLine would, and may be called only if indentation is on. It
// returns 0 if that does not fit a Room, or if AppendLine has not yet built a line that
// deep.
func (in *Indenter) PutLine(room *Room, depth int) int {
	n := in.LineLength(depth)
	if n > min(RoomSize, len(in.line)) {
		return 0
	}
	// The Room is copied in halves, which the compiler does without calling a function.
	to, from := (*[2][RoomSize / 2]byte)(unsafe.Pointer(room)), (*[2][RoomSize / 2]byte)(end(in.line[:0]))
	to[0] = from[0]
	to[1] = from[1]
	return n
}

//go:noinline
func (in *Indenter) appendLine(b []byte, depth int) []byte {
	b = Reserve(b, 2*RoomSize)
	if n := in.PutLine(RoomAfter(b), depth); n > 0 {
		return Extend(b, n)
	}
	n := in.LineLength(depth)
	for len(in.line) < n {
		in.line = AppendText(in.line, in.gap)
	}
	return Reserve(AppendText(b, View(in.line[:n])), RoomSize)
}

// AppendColon appends the colon after a key, and a space if indentation is on.
func (in *Indenter) AppendColon(b []byte) []byte {
	if in.margin == 0 {
		return append(Reserve(b, 1), ':')
	}
	return append(Reserve(b, 2), ':', ' ')
}

// CompactLength returns how long text would be without indentation. text is the
// start of a JSON text that was written with this Indenter.
func (in *Indenter) CompactLength(text string) int {
	if !in.On() {
		return len(text)
	}
	length, depth := len(text), 0
	for at := 0; at < len(text); at++ {
		added := 0
		switch text[at] {
		case '"':
			at = EndOfString(text, at) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case ':':
			added = len(" ")
			at++
		case '\n':
			// A line inside the innermost container follows its start or a comma.
			added = in.LineLength(depth - 1)
			if before := text[at-1]; before == ',' || before == '[' || before == '{' {
				added = in.LineLength(depth)
			}
			at += added - 1
		}
		length -= added
	}
	return length
}

// LineLength returns how many bytes AppendLine appends.
func (in *Indenter) LineLength(depth int) int {
	return in.margin + depth*len(in.gap)
}
