package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/ecmajson/ecmajson/cmd/ecmajson/internal/memory"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A conversion turns one input into output. It is the only place where JSON is converted.
type conversion struct {
	*command
	reader   reader
	out      *output
	warnings *warner
	settings recode.Options
	isBegun  bool // The output has been told of the current document.
}

// An abandonment is the panic with which a callback stops the encoder.
type abandonment struct{ err error }

func abandonOn(err error) {
	if err != nil {
		panic(abandonment{err})
	}
}

// convert writes each document of one input to out. It stops at the first bad one,
// except under -keep-going.
func (c *command) convert(out *output, in io.Reader, name string) error {
	v := &conversion{
		command:  c,
		reader:   reader{buffer: &c.input, jsonLines: c.lines, maxSize: c.maxSize, keepGoing: c.keepGoing},
		out:      out,
		warnings: newWarner(c.report, name, c.options),
	}
	v.settings = v.encoderSettings()
	if out == c.printed {
		// Lines from a live pipe then appear at once, and those from a file in large blocks.
		v.reader.beforeRead = c.stdout.Flush
	}
	defer v.warnings.summarize()

	if err := v.reader.open(in); err != nil {
		return err
	}
	var leftOut error
	for v.reader.next() {
		err := v.convertDocument()
		if err != nil && c.keepGoing && isFaultOfDocument(err) {
			c.report.failure(name, err)
			leftOut, err = errReported, v.reader.skipLine()
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(v.warnings.warnOfUnmatched(), leftOut)
}

// isFaultOfDocument tells a bad text from a failure to read or to write.
func isFaultOfDocument(err error) bool {
	_, isPlaced := errors.AsType[*placedError](err)
	return isPlaced || errors.Is(err, errReported)
}

// encoderSettings asks for compact text. Indentation can be far larger than the
// input, so the output adds it while it writes.
func (v *conversion) encoderSettings() recode.Options {
	callbacks := &recode.Callbacks{
		More:        v.more,
		Deliver:     v.deliver,
		RepeatedKey: func(offset int) { v.warnings.warn(v.reader.document(), offset, v.describeRepeat) },
		ListedKey:   v.warnings.matchKey,
		MaxLosses:   maxWarningsPerFile,
		MoreLosses:  v.warnings.countUnshown,
		Grow:        v.growEncoded,
		Allocating:  func(bytes int) { abandonOn(memory.PrepareHeap(bytes)) },
	}
	if !v.keepsNumbers() {
		callbacks.InexactNumber = func(offset int) { v.warnings.warn(v.reader.document(), offset, describeInexact) }
	}
	return recode.Options{
		Quoter:               v.quoter,
		Escapes:              v.escapes(),
		Indent:               new(wire.Indenter),
		SortKeys:             v.sortKeys,
		Canonical:            v.canonical,
		Verbatim:             v.verbatim,
		RefuseInvalidUTF8:    true, // Node puts U+FFFD there, which garbles text in a legacy code page.
		RoundBigIntegers:     true,
		KeepInexactNumbers:   v.keepsNumbers(),
		RefuseInexactNumbers: v.keepsNumbers() && v.canonical,
		Callbacks:            callbacks,
	}
}

func (v *conversion) convertDocument() (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abandonment:
			err = v.explainAbandonment(cause.err)
		default:
			panic(cause)
		}
	}()
	v.isBegun = false
	_, result := v.encoder.Append(v.encoded.Bytes[:0], v.reader.text(), v.selected, 0, &v.settings)
	switch {
	case result.Fault == recode.NoFault:
		v.out.end()
	case v.lines && isBlank(v.reader.text()):
		v.out.expect(v.reader.document())
	default:
		return v.explain(result)
	}
	if v.lines && v.out.compared != nil {
		v.out.compared.copyInput()
	}
	return v.out.err
}

func (v *conversion) more() (string, bool) {
	ok := v.reader.extend()
	abandonOn(v.reader.err) // What has been read may be good JSON, but it is not the document.
	return v.reader.text(), ok
}

// deliver is first called when the whole document is known to be good.
func (v *conversion) deliver(piece []byte) {
	if !v.isBegun {
		v.isBegun = true
		doc := v.reader.document()
		abandonOn(v.finishWarnings(doc))
		v.out.expect(doc)
		v.out.begin(v.layoutFor(doc))
	}
	v.out.write(piece)
}

// finishWarnings runs before a document is written, since under -strict a warning must prevent
// that. Under -lines, unmatched keys and paths wait, as a later line may still match them.
func (v *conversion) finishWarnings(doc document) error {
	v.warnings.matchPaths(doc.text)
	err := v.warnings.endDocument()
	if v.strict && !v.lines {
		err = cmp.Or(v.warnings.warnOfUnmatched(), err)
	}
	return err
}

func (v *conversion) growEncoded(kept []byte, size int) []byte {
	// The encoder appends too, which could have moved its text to the heap.
	hasMoved := len(kept) > 0 && &kept[0] != &v.encoded.Bytes[0]
	abandonOn(v.encoded.Grow(size))
	if hasMoved {
		copy(v.encoded.Bytes, kept)
	}
	return v.encoded.Bytes
}
