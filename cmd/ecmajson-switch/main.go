// Command ecmajson-switch changes a program's imports of encoding/json and
// encoding/json/v2 to ecmajson. With -vendor it changes those of the vendored
// dependencies too, which speeds up the types whose MarshalJSON methods call
// encoding/json.
//
// Usage:
//
//	go get -tool github.com/ecmajson/ecmajson/cmd/ecmajson-switch
//	go tool ecmajson-switch [-check] [-vendor]
//
// The page docs/from-encoding-json.md is its manual.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	// These imports make "go mod vendor" copy both packages into a module that has
	// this command as a tool, before any file of that module imports them.
	_ "github.com/ecmajson/ecmajson"
	_ "github.com/ecmajson/ecmajson/jsonv2"
)

const help = `usage: go tool ecmajson-switch [-check] [-vendor]

Changes the imports of encoding/json and encoding/json/v2 to ecmajson, in the
module or workspace of the current folder.

  -check   write nothing, and list the files that are left to switch
  -vendor  switch the dependencies in the vendor folder too

The status is 0 when all is switched, 1 when something is not, and 2 for a wrong call.
`

const (
	exitSwitched    = 0
	exitNotSwitched = 1
	exitWrongCall   = 2
)

func main() {
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	flags := flag.NewFlagSet("ecmajson-switch", flag.ContinueOnError)
	flags.Usage = func() {}
	check, vendor := flags.Bool("check", false, ""), flags.Bool("vendor", false, "")
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Print(help)
		return exitSwitched
	case err != nil:
		fmt.Fprint(os.Stderr, help)
		return exitWrongCall
	case flags.NArg() > 0:
		fmt.Fprintf(os.Stderr, "unexpected argument %q\n%s", flags.Arg(0), help)
		return exitWrongCall
	}

	complete, err := switchProject(*check, *vendor)
	if err != nil {
		warn("%v", err)
	}
	if !complete {
		return exitNotSwitched
	}
	return exitSwitched
}

// switchProject decides every change in memory, and writes only at the end.
func switchProject(check, vendor bool) (complete bool, err error) {
	project, err := openProject(vendor)
	if err != nil {
		return false, err
	}
	files, err := project.readFiles()
	if err != nil {
		return false, err
	}
	err = project.requireLibrary(files)
	if err != nil {
		return false, err
	}
	if !check {
		withdrawReadOnly(files)
	}
	programs, err := project.listPrograms(files)
	if err != nil {
		return false, err
	}
	withdrawBreaking(programs, files)
	for _, name := range typesWithToJSON(programs) {
		warn("%s has the method ToJSON, so its JSON changes: ecmajson writes what that method returns", name)
	}
	if !check {
		err = writeAll(pending(files))
		if err != nil {
			return false, err
		}
	}
	return report(files, check), nil
}

// report says what became of each file, and returns whether all is switched.
func report(files []*file, check bool) (complete bool) {
	complete = true
	changed, modules := 0, map[*module]bool{}
	for _, f := range files {
		switch {
		case f.problem != nil:
			warn("%s is not switched: %v", shortPath(f.path), f.problem)
			complete = false
		case f.generated:
			fmt.Printf("%s is generated, and so is left alone\n", shortPath(f.path))
		case f.switched != nil:
			if check {
				fmt.Printf("%s is left to switch\n", shortPath(f.path))
				complete = false
			}
			if f.module.lacksRequirement && !modules[f.module] {
				warn("for %s to build outside the workspace, run in its folder: go get %s", f.module.Path, libraryPath)
			}
			changed++
			modules[f.module] = true
		}
	}
	verb := "changed"
	if check {
		verb = "would change"
	}
	fmt.Println(verb, count(changed, "file"), "in", count(len(modules), "module"))
	return complete
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func warn(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "ecmajson-switch: "+format+"\n", args...)
}
