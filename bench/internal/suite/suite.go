// Package suite says what is compared: which calls of which encoders, on which
// workloads, and against what.
package suite

import (
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Suite is one job, done by several encoders on several workloads.
type Suite struct {
	Name, Title string
	Workloads   []workload.Workload `json:"-"`
	// TakesFile says whether a user's file may stand in for the workloads.
	TakesFile bool
	// Subject is the contender that the comparisons are about.
	Subject     string
	Comparisons []Comparison
	// HeldMemory says what the bytes are, if they were held at one time and are
	// not the sum of a call's allocations.
	HeldMemory string
	// Untimed is set where only memory is measured.
	Untimed bool
	// Waits is set where the times are the garbage collector's longest wait during
	// a call, and not the call's own. Memory is then not measured.
	Waits bool
	// OneRound is set where a call is so long that one in each process is enough.
	OneRound bool

	// singleCalls is set where repeating a call would change what is measured.
	singleCalls bool
	// prepare builds the workload and sets up every contender. js may be nil.
	prepare func(w workload.Workload, js *node.Process) (Trial, error)
}

var (
	againstRival        = Comparison{Label: "rival", Against: []string{Goccy, Sonic}}
	againstRivalMemory  = Comparison{Label: "rival", Against: againstRival.Against, Memory: true}
	againstFastestRival = Comparison{Label: "rival", Against: []string{goccyFastest, sonicFastest}}
	againstStdlib       = Comparison{Label: Stdlib, Against: []string{Stdlib}}
	againstNode         = Comparison{Label: Node, Against: []string{Node}}
	againstGoRules      = Comparison{Label: "Marshal", Against: []string{Ecmajson}}

	shareOfMethods             = Comparison{Label: "methods ÷ ecmajson", Against: []string{Methods}, Overhead: true}
	againstRivalOutsideMethods = Comparison{Label: "rival, outside methods", Against: againstRival.Against, Less: Methods}
)

// All returns every suite, in the order of the report.
func All() []Suite {
	amongGoEncoders := []Comparison{againstRival, againstStdlib, againstRivalMemory}
	return append([]Suite{
		{
			Name: "marshal", Title: "Marshal",
			Workloads: workload.All(), TakesFile: true, prepare: prepareMarshal,
			Subject: Ecmajson, Comparisons: amongGoEncoders,
		},
		{
			Name: "encode", Title: "Encode to a writer",
			Workloads: workload.All(), TakesFile: true, prepare: prepareEncode,
			Subject: Ecmajson, Comparisons: []Comparison{againstRival, againstStdlib},
		},
		{
			Name: "fastest", Title: "Marshal, with the rivals at their fastest",
			Workloads: workload.All(), TakesFile: true, prepare: prepareFastest,
			Subject: Ecmajson, Comparisons: []Comparison{againstFastestRival},
		},
		{
			Name: "methods", Title: "Marshal, beside the value's own marshal methods",
			Workloads: workloadsWithMethods(), prepare: prepareMethods,
			Subject: Ecmajson, Comparisons: []Comparison{againstRival, shareOfMethods, againstRivalOutsideMethods},
		},
		{
			Name: "indent", Title: "MarshalIndent",
			Workloads: workload.Public(), TakesFile: true, prepare: prepareIndent,
			Subject: Ecmajson, Comparisons: amongGoEncoders,
		},
		{
			Name: "js", Title: "JS().Marshal",
			Workloads: workload.All(), TakesFile: true, prepare: prepareJS,
			Subject: EcmajsonJS, Comparisons: []Comparison{againstGoRules, againstNode},
		},
		{
			Name: "replacer", Title: "Stringify with a replacer",
			Workloads: workload.All(), TakesFile: true, prepare: prepareReplacer,
			Subject: EcmajsonJS, Comparisons: []Comparison{againstNode},
		},
		{
			Name: "shaping", Title: "Options that shape the output",
			Workloads: workload.Real(), prepare: prepareShaping,
			Subject: Ecmajson, Comparisons: againstPlainOutput(),
		},
		matrixSuite(),
		matrixRulesSuite(),
		logSuite(),
		switchedSuite(),
		{
			Name: "parse", Title: "Parse, or Unmarshal into any",
			Workloads: workload.Documents(), TakesFile: true, prepare: prepareParse,
			Subject: Ecmajson, Comparisons: []Comparison{againstStdlib, againstRival},
		},
		{
			Name: "parallel", Title: "Marshal from every processor at once",
			Workloads: workload.Service(), TakesFile: true, prepare: prepareParallel,
			Subject: Ecmajson, Comparisons: amongGoEncoders,
		},
		{
			Name: "first", Title: "The first Marshal of a new type",
			Workloads: workload.Small(), prepare: prepareFirstCall, singleCalls: true,
			Subject: Ecmajson, Comparisons: []Comparison{againstRival, againstStdlib},
		},
		{
			Name: "inflight", Title: "10,000 calls of Encode that wait for their writers",
			Workloads: inFlightWorkloads(), prepare: prepareInFlight, singleCalls: true, OneRound: true,
			HeldMemory: "heap and stacks", Untimed: true,
			Subject: Stdlib, Comparisons: []Comparison{{Label: "ecmajson ÷ stdlib", Against: []string{Ecmajson}, Memory: true, Overhead: true}},
		},
		{
			Name: "pauses", Title: "The garbage collector's longest wait during one large Marshal",
			Workloads: workload.Huge(), prepare: preparePauses, singleCalls: true, OneRound: true, Waits: true,
		},
		{
			Name: "command", Title: "The ecmajson command",
			Workloads: []workload.Workload{workload.Repeated()}, TakesFile: true, prepare: prepareCommand, singleCalls: true, OneRound: true,
			HeldMemory: "peak memory",
			Subject:    Ecmajson, Comparisons: []Comparison{againstNode, {Label: Jq, Against: []string{Jq}}},
		},
	}, toolchainSuites()...)
}

// Named returns the suite of that name, if there is one.
func Named(name string) (Suite, bool) {
	suites := All()
	i := slices.IndexFunc(suites, func(s Suite) bool { return s.Name == name })
	if i < 0 {
		return Suite{}, false
	}
	return suites[i], true
}
