// Package suite says what is compared: which calls of which encoders, on which
// workloads, and against what.
package suite

import (
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Suite is one job, done by several encoders on several workloads.
type Suite struct {
	Name, Title string
	Workloads   []workload.Workload
	// TakesFile says whether a user's file may stand in for the workloads.
	TakesFile bool
	// Subject is the contender that the comparisons are about.
	Subject     string
	Comparisons []Comparison
	// Charted lists the contenders to draw. The last one measured is the unit.
	Charted []string

	// singleCalls is set where repeating a call would change what is measured.
	singleCalls bool
	// prepare builds the workload and sets up every contender. js may be nil.
	prepare func(w workload.Workload, js *node.Process) (Heat, error)
}

// A Comparison sets a suite's subject against the fastest of some contenders.
type Comparison struct {
	Label   string
	Against []string
	// Memory compares bytes allocated, not time.
	Memory bool
}

var (
	againstRival       = Comparison{Label: "rival", Against: []string{Goccy, Sonic}}
	againstRivalMemory = Comparison{Label: "rival", Against: againstRival.Against, Memory: true}
	againstStdlib      = Comparison{Label: Stdlib, Against: []string{Stdlib}}
	againstNode        = Comparison{Label: Node, Against: []string{Node}}
	againstGoRules     = Comparison{Label: "Marshal", Against: []string{Ecmajson}}
)

const onPublicDocuments = ", public documents"

// All returns every suite, in the order of the report.
func All() []Suite {
	amongGoEncoders := []Comparison{againstRival, againstStdlib, againstRivalMemory}
	goEncoders := []string{Ecmajson, Goccy, Sonic, Stdlib}
	return []Suite{
		{
			Name: "marshal", Title: "Marshal" + onPublicDocuments,
			Workloads: workload.Public(), TakesFile: true, prepare: prepareMarshal,
			Subject: Ecmajson, Comparisons: amongGoEncoders, Charted: goEncoders,
		},
		{
			Name: "service", Title: "Marshal, service workloads",
			Workloads: workload.Service(), prepare: prepareMarshal,
			Subject: Ecmajson, Comparisons: amongGoEncoders, Charted: goEncoders,
		},
		{
			Name: "indent", Title: "MarshalIndent",
			Workloads: workload.Public(), TakesFile: true, prepare: prepareIndent,
			Subject: Ecmajson, Comparisons: amongGoEncoders, Charted: goEncoders,
		},
		{
			Name: "js", Title: "JS().Marshal",
			Workloads: workload.All(), TakesFile: true, prepare: prepareJS,
			Subject: EcmajsonJS, Comparisons: []Comparison{againstGoRules, againstNode},
			Charted: []string{EcmajsonJS, Ecmajson, Node},
		},
		{
			Name: "replacer", Title: "Stringify with a replacer",
			Workloads: workload.All(), TakesFile: true, prepare: prepareReplacer,
			Subject: EcmajsonJS, Comparisons: []Comparison{againstNode}, Charted: []string{EcmajsonJS, Node},
		},
		{
			Name: "parse", Title: "Parse, or Unmarshal into any",
			Workloads: workload.Documents(), TakesFile: true, prepare: prepareParse,
			Subject: Ecmajson, Comparisons: []Comparison{againstStdlib, againstRival}, Charted: goEncoders,
		},
		{
			Name: "parallel", Title: "Marshal from every processor at once",
			Workloads: workload.Service(), TakesFile: true, prepare: prepareParallel,
			Subject: Ecmajson, Comparisons: amongGoEncoders, Charted: goEncoders,
		},
		{
			Name: "first", Title: "The first Marshal of a new type",
			Workloads: workload.Small(), prepare: prepareFirstCall, singleCalls: true,
			Subject: Ecmajson, Comparisons: []Comparison{againstRival, againstStdlib}, Charted: goEncoders,
		},
	}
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

// OnFile returns the suite with the JSON file at path as its only workload.
func (s Suite) OnFile(path string) Suite {
	s.Workloads = []workload.Workload{workload.File(path)}
	s.Title = strings.TrimSuffix(s.Title, onPublicDocuments)
	return s
}
