package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/ecmajson/ecmajson/cmd/internal/replace"
)

// withdrawReadOnly comes before the type check, since leaving one file as it is may break another.
func withdrawReadOnly(files []*file) {
	for _, f := range pending(files) {
		opened, err := os.OpenFile(f.path, os.O_RDWR, 0)
		if err != nil {
			f.withdraw(fmt.Errorf("cannot rewrite it: %w", errors.Unwrap(err)))
			continue
		}
		_ = opened.Close() // Nothing was written to it.
	}
}

// writeAll switches every file or none, because a part of them might not compile. So it
// stores all the new contents before it replaces a file, and no interrupt stops it.
func writeAll(files []*file) error {
	signal.Ignore(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	var drafts []*replace.Draft
	for _, f := range files {
		draft, err := store(f.path, f.info, f.switched)
		if err != nil {
			return fmt.Errorf("%s: %w; no file is changed", shortPath(f.path), err)
		}
		defer draft.Discard()
		drafts = append(drafts, draft)
	}
	for i, draft := range drafts {
		err := draft.Commit()
		if err != nil {
			err = fmt.Errorf("%s: %w; putting back the files that were changed", shortPath(files[i].path), err)
			for _, f := range files[:i+1] {
				err = errors.Join(err, putBack(f))
			}
			return err
		}
	}
	return nil
}

// store writes content to a draft beside the file.
func store(path string, seen os.FileInfo, content []byte) (*replace.Draft, error) {
	draft, err := replace.Begin(path, seen, 0)
	if err != nil {
		return nil, err
	}
	var warnings []string
	_, err = draft.Write(content)
	if err == nil {
		warnings, err = draft.Finish()
	}
	if err != nil {
		draft.Discard()
		return nil, err
	}
	for _, warning := range warnings {
		warn("%s: %s", shortPath(path), warning)
	}
	return draft, nil
}

// putBack restores a file, if it holds what this command wrote.
func putBack(f *file) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%s may still be switched: %w", shortPath(f.path), err)
		}
	}()
	seen, statErr := os.Stat(f.path)
	content, readErr := os.ReadFile(f.path)
	if statErr != nil || string(content) != string(f.switched) {
		return errors.Join(statErr, readErr)
	}
	draft, err := store(f.path, seen, f.original)
	if err != nil {
		return err
	}
	return draft.Commit()
}
