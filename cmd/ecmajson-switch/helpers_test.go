package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// builtCommand is the path of the command under test, and repository that of its module.
var builtCommand, repository string

func TestMain(m *testing.M) {
	err := buildAndTest(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndTest(m *testing.M) error {
	folder, err := os.MkdirTemp("", "ecmajson-switch")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	builtCommand = filepath.Join(folder, "switch.exe")
	output, err := exec.Command("go", "build", "-ldflags=-w", "-o", builtCommand).CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	repository, err = filepath.Abs("../..")
	if err == nil {
		m.Run()
	}
	return err
}

// A tree has the contents of files, by their paths.
type tree map[string]string

// A sandbox is a folder in which commands run with no network.
type sandbox struct {
	t   *testing.T
	dir string
	env []string
}

// newSandbox makes the test a parallel one.
func newSandbox(t *testing.T, files tree) *sandbox {
	t.Parallel()
	s := &sandbox{t, t.TempDir(), []string{"GOPROXY=off", "GOFLAGS=-buildvcs=false", "GOWORK=", "GOGC=400"}}
	s.write(files)
	return s
}

// newModule makes the module example.com/app, as "go get -tool" leaves it. It requires
// example.com/dep, if the files include that module in the folder dep.
func newModule(t *testing.T, files tree) *sandbox {
	s := newSandbox(t, files)
	extra := ""
	if files["dep/go.mod"] != "" {
		extra = "require example.com/dep v0.0.0\nreplace example.com/dep => ./dep\n"
	}
	s.writeGoMod(".", "example.com/app", extra+files["go.mod"])
	return s
}

func (s *sandbox) writeGoMod(dir, path, extra string) {
	ours, err := os.ReadFile(filepath.Join(repository, "go.mod"))
	require.NoError(s.t, err)
	sums, err := os.ReadFile(filepath.Join(repository, "go.sum"))
	require.NoError(s.t, err)
	s.write(tree{
		dir + "/go.sum": string(sums),
		dir + "/go.mod": strings.Replace(string(ours), libraryPath, path, 1) + extra +
			fmt.Sprintf("require %[1]s v0.0.0\nreplace %[1]s => %[2]q\ntool %[1]s/cmd/ecmajson-switch\n", libraryPath, repository),
	})
}

func (s *sandbox) write(files tree) {
	for name, content := range files {
		require.NoError(s.t, os.MkdirAll(filepath.Dir(s.path(name)), 0o755))
		require.NoError(s.t, os.WriteFile(s.path(name), []byte(content), 0o644))
	}
}

func (s *sandbox) path(name string) string {
	return filepath.Join(s.dir, name)
}

func (s *sandbox) read() tree {
	files := tree{}
	require.NoError(s.t, fs.WalkDir(os.DirFS(s.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		content, err := os.ReadFile(s.path(name))
		files[name] = string(content)
		return err
	}))
	return files
}

// run requires the status, and returns all that the program printed.
func (s *sandbox) run(status int, program string, args ...string) string {
	s.t.Helper()
	command := exec.Command(program, args...)
	command.Dir = s.dir
	command.Env = append(command.Environ(), s.env...)
	output, err := command.CombinedOutput()
	require.NotNil(s.t, command.ProcessState, "%v", err)
	require.Equal(s.t, status, command.ProcessState.ExitCode(), "%s %s\n%s", program, args, output)
	return filepath.ToSlash(string(output))
}

// switches runs the command, and requires that it changes, adds or removes just these files.
func (s *sandbox) switches(status int, flags string, want ...string) string {
	s.t.Helper()
	before := s.read()
	output := s.run(status, builtCommand, strings.Fields(flags)...)
	var changed []string
	for name, content := range s.read() {
		old, existed := before[name]
		if !existed || old != content {
			changed = append(changed, name)
		}
		delete(before, name)
	}
	require.Empty(s.t, before, "these files are gone")
	require.ElementsMatch(s.t, want, changed, output)
	return output
}

// source returns a file that imports encoding/json.
func source(packageName, declarations string) string {
	return "package " + packageName + "\n\nimport \"encoding/json\"\n\n" + declarations + "\n"
}

func plain(packageName string) string {
	return source(packageName, "var _ = json.Marshal")
}

const depGoMod = "module example.com/dep\n\ngo 1.12\n"
