package main

import (
	"bufio"
	"errors"
	"io/fs"
	"os"

	"github.com/ecmajson/ecmajson/cmd/internal/replace"
)

// rewrite does the work of -w for one file.
func (c *command) rewrite(file string) error {
	// Opening a named pipe would wait for a writer, so the kind of file is checked first.
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return errors.New("not a regular file, so it cannot be rewritten")
	}
	r := &rewriter{name: file}
	defer r.discard()
	if err := c.convertInto(r); err != nil {
		return err
	}
	if unchanged := r.comparison.finish() == nil; unchanged {
		return nil
	}
	warnings, err := r.finishDraft()
	if err != nil {
		return err
	}
	if err := newWarner(c.report, file, c.options).warnOfFile(warnings); err != nil {
		return err
	}
	return r.draft.Commit()
}

// convertInto closes the file before it returns, so that the file can be replaced.
func (c *command) convertInto(r *rewriter) error {
	in, err := os.Open(r.name)
	if err != nil {
		return err
	}
	defer closeInput(in)
	r.seen, err = in.Stat()
	if err != nil {
		return err
	}
	return c.convert(&output{w: r, compared: &r.comparison}, in, r.name)
}

// A rewriter receives the new content of a file. It writes nothing for as long
// as that equals the old content, so a file that needs no change is not touched.
type rewriter struct {
	name       string
	seen       fs.FileInfo
	comparison comparison
	draft      *replace.Draft // The draft is nil until the first difference.
	buffer     *bufio.Writer
}

func (r *rewriter) Write(output []byte) (int, error) {
	if differing := r.comparison.compare(output); len(differing) > 0 {
		if err := r.beginDraft(); err != nil {
			return 0, err
		}
		if _, err := r.buffer.Write(differing); err != nil {
			return 0, err
		}
	}
	return len(output), nil
}

// beginDraft starts the draft with the bytes that matched, unless it has begun already.
func (r *rewriter) beginDraft() (err error) {
	if r.draft == nil {
		r.draft, err = replace.Begin(r.name, r.seen, r.comparison.matched)
		r.buffer = bufio.NewWriterSize(r.draft, bufferSize)
	}
	return err
}

func (r *rewriter) finishDraft() (warnings []string, err error) {
	if err := r.beginDraft(); err != nil {
		return nil, err
	}
	if err := r.buffer.Flush(); err != nil {
		return nil, err
	}
	return r.draft.Finish()
}

func (r *rewriter) discard() {
	if r.draft != nil {
		r.draft.Discard()
	}
}
