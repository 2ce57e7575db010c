package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

const (
	stdinArg  = "-"
	maxSpaces = 10 // JSON.stringify never indents by more.
)

var errNotStringArray = errors.New(`want a JSON array of strings, such as ["id","name"]`)

// options holds what the command line asks for.
type options struct {
	files []string

	gap              string
	hasIndent        bool
	keepLayout       bool
	keys             []string // A nil list keeps every key, and an empty one keeps none.
	picks            []string // So does this list of paths.
	omits, masks     []string
	loose            bool
	sortKeys         bool
	exact            bool
	verbatim         bool
	canonical        bool
	escapeHTML       bool
	escapeSeparators bool
	ascii            bool
	noNewline        bool
	lines            bool
	keepGoing        bool
	strict           bool
	inPlace          bool
	check            bool
	version          bool

	// These follow from the flags.
	quoter   *wire.Quoter
	selected *selection.State
	watched  []watchedPath
}

// parseArgs reads flags and file names in any order. Every argument after "--" is a file name.
func parseArgs(args []string) (*options, error) {
	var afterDashes []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, afterDashes = args[:i], args[i+1:]
	}

	o := new(options)
	flags := o.flagSet()
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			break
		}
		o.files = append(o.files, flags.Arg(0))
		args = flags.Args()[1:]
	}
	o.files = append(o.files, afterDashes...)
	if len(o.files) == 0 {
		o.files = []string{stdinArg}
	}
	if err := o.conflict(); err != nil {
		return nil, err
	}
	o.quoter = wire.NewQuoter(o.escapes())
	return o, o.compileSelection()
}

// flagSet binds the flags to o. Their descriptions are in help.
func (o *options) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("ecmajson", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("indent", "", o.setIndent)
	flags.Func("keys", "", addTo(&o.keys, "key"))
	flags.Func("pick", "", addTo(&o.picks, "path"))
	flags.Func("omit", "", addTo(&o.omits, "path"))
	flags.Func("mask", "", addTo(&o.masks, "path"))
	flags.BoolVar(&o.loose, "loose", false, "")
	flags.BoolVar(&o.sortKeys, "sort", false, "")
	flags.BoolVar(&o.keepLayout, "keep-layout", false, "")
	flags.BoolVar(&o.exact, "exact", false, "")
	flags.BoolVar(&o.verbatim, "verbatim", false, "")
	flags.BoolVar(&o.canonical, "canonical", false, "")
	flags.BoolVar(&o.escapeHTML, "escape-html", false, "")
	flags.BoolVar(&o.escapeSeparators, "escape-separators", false, "")
	flags.BoolVar(&o.ascii, "ascii", false, "")
	flags.BoolVar(&o.noNewline, "no-newline", false, "")
	flags.BoolVar(&o.lines, "lines", false, "")
	flags.BoolVar(&o.keepGoing, "keep-going", false, "")
	flags.BoolVar(&o.strict, "strict", false, "")
	flags.BoolVar(&o.inPlace, "w", false, "")
	flags.BoolVar(&o.check, "check", false, "")
	flags.BoolVar(&o.version, "version", false, "")
	return flags
}

func (o *options) setIndent(arg string) error {
	o.hasIndent = true
	if arg == "tab" {
		o.gap = "\t"
		return nil
	}
	n, err := strconv.Atoi(arg)
	if err != nil || n < 0 || n > maxSpaces {
		return fmt.Errorf("want a number from 0 to %d, or tab", maxSpaces)
	}
	o.gap = strings.Repeat(" ", n)
	return nil
}

// addTo returns the setter of a flag whose lists add up. It takes a comma-separated
// list, or a JSON array, which can hold any string.
func addTo(list *[]string, itemName string) func(arg string) error {
	return func(arg string) error {
		if *list == nil {
			*list = []string{}
		}
		if strings.HasPrefix(arg, "[") {
			return addArrayTo(list, arg)
		}
		for item := range strings.SplitSeq(arg, ",") {
			// An unset shell variable must not empty every object of a file.
			item = strings.TrimSpace(item)
			if item == "" {
				return fmt.Errorf(`a %s is empty; want a list such as id,name or ["id","name"]`, itemName)
			}
			*list = append(*list, item)
		}
		return nil
	}
}

func addArrayTo(list *[]string, arg string) error {
	parsed, err := ecmajson.Parse(arg)
	elements, isArray := parsed.([]any)
	if err != nil || !isArray {
		return errNotStringArray
	}
	for _, element := range elements {
		item, isString := element.(string)
		if !isString {
			return errNotStringArray
		}
		*list = append(*list, item)
	}
	return nil
}

// conflict refuses a combination in which a flag would be ignored or a file would be spoiled.
func (o *options) conflict() error {
	switch {
	case o.inPlace && o.check:
		return errors.New("-w changes files and -check does not; choose one")
	case o.inPlace && slices.Contains(o.files, stdinArg):
		return errors.New("-w needs file names; it cannot rewrite standard input")
	case o.canonical && (o.gap != "" || o.escapeHTML || o.escapeSeparators || o.ascii):
		return errors.New("-canonical fixes every byte, so it takes no -indent, -escape-html, -escape-separators or -ascii")
	case o.canonical && o.verbatim:
		return errors.New("-verbatim keeps every spelling and -canonical does not; choose one")
	case o.keepLayout && (o.hasIndent || o.noNewline || o.canonical):
		return errors.New("-keep-layout takes the layout from the input, so it takes no -indent, -no-newline or -canonical")
	case o.lines && o.gap != "" && (o.inPlace || o.check):
		return errors.New("an indented file is not JSON Lines, so -lines with -indent takes no -w or -check")
	case o.keepGoing && o.inPlace:
		return errors.New("-keep-going takes no -w, which would delete the bad lines from the file")
	case o.keepGoing && !o.lines:
		return errors.New("-keep-going goes on to the next line, so it needs -lines")
	case o.loose && o.omits == nil && o.masks == nil:
		return errors.New("-loose applies only to the paths of -omit and -mask, so it needs one of them")
	}
	return nil
}

// keepsNumbers reports whether a number's value must not change. A rewritten file
// may be the only copy, and -check has to predict what -w does.
func (o *options) keepsNumbers() bool { return o.exact || o.inPlace || o.check }

func (o *options) escapes() wire.Escapes {
	return wire.Escapes{HTML: o.escapeHTML, LineSeparators: o.escapeSeparators, Surrogates: true, ASCII: o.ascii}
}
