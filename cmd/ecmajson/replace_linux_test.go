package main

import (
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

const (
	accessACL  = "system.posix_acl_access"
	defaultACL = "system.posix_acl_default"

	alice, bob, team = 61001, 61002, 61003
)

// aclForBob encodes, as <linux/posix_acl_xattr.h> describes, an ACL that lets the
// owner and Bob read and write, and keeps out the group and everyone else.
func aclForBob() string {
	type entry struct {
		Tag, Rights uint16
		ID          uint32
	}
	const version, nobody = 2, 1<<32 - 1
	const owner, user, group, mask, others = 0x01, 0x02, 0x04, 0x10, 0x20
	return pack(binary.LittleEndian, uint32(version)) +
		pack(binary.LittleEndian, []entry{{owner, 6, nobody}, {user, 6, bob}, {group, 0, nobody}, {mask, 6, nobody}, {others, 0, nobody}})
}

func setXattr(t *testing.T, file, name, value string) {
	t.Helper()
	err := unix.Setxattr(file, name, []byte(value), 0)
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, unix.EPERM) {
		t.Skipf("cannot set %s here: %v", name, err)
	}
	require.NoError(t, err)
}

// access holds all that decides who may use a file.
type access struct {
	owner, group uint32
	mode         fs.FileMode
	xattrs       map[string]string
}

func accessTo(t *testing.T, file string) access {
	t.Helper()
	info := stat(t, file)
	owner := info.Sys().(*syscall.Stat_t)
	found := access{owner.Uid, owner.Gid, info.Mode(), map[string]string{}}
	buffer := make([]byte, 4096)
	n, err := unix.Listxattr(file, buffer)
	require.NoError(t, err)
	for _, name := range strings.FieldsFunc(string(buffer[:n]), func(r rune) bool { return r == 0 }) {
		n, err := unix.Getxattr(file, name, buffer)
		require.NoError(t, err)
		found.xattrs[name] = string(buffer[:n])
	}
	return found
}

func TestRewriteKeepsAccessFromStartToEnd(t *testing.T) {
	for name, prepare := range map[string]func(*testing.T){
		"ACL that denies the group": func(t *testing.T) { setXattr(t, "a.jsonl", accessACL, aclForBob()) },
		"extended attributes": func(t *testing.T) {
			setXattr(t, "a.jsonl", "user.origin", "a\x00b")
			setXattr(t, "a.jsonl", "user.empty", "")
		},
		"default ACL that the file lacks": func(t *testing.T) { setXattr(t, ".", defaultACL, aclForBob()) },
		"set-user-ID bit":                 func(t *testing.T) { require.NoError(t, os.Chmod("a.jsonl", 0o750|fs.ModeSetuid)) },
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"a.jsonl": "1.0\n" + warnedLine})
			require.NoError(t, os.Chmod("a.jsonl", 0o640))
			prepare(t)
			want := accessTo(t, "a.jsonl")

			var drafts []access
			inspect := writerFunc(func() {
				names, err := filepath.Glob(".ecmajson-*")
				require.NoError(t, err)
				for _, name := range names {
					drafts = append(drafts, accessTo(t, name))
				}
			})
			require.Equal(t, exitOK, run([]string{"-lines", "-w", "a.jsonl"}, nil, inspect, inspect))
			require.Equal(t, want, accessTo(t, "a.jsonl"))
			requireFiles(t, map[string]string{"a.jsonl": "1\n{\"a\":2}\n"})
			require.Len(t, drafts, 1)
			drafts[0].mode |= want.mode & fs.ModeSetuid // Writing may clear this bit until the end.
			require.Equal(t, want, drafts[0], "the temporary file")
		})
	}
}

// invokeAsAlice runs the command as an ordinary user who belongs to the team.
func invokeAsAlice(t *testing.T, args ...string) result {
	t.Helper()
	groups, err := syscall.Getgroups()
	require.NoError(t, err)
	group := syscall.Getegid()
	defer func() {
		require.NoError(t, errors.Join(syscall.Seteuid(0), syscall.Setegid(group), syscall.Setgroups(groups)))
	}()
	require.NoError(t, errors.Join(syscall.Setgroups([]int{team}), syscall.Setegid(alice), syscall.Seteuid(alice)))
	return invoke("", args...)
}

func TestRewriteByAnOrdinaryUser(t *testing.T) {
	const root = 0
	for name, tc := range map[string]struct {
		owner, group int
		mode         fs.FileMode
		xattr, value string
		refusal      string
		warning      string
	}{
		"her own file":                       {owner: alice, group: team, mode: 0o640, xattr: accessACL, value: aclForBob()},
		"a bit that writing clears":          {owner: alice, group: team, mode: 0o750 | fs.ModeSetuid},
		"the owner would lose access":        {owner: bob, group: team, mode: 0o660, refusal: "its owner (user 61002) cannot be kept"},
		"she would gain a right":             {owner: root, group: team, mode: 0o760, refusal: "its owner (user 0) cannot be kept"},
		"the group would lose access":        {owner: alice, group: bob, mode: 0o640, refusal: "its group (61002) cannot be kept"},
		"the group would gain access":        {owner: alice, group: bob, mode: 0o604, refusal: "its group (61002) cannot be kept"},
		"an ACL refers to the group":         {owner: alice, group: bob, mode: 0o666, xattr: accessACL, value: aclForBob(), refusal: "its group (61002) cannot be kept"},
		"an attribute that only root sets":   {owner: alice, group: team, mode: 0o640, xattr: "security.note", value: "x", refusal: `its extended attribute "security.note" cannot be kept`},
		"everyone has the same rights":       {owner: bob, group: team, mode: 0o666, warning: "its owner (user 61002) could not be kept"},
		"both owners keep their rights":      {owner: root, group: team, mode: 0o660, warning: "its owner (user 0) could not be kept"},
		"the group has no rights of its own": {owner: alice, group: bob, mode: 0o644, warning: "its group (61002) could not be kept"},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"a.json": untidy})
			if err := os.Chown("a.json", tc.owner, tc.group); err != nil {
				t.Skip("only root can give a file away:", err)
			}
			require.NoError(t, os.Chmod(".", 0o777))
			if tc.xattr != "" {
				setXattr(t, "a.json", tc.xattr, tc.value)
			}
			require.NoError(t, os.Chmod("a.json", tc.mode))
			before := accessTo(t, "a.json")

			if tc.warning != "" {
				requireError(t, invokeAsAlice(t, "-strict", "-w", "a.json"), "a.json: refused by -strict: "+tc.warning)
				require.Equal(t, before, accessTo(t, "a.json"))
				requireFiles(t, map[string]string{"a.json": untidy})
			}
			got := invokeAsAlice(t, "-w", "a.json")
			switch {
			case tc.refusal != "":
				requireError(t, got, "a.json: cannot rewrite it: "+tc.refusal)
				require.Equal(t, before, accessTo(t, "a.json"))
				requireFiles(t, map[string]string{"a.json": untidy})
				return
			case tc.warning != "":
				require.Equal(t, result{stderr: "a.json: warning: " + tc.warning + "; the same users can still read and write it\n"}, got)
				require.Equal(t, tc.mode, stat(t, "a.json").Mode())
			default:
				require.Equal(t, result{}, got)
				require.Equal(t, before, accessTo(t, "a.json"))
			}
			requireFiles(t, map[string]string{"a.json": tidy})
		})
	}
}

func TestRewriteInAFolderThatCannotBeRead(t *testing.T) {
	inFolder(t, map[string]string{"a.json": untidy})
	if err := os.Chown("a.json", alice, team); err != nil {
		t.Skip("only root can give a file away:", err)
	}
	require.NoError(t, os.Chmod(".", 0o733))
	require.Equal(t, result{}, invokeAsAlice(t, "-w", "a.json"))
	requireFiles(t, map[string]string{"a.json": tidy})
}

// No test can cut the power, so this one watches the system calls.
func TestTheFolderOfTheRealFileIsSyncedAfterTheRename(t *testing.T) {
	if link := os.Getenv(inChild); link != "" {
		require.Equal(t, result{}, invoke("", "-w", link))
		return
	}
	self, err := os.Executable()
	require.NoError(t, err)
	if err := exec.Command("strace", "-o", os.DevNull, self, "-test.run=^$").Run(); err != nil {
		t.Skip("this test runs strace:", err)
	}
	inFolder(t, nil)
	require.NoError(t, errors.Join(os.Mkdir("real", 0o755), os.WriteFile("real/a.json", []byte(untidy), 0o644), os.Symlink("real/a.json", "link")))
	child := exec.Command("strace", "-f", "-y", "-o", "trace", "-e", "trace=/^(fsync|rename.*)$", self, "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), inChild+"=link")
	output, err := child.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Regexp(t, `(?s)fsync\(\d+<[^>]*/real/\.ecmajson-.*rename.*fsync\(\d+<[^>]*/real>`, readFile(t, "trace"))
}

// inChild tells a test that it runs in the process that runInChild started.
const inChild = "ECMAJSON_TEST_CHILD"

// runInChild runs the current test again in a process of its own, which a signal may end.
func runInChild(t *testing.T, stderr io.Writer) error {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	child := exec.Command(self, "-test.run=^"+t.Name()+"$")
	child.Env, child.Stderr = append(os.Environ(), inChild+"=1"), stderr
	if err := child.Start(); err != nil {
		t.Skip("the test cannot start itself, as under an emulator:", err)
	}
	return child.Wait()
}

func TestAnInterruptLeavesNoTemporaryFile(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(s.String(), func(t *testing.T) {
			if signal.Ignored(s) {
				t.Skip("the signal is ignored, as under nohup")
			}
			if os.Getenv(inChild) != "" {
				interrupt := writerFunc(func() {
					require.NoError(t, syscall.Kill(os.Getpid(), s))
					time.Sleep(time.Minute)
				})
				run([]string{"-lines", "-w", "a.jsonl"}, nil, interrupt, interrupt)
				return
			}
			files := map[string]string{"a.jsonl": "1.0\n" + warnedLine}
			inFolder(t, files)
			require.EqualError(t, runInChild(t, nil), "signal: "+s.String())
			requireFiles(t, files)
		})
	}
}

func TestAWarningIntoAClosedPipeLeavesNoTemporaryFile(t *testing.T) {
	if os.Getenv(inChild) != "" {
		require.Equal(t, exitOK, run([]string{"-lines", "-w", "a.jsonl"}, nil, os.Stdout, os.Stderr))
		return
	}
	inFolder(t, map[string]string{"a.jsonl": "1.0\n" + warnedLine})
	readEnd, writeEnd, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, readEnd.Close())
	require.NoError(t, errors.Join(runInChild(t, writeEnd), writeEnd.Close()))
	requireFiles(t, map[string]string{"a.jsonl": "1\n" + `{"a":2}` + "\n"})
}

func TestAnInterruptRightAfterItsCreationLeavesNoTemporaryFile(t *testing.T) {
	if os.Getenv(inChild) != "" {
		creations, err := unix.InotifyInit()
		require.NoError(t, err)
		_, err = unix.InotifyAddWatch(creations, ".", unix.IN_CREATE)
		require.NoError(t, err)
		go invoke("", "-w", "a.json")
		_, err = unix.Read(creations, make([]byte, 1024))
		require.NoError(t, errors.Join(err, syscall.Kill(os.Getpid(), syscall.SIGTERM)))
		time.Sleep(time.Minute)
	}
	for range 20 {
		inFolder(t, map[string]string{"a.json": untidy})
		require.EqualError(t, runInChild(t, nil), "signal: terminated")
		left, err := filepath.Glob("*")
		require.NoError(t, err)
		require.Equal(t, []string{"a.json"}, left)
	}
}
