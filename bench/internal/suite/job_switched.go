package suite

import (
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/switched"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

const (
	ownImport  = "ecmajson-own" // only the program's own import is switched
	allImports = "ecmajson-all" // its dependencies are switched too

	// profilesVariable names a folder for a CPU profile of the fully switched program on
	// each workload. The flag -cpuprofile cannot serve, as that program is another process.
	profilesVariable = "ECMAJSON_SWITCHED_PROFILES"
	profileTime      = 3 * time.Second
)

var switchedPrograms = sync.OnceValues(switched.Start)

func switchedSuite() Suite {
	return Suite{
		Name: "switched", Title: "Marshal in a program, before and after ecmajson-switch",
		Workloads: workload.Switched(), prepare: prepareSwitched,
		Subject: allImports, Comparisons: []Comparison{againstStdlib, {Label: "own import only", Against: []string{ownImport}}},
	}
}

func prepareSwitched(w workload.Workload, _ *node.Process) (Trial, error) {
	programs, err := switchedPrograms()
	if err != nil {
		return Trial{}, err
	}
	_, text, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	want, err := programs.Unchanged.Load(w.Name, text)
	if err != nil {
		return Trial{}, err
	}
	contender := func(name string, program *switched.Program) Contender {
		load := func() ([]byte, error) { return program.Load(w.Name, text) }
		return Contender{Name: name, Run: program.Time, output: load, want: want}
	}
	trial := Trial{Size: len(want), Contenders: []Contender{
		contender(allImports, programs.AllImports), contender(ownImport, programs.OwnImport), contender(Stdlib, programs.Unchanged),
	}}
	return trial, profileIfAsked(programs.AllImports, w.Name, text)
}

func profileIfAsked(program *switched.Program, name string, text []byte) error {
	folder := os.Getenv(profilesVariable)
	if folder == "" {
		return nil
	}
	_, err := program.Load(name, text)
	if err != nil {
		return err
	}
	const trialCalls = 100
	batch, err := program.Time(trialCalls)
	if err != nil {
		return err
	}
	return program.Profile(int(trialCalls*profileTime/max(batch.Elapsed, 1)), filepath.Join(folder, name+".pprof"))
}
