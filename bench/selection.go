package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A selection says which jobs to do on which workloads.
type selection struct {
	groupsByJob map[string][]workload.Group
	names       *regexp.Regexp
	// otherJobs has the groups for jobs that are only in another build's saved results.
	otherJobs []workload.Group
	// values and places are the chosen rows and columns of the matrix.
	values []string
	places []workload.Place
}

// newSelection reads the flags of the same names. At most one of jobs and
// suites may be given.
func newSelection(jobs, suites, groups, workloads string) (selection, error) {
	names, err := regexp.Compile(workloads)
	if err != nil {
		return selection{}, fmt.Errorf("-workloads: %w", err)
	}
	chosenGroups, err := chooseNames("group", groups, workload.Groups())
	if err != nil {
		return selection{}, err
	}
	var chosen []string
	switch {
	case jobs != "" && suites != "":
		err = errors.New("give -jobs or -suites, not both")
	case suites != "":
		chosen, err = chooseNames("suite", suites, append(jobNames(), "service"))
	default:
		chosen, err = chooseNames("job", jobs, jobNames())
	}
	s := selection{groupsByJob: make(map[string][]workload.Group), names: names}
	if jobs == "all" || suites == "all" {
		s.otherJobs = chosenGroups
	}
	for _, job := range chosen {
		groups := chosenGroups
		if only, ok := marshalSuites[job]; ok && suites != "" && suites != "all" {
			job, groups = "marshal", slices.DeleteFunc(slices.Clone(groups), func(g workload.Group) bool { return g != only })
		}
		s.groupsByJob[job] = append(s.groupsByJob[job], groups...)
	}
	return s, err
}

// chooseCells reads the flags -values and -places.
func (s *selection) chooseCells(values, places string) error {
	var valuesErr, placesErr error
	s.values, valuesErr = chooseNames("value", values, workload.MatrixValues())
	s.places, placesErr = chooseNames("place", places, workload.Places())
	return errors.Join(valuesErr, placesErr)
}

// marshalSuites are the names by which -suites asks for Marshal on one group.
var marshalSuites = map[string]workload.Group{"marshal": workload.GroupPublic, "service": workload.GroupService}

func (s selection) includes(job string, group workload.Group, name string, cell workload.Cell) bool {
	if group == workload.GroupMatrix && (!slices.Contains(s.values, cell.Value) || !slices.Contains(s.places, cell.Place)) {
		return false
	}
	groups, ok := s.groupsByJob[job]
	if !ok {
		groups, ok = s.otherJobs, s.otherJobs != nil
	}
	return ok && (group == workload.GroupFile || slices.Contains(groups, group)) && s.names.MatchString(name)
}

// suites returns what to measure. If file is not empty, it is the only workload.
func (s selection) suites(file string) []suite.Suite {
	var chosen []suite.Suite
	for _, candidate := range suite.All() {
		if file != "" {
			if !candidate.TakesFile {
				continue
			}
			candidate.Workloads = []workload.Workload{workload.File(file)}
		}
		candidate.Workloads = slices.DeleteFunc(candidate.Workloads, func(w workload.Workload) bool {
			return !s.includes(candidate.Name, w.Group, w.Name, w.Cell)
		})
		if len(candidate.Workloads) > 0 {
			chosen = append(chosen, candidate)
		}
	}
	return chosen
}

// filter returns the selected part of saved results.
func (s selection) filter(results []suite.Result) []suite.Result {
	var kept []suite.Result
	for _, result := range results {
		result.Rows = slices.DeleteFunc(slices.Clone(result.Rows), func(row suite.Row) bool {
			return !s.includes(result.Suite.Name, row.Group, row.Workload, row.Cell)
		})
		if len(result.Rows) > 0 {
			kept = append(kept, result)
		}
	}
	return kept
}

func jobNames() []string {
	var names []string
	for _, s := range suite.All() {
		names = append(names, s.Name)
	}
	return names
}

// chooseNames splits a list at its commas and checks that each name is known.
func chooseNames[Name ~string](kind, list string, known []Name) ([]Name, error) {
	if list == "all" {
		return known, nil
	}
	var names []Name
	for name := range strings.SplitSeq(list, ",") {
		if !slices.Contains(known, Name(name)) {
			return nil, fmt.Errorf("no %s %q in this build; there are %v", kind, name, known)
		}
		names = append(names, Name(name))
	}
	return names, nil
}
