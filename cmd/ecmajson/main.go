// Command ecmajson reads JSON and writes it again, with the bytes that
// JavaScript's JSON.stringify(JSON.parse(text)) would give. Use it to format
// files, or to get the bytes that a JavaScript program hashed. It does not need
// Node.js.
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

// An exitStatus tells the shell how a run ended.
type exitStatus int

const (
	exitOK          exitStatus = 0
	exitBadInput    exitStatus = 1 // This also covers a file that cannot be read or written.
	exitBadUsage    exitStatus = 2
	exitWouldChange exitStatus = 3 // Only -check gives this status.
)

func main() {
	os.Exit(int(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)))
}

// run is the whole command. It takes its arguments and streams so that tests can call it.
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

// version returns the module version that the go command recorded in this binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
