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
)

const (
	stdinArg  = "-"
	maxSpaces = 10 // JSON.stringify never indents by more.
)

var errNotKeyArray = errors.New(`want a JSON array of strings, such as ["id","name"]`)

// options holds what the command line asks for.
type options struct {
	files []string

	gap              string
	hasIndent        bool
	keepLayout       bool
	keys             []string // A nil list keeps every key, and an empty one keeps none.
	exact            bool
	canonical        bool
	escapeHTML       bool
	escapeSeparators bool
	noNewline        bool
	lines            bool
	inPlace          bool
	check            bool
	version          bool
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
	return o, o.conflict()
}

// flagSet binds the flags to o. Their descriptions are in help.
func (o *options) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("ecmajson", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("indent", "", o.setIndent)
	flags.Func("keys", "", o.addKeys)
	flags.BoolVar(&o.keepLayout, "keep-layout", false, "")
	flags.BoolVar(&o.exact, "exact", false, "")
	flags.BoolVar(&o.canonical, "canonical", false, "")
	flags.BoolVar(&o.escapeHTML, "escape-html", false, "")
	flags.BoolVar(&o.escapeSeparators, "escape-separators", false, "")
	flags.BoolVar(&o.noNewline, "no-newline", false, "")
	flags.BoolVar(&o.lines, "lines", false, "")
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

// addKeys takes a comma-separated list. It also takes a JSON array, which can name any key.
func (o *options) addKeys(arg string) error {
	if o.keys == nil {
		o.keys = []string{}
	}
	if strings.HasPrefix(arg, "[") {
		return o.addKeysFromArray(arg)
	}
	for key := range strings.SplitSeq(arg, ",") {
		// An unset shell variable must not empty every object of a file.
		if key = strings.TrimSpace(key); key == "" {
			return errors.New(`a key is empty; want a list such as id,name or ["id","name"]`)
		}
		o.keys = append(o.keys, key)
	}
	return nil
}

func (o *options) addKeysFromArray(arg string) error {
	parsed, err := ecmajson.Parse(arg)
	elements, isArray := parsed.([]any)
	if err != nil || !isArray {
		return errNotKeyArray
	}
	for _, element := range elements {
		key, isString := element.(string)
		if !isString {
			return errNotKeyArray
		}
		o.keys = append(o.keys, key)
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
	case o.canonical && (o.gap != "" || o.escapeHTML || o.escapeSeparators):
		return errors.New("-canonical fixes every byte, so it takes no -indent, -escape-html or -escape-separators")
	case o.keepLayout && (o.hasIndent || o.noNewline || o.canonical):
		return errors.New("-keep-layout takes the layout from the input, so it takes no -indent, -no-newline or -canonical")
	case o.lines && o.gap != "" && (o.inPlace || o.check):
		return errors.New("an indented file is not JSON Lines, so -lines with -indent takes no -w or -check")
	}
	return nil
}

// keepsNumbers reports whether a number's value must not change. A rewritten file
// may be the only copy, and -check has to predict what -w does.
func (o *options) keepsNumbers() bool { return o.exact || o.inPlace || o.check }

// config returns the encoder that the options describe, indenting by gap.
func (o *options) config(gap string) *ecmajson.Config {
	opts := []ecmajson.Option{
		ecmajson.Gap(gap),
		ecmajson.EscapeHTML(o.escapeHTML),
		ecmajson.EscapeLineSeparators(o.escapeSeparators),
	}
	if o.keys != nil {
		opts = append(opts, ecmajson.Allowlist(o.keys...))
	}
	if o.canonical {
		opts = append(opts, ecmajson.Canonical())
	}
	return ecmajson.JS(opts...)
}
