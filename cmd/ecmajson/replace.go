package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile gives a file new content in one step, by renaming a finished
// copy over it. A reader sees the old content or the new, and so does a crash.
func replaceFile(name string, content []byte) error {
	// Renaming over a symbolic link would replace the link and leave its target stale.
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	original, err := statWritable(target)
	if err != nil {
		return cannot("rewrite it", err)
	}
	// A rename is atomic only within one file system, hence the same directory.
	temp, err := os.CreateTemp(filepath.Dir(target), ".ecmajson-*")
	if err != nil {
		return cannot("create a temporary file beside it", err)
	}

	err = fill(temp, content, original)
	if closeErr := temp.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		return errors.Join(cannot("rewrite it", err), os.Remove(temp.Name()))
	}
	return nil
}

// statWritable fails for a read-only file, which a rename would replace all the same.
func statWritable(name string) (fs.FileInfo, error) {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	defer closeInput(f)
	return f.Stat()
}

// fill makes temp ready to take the original's place.
func fill(temp *os.File, content []byte, original fs.FileInfo) error {
	if _, err := temp.Write(content); err != nil {
		return err
	}
	copyOwner(temp, original) // before the mode, since a new owner clears the set-ID bits
	if err := temp.Chmod(original.Mode()); err != nil {
		return err
	}
	return temp.Sync()
}

func cannot(action string, err error) error {
	return fmt.Errorf("cannot %s: %w", action, systemCause(err))
}
