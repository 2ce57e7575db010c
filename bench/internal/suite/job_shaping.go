package suite

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"unicode/utf16"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// The ways of shaping the output, each a contender against plain output.
const (
	withCanonical  = "ecmajson-canonical"
	withSortKeys   = "ecmajson-sort"
	withMask       = "ecmajson-mask"          // of three fixed paths
	withDeepMask   = "ecmajson-mask-deep"     // of one key at any depth
	withLooseMask  = "ecmajson-mask-loose"    // of looseSecrets
	withASCII      = "ecmajson-ascii"         // EscapeNonASCII; the text of most workloads is ASCII already
	withNaming     = "ecmajson-naming"        // see namingOptions
	withNewPick    = "ecmajson-pick"          // of three fixed paths, made anew for each call
	withUnseenPick = "ecmajson-pick-unseen"   // likewise, with one more path that no earlier call had
	withReplacer   = "ecmajson-replacer"      // that changes nothing
	withFallback   = "ecmajson-fallback"      // where nothing fails
	withByteLimit  = "ecmajson-abridge-bytes" // Abridge with only Bytes, where nothing is cut
	withAllLimits  = "ecmajson-abridge-all"   // Abridge with all four limits, where nothing is cut
)

// unreachedLimits are above what any workload needs, so that Abridge cuts nothing.
var unreachedLimits = ecmajson.Limits{Bytes: 1 << 20, Depth: 64, Items: 1000, StringBytes: 16 << 10}

// looseSecrets is a list such as a log would hide.
var looseSecrets = []string{
	"**.password", "**.passwd", "**.passphrase", "**.secretkey", "**.authorization",
	"**.cookie", "**.setcookie", "**.privatekey", "**.accesstoken", "**.refreshtoken",
}

// namingOptions has every option that reads tags. Its Retag undoes what those before it did, and no
// workload has the tags that the others look for, so that the text is the same as without them.
var namingOptions = []ecmajson.Option{
	ecmajson.Tags("db", "json"), ecmajson.Names(ecmajson.SnakeCase), ecmajson.Empties(ecmajson.KeepEmpty),
	ecmajson.Retag(func(field reflect.StructField, _ string) string { return field.Tag.Get("json") }),
	ecmajson.View("groups", "admin"), ecmajson.MaskTag("log", "secret"),
}

func againstPlainOutput() []Comparison {
	overhead := func(option, contender string) Comparison {
		return Comparison{Label: option + " ÷ plain", Against: []string{contender}, Overhead: true}
	}
	return []Comparison{
		overhead("Canonical", withCanonical), overhead("SortKeys", withSortKeys),
		overhead("Mask", withMask), overhead("**.password", withDeepMask), overhead("ten loose paths", withLooseMask),
		overhead("new Pick", withNewPick), overhead("unseen Pick", withUnseenPick),
		overhead("options that read tags", withNaming),
		overhead("EscapeNonASCII", withASCII), overhead("Replacer", withReplacer), overhead("Fallback", withFallback),
		overhead("Abridge by Bytes", withByteLimit), overhead("Abridge by all limits", withAllLimits),
	}
}

func prepareShaping(w workload.Workload, _ *node.Process) (Trial, error) {
	value, plain, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	tree, err := check.ParseTree(plain)
	if err != nil {
		return Trial{}, err
	}
	with := func(opts ...ecmajson.Option) func() ([]byte, error) {
		config := ecmajson.Std(opts...)
		return func() ([]byte, error) { return config.Marshal(value) }
	}
	paths := w.Paths()
	trial := Trial{Size: len(plain)}
	trial.addEncoder(Ecmajson, measure.Serial, with(), plain)
	trial.addEncoder(withCanonical, measure.Serial, with(ecmajson.Canonical()), tree.Sorted(false))
	trial.addEncoder(withSortKeys, measure.Serial, with(ecmajson.SortKeys()), tree.Sorted(true))
	trial.addSameValue(withMask, with(ecmajson.Mask(paths...)), tree.Mask(paths).Sorted(true))
	// No workload has a password, so this is the cost of looking for one everywhere.
	trial.addEncoder(withDeepMask, measure.Serial, with(ecmajson.Mask("**.password")), plain)
	trial.addEncoder(withLooseMask, measure.Serial, with(ecmajson.Mask(looseSecrets...), ecmajson.MatchLoosely()), plain) // nor any of these
	trial.addEncoder(withASCII, measure.Serial, with(ecmajson.EscapeNonASCII(true)), escapedPastTilde(plain))
	trial.addEncoder(withNaming, measure.Serial, with(namingOptions...), plain)
	trial.addSameValue(withNewPick, func() ([]byte, error) {
		return ecmajson.Std(ecmajson.Pick(paths...)).Marshal(value)
	}, tree.Pick(paths).Sorted(true))
	calls := 0
	trial.addSameValue(withUnseenPick, func() ([]byte, error) {
		calls++
		return ecmajson.Std(ecmajson.Pick(append(slices.Clip(paths), "absent"+strconv.Itoa(calls))...)).Marshal(value)
	}, tree.Pick(paths).Sorted(true))
	keep := func(_ any, _ string, value any) (any, error) { return value, nil }
	trial.addEncoder(withReplacer, measure.Serial, with(ecmajson.Replacer(keep)), plain)
	giveUp := func(err *ecmajson.PathError) (any, error) { return nil, err }
	trial.addEncoder(withFallback, measure.Serial, with(ecmajson.Fallback(giveUp)), plain)
	trial.addEncoder(withByteLimit, measure.Serial, with(ecmajson.Abridge(ecmajson.Limits{Bytes: unreachedLimits.Bytes})), plain)
	trial.addEncoder(withAllLimits, measure.Serial, with(ecmajson.Abridge(unreachedLimits)), plain)
	return trial, nil
}

func escapedPastTilde(text []byte) (escaped []byte) {
	for _, unit := range utf16.Encode([]rune(string(text))) {
		if unit > '~' {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		} else {
			escaped = append(escaped, byte(unit))
		}
	}
	return escaped
}
