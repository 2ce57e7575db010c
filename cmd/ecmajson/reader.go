package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/bits"
	"strings"
	"time"

	"github.com/ecmajson/ecmajson/cmd/ecmajson/internal/memory"
	"github.com/ecmajson/ecmajson/internal/wire"
)

const (
	// maxDocumentSize is 1 GiB, or 256 MiB on a 32-bit system.
	maxDocumentSize = 256 << 20 << (bits.UintSize / 64 * 2)
	// readSize is small enough that the text is still in the CPU's cache when it is converted.
	readSize = 256 << 10
)

// A reader reads the documents of one input, blank lines included. It reads no further
// than it is asked to, so that a fault is reported without waiting for the rest.
type reader struct {
	in           io.Reader
	wideEncoding string
	jsonLines    bool
	maxSize      int
	isRegular    bool         // A regular file never blocks a read.
	keepGoing    bool         // The input is still needed after a fault.
	beforeRead   func() error // This may be nil.

	// The buffer holds the current document from start to end, and later ones up to filled.
	buffer             *memory.Buffer
	start, end, filled int
	markSize           int // This is the length of the document's byte-order mark.
	line               int
	isWhole            bool
	readErr            error // This ended the input, and may be io.EOF.
	err                error // This cut the current document short.
}

// open starts on an input. It refuses a file that is too large without reading it.
func (r *reader) open(in io.Reader) (err error) {
	var size int64
	size, r.isRegular = remainingSize(in)
	if !r.jsonLines && size > int64(r.maxSize) {
		return r.tooLarge()
	}
	r.in, r.wideEncoding, err = asUTF8(in)
	return err
}

// remainingSize returns how much is left to read, if in is a regular file.
func remainingSize(in io.Reader) (size int64, isRegular bool) {
	file, ok := in.(interface {
		io.Seeker
		Stat() (fs.FileInfo, error)
	})
	if !ok {
		return 0, false
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	position, _ := file.Seek(0, io.SeekCurrent) // A file that cannot tell is taken to be at its start.
	return info.Size() - position, true
}

func (r *reader) tooLarge() error {
	if r.jsonLines {
		return fmt.Errorf("the line is longer than the limit of %d MiB for one value", r.maxSize>>20)
	}
	return fmt.Errorf("the input is larger than the limit of %d MiB for one value; for one value on each line, use -lines", r.maxSize>>20)
}

// next starts the next document, if there is one. The text of the last is then invalid.
func (r *reader) next() bool {
	if r.line > 0 && r.end == r.filled && r.readErr == io.EOF {
		return false
	}
	r.start, r.markSize, r.isWhole = r.end, 0, false
	r.line++
	// Any line may start with a mark, because files of JSON Lines are often joined.
	for r.extend() && r.end-r.start < len(byteOrderMark) && strings.HasPrefix(byteOrderMark, r.text()) {
	}
	if strings.HasPrefix(r.text(), byteOrderMark) {
		r.markSize = len(byteOrderMark)
	}
	return true
}

// text returns what has been read of the document, with any line end. It is valid
// until the reader reads again.
func (r *reader) text() string {
	return wire.View(r.buffer.Bytes[r.start+r.markSize : r.end])
}

// document returns what has been read of the document, and is valid for as long as text.
func (r *reader) document() document {
	doc := document{text: r.text(), startLine: r.line, source: wire.View(r.buffer.Bytes[r.start:r.end]), wideEncoding: r.wideEncoding}
	if r.jsonLines {
		doc.text = strings.TrimRight(doc.text, "\r\n")
	}
	return doc
}

// extend adds at least one byte to the document, or else returns false.
func (r *reader) extend() bool {
	if r.isWhole || r.err != nil {
		return false
	}
	for r.end == r.filled {
		if r.readErr != nil {
			r.isWhole = r.readErr == io.EOF
			if !r.isWhole {
				r.err = r.readErr
			}
			return false
		}
		r.readErr = r.fill()
	}
	fresh := r.buffer.Bytes[r.end:r.filled]
	if r.jsonLines {
		if at := bytes.IndexByte(fresh, '\n'); at >= 0 {
			fresh, r.isWhole = fresh[:at+1], true
		}
	}
	r.end += len(fresh)
	if r.end-r.start > r.maxSize {
		r.err = r.tooLarge()
	}
	return true
}

// fill drops the finished documents from the buffer, and reads once.
func (r *reader) fill() error {
	if r.start > 0 {
		r.filled = copy(r.buffer.Bytes, r.buffer.Bytes[r.start:r.filled])
		r.start, r.end = 0, r.filled
	}
	if err := r.buffer.Grow(r.filled + readSize); err != nil {
		return err
	}
	if r.beforeRead != nil {
		if err := r.beforeRead(); err != nil {
			return err
		}
	}
	n, err := r.in.Read(r.buffer.Bytes[r.filled:][:readSize])
	r.filled += n
	return err
}

// readPast reads on from a fault to the end of its line, which the message needs. It
// gives up after so many bytes, or soon if the input is silent and no longer needed.
func (r *reader) readPast(offset, size int) {
	const maxWait = 100 * time.Millisecond
	if !r.isRegular && !r.keepGoing {
		r.in = deadlineReader{r.in, time.After(maxWait)}
	}
	for len(r.text())-offset < size && !strings.Contains(r.text()[offset:], "\n") && r.extend() {
	}
}

// skipLine passes over the rest of a bad line without holding it. It returns an error
// only if the input itself has failed.
func (r *reader) skipLine() error {
	for {
		if errors.Is(r.err, errDamagedText) || errors.Is(r.err, memory.ErrExhausted) {
			r.readErr = nil
		} else if r.err != nil && errors.Is(r.err, r.readErr) {
			return r.err
		}
		r.start, r.markSize, r.err = r.end, 0, nil
		if r.isWhole {
			return nil
		}
		r.extend()
	}
}

// A deadlineReader abandons its input at a deadline. It must not be read after that.
type deadlineReader struct {
	in       io.Reader
	deadline <-chan time.Time
}

func (r deadlineReader) Read(p []byte) (int, error) {
	// An abandoned read may end at any time, so it shares no memory with the caller.
	own, done := make([]byte, min(len(p), bufferSize)), make(chan error, 1)
	go func() {
		n, err := r.in.Read(own)
		own = own[:n]
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, own), err
	case <-r.deadline:
		return 0, io.ErrNoProgress
	}
}
