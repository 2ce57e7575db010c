// Package replace gives a file new content without putting the old content at
// risk. It writes a temporary file in the same directory, gives that file the
// permissions of the original, and moves it into the original's place only when
// it is complete.
//
// Each kind of system has its own createPrivate, copyPermissions, swap and
// syncDirectory.
package replace

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

const tempPrefix = ".ecmajson-"

var errChanged = errors.New("cannot rewrite it: another program changed it in the meantime")

// A Draft is the new content of a file while it is being written. End it with
// [Draft.Finish] and [Draft.Commit], or with [Draft.Discard].
type Draft struct {
	target   string
	seen     fs.FileInfo
	original *os.File
	temp     *os.File
	tempName string

	stopWatching func()
	// ending keeps an interrupt from removing the temporary file while it is being made or moved.
	ending sync.Mutex
	ended  bool
}

// Begin starts a draft that holds the first keep bytes of the named file. The
// caller passes in seen the state of the file when it began to read, so that a
// later change by another program is not overwritten.
func Begin(name string, seen fs.FileInfo, keep int64) (*Draft, error) {
	// Replacing a symbolic link would leave the file that it points to as it was.
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return nil, cannot("rewrite it", err)
	}
	// Asking for write access refuses a read-only file, which a rename would replace all the same.
	original, err := os.OpenFile(target, os.O_RDWR, 0)
	if err != nil {
		return nil, cannot("rewrite it", err)
	}
	// A rename works only within one file system, so the draft goes in the same directory.
	d := &Draft{target: target, seen: seen, original: original, tempName: unusedNameBeside(target)}
	if err := d.createTemp(); err != nil {
		d.stopWatching()
		_ = original.Close() // Nothing was written to it.
		return nil, cannot("create a temporary file beside it", err)
	}

	// The permissions come first, so that no content is ever stored under looser ones.
	_, err = copyPermissions(d.temp, original)
	if err == nil {
		_, err = io.CopyN(d.temp, original, keep)
	}
	if err != nil {
		d.Discard()
		return nil, cannot("rewrite it", err)
	}
	return d, nil
}

// createTemp starts to watch for an interrupt first, or one could leave the file behind.
func (d *Draft) createTemp() (err error) {
	d.ending.Lock()
	defer d.ending.Unlock()
	d.stopWatching = onInterrupt(d.remove)
	d.temp, err = createPrivate(d.tempName, d.original)
	d.ended = err != nil
	return err
}

// Write adds p to the new content.
func (d *Draft) Write(p []byte) (int, error) {
	n, err := d.temp.Write(p)
	if err != nil {
		return n, cannot("rewrite it", err)
	}
	return n, nil
}

// Finish stores the whole draft on the disk. The warnings name what the file would
// lose by [Draft.Commit], though nobody's access would change.
func (d *Draft) Finish() (warnings []string, err error) {
	// Writing clears the set-user-ID bit and some attributes, so they are copied once more.
	warnings, err = copyPermissions(d.temp, d.original)
	if err != nil {
		return nil, cannot("rewrite it", err)
	}
	for _, step := range []func() error{d.temp.Sync, d.temp.Close, d.original.Close} {
		if err := step(); err != nil {
			return nil, cannot("rewrite it", err)
		}
	}
	return warnings, nil
}

// Commit puts a finished draft in the place of the file, so that it outlasts a power
// cut. After an error the file is as it was, unless the error says otherwise.
//
// The caller must have closed the file, because Windows cannot replace an open one.
func (d *Draft) Commit() error {
	defer d.Discard()
	if err := d.takePlace(); err != nil {
		return err
	}
	if err := syncDirectory(filepath.Dir(d.target)); err != nil {
		return fmt.Errorf("it is rewritten, but a power cut could undo that: cannot sync its directory: %w", withoutPath(err))
	}
	return nil
}

func (d *Draft) takePlace() error {
	d.ending.Lock()
	defer d.ending.Unlock()
	if !d.targetIsUnchanged() {
		return errChanged
	}
	if err := swap(d.tempName, d.target); err != nil {
		return cannot("rewrite it", err)
	}
	d.ended = true
	return nil
}

// Discard removes the temporary file. It does nothing after Commit.
func (d *Draft) Discard() {
	d.remove()
	d.stopWatching()
}

func (d *Draft) remove() {
	d.ending.Lock()
	defer d.ending.Unlock()
	if !d.ended {
		// The caller already has the error that matters, and the original is unharmed.
		_, _, _ = d.original.Close(), d.temp.Close(), os.Remove(d.tempName)
		d.ended = true
	}
}

func (d *Draft) targetIsUnchanged() bool {
	now, err := os.Stat(d.target)
	return err == nil && os.SameFile(d.seen, now) && now.Size() == d.seen.Size() && now.ModTime().Equal(d.seen.ModTime())
}

// unusedNameBeside leaves out the file's own name, which may already be as long as a name can be.
func unusedNameBeside(name string) string {
	return filepath.Join(filepath.Dir(name), tempPrefix+rand.Text())
}

func cannot(action string, err error) error {
	return fmt.Errorf("cannot %s: %w", action, withoutPath(err))
}

// withoutPath drops the name of the temporary file, which means nothing to a user.
func withoutPath(err error) error {
	switch err := err.(type) {
	case *fs.PathError:
		return err.Err
	case *os.LinkError:
		return err.Err
	}
	return err
}

// notKept is the reason for leaving a file alone when part of its metadata cannot be copied.
func notKept(what string, cause error) error {
	if cause == nil {
		return fmt.Errorf("its %s cannot be kept", what)
	}
	return fmt.Errorf("its %s cannot be kept: %w", what, withoutPath(cause))
}

// accessWouldChange is the reason for leaving a file alone when its owner or group cannot be kept.
func accessWouldChange(what string) error {
	return fmt.Errorf("its %s cannot be kept, so someone could gain or lose access", what)
}

// accessIsSame is the warning for an owner or a group that was not kept, where that does no harm.
func accessIsSame(what string) string {
	return fmt.Sprintf("its %s could not be kept; the same users can still read and write it", what)
}
