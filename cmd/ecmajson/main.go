// Command ecmajson prints JSON as JavaScript's JSON.stringify(JSON.parse(text))
// does, without Node. It rewrites a manifest as npm would, or gives the bytes
// that a JavaScript peer hashed.
//
// Usage:
//
//	ecmajson [flags] [file ...]
//
// Run ecmajson -h for the flags, the exit statuses and examples.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

// An exitStatus is what the shell learns of a run.
type exitStatus int

const (
	exitOK          exitStatus = 0
	exitBadInput    exitStatus = 1 // also a file that cannot be read or written
	exitBadUsage    exitStatus = 2
	exitWouldChange exitStatus = 3 // only from -check
)

func main() {
	os.Exit(int(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)))
}

// run is the whole command, apart from the process that it runs in.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) exitStatus {
	out := bufio.NewWriterSize(stdout, bufferSize)
	report := reporter{stderr: stderr, stdout: out}
	status := exitOK

	switch opts, err := parseArgs(args); {
	case errors.Is(err, flag.ErrHelp):
		_, _ = out.WriteString(help) // Flush returns the error.
	case err != nil:
		report.printf("ecmajson: %v\nRun 'ecmajson -h' for help.", err)
		return exitBadUsage
	case opts.version:
		_, _ = fmt.Fprintln(out, "ecmajson", version()) // Flush returns the error.
	default:
		status = newCommand(opts, stdin, out, report).run()
	}

	if err := out.Flush(); err != nil {
		report.printf("ecmajson: cannot write to standard output: %v", systemCause(err))
		return exitBadInput
	}
	return status
}

// version is the module version that the go command stamped on this binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
