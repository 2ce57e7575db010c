package report

import (
	"errors"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// What the chart shows, of that which was measured.
var (
	chartedJobs     = []string{"marshal", "encode"}
	chartedEncoders = []string{suite.Ecmajson, suite.Goccy, suite.Sonic}
)

// A panel is what the chart shows of one job.
type panel struct {
	title    string
	encoders []string
	groups   []barGroup
}

// A barGroup stands for one group of workloads.
type barGroup struct {
	label string
	bars  []bar // one for each of the panel's encoders
}

type bar struct {
	speed float64 // the mean, as a multiple of encoding/json's; zero if there is no measurement
	grade check.Grade
}

func newPanels(results []suite.Result) ([]panel, error) {
	var panels []panel
	for _, result := range results {
		encoders := slices.DeleteFunc(slices.Clone(chartedEncoders), func(name string) bool { return columnOf(result, name) < 0 })
		if !slices.Contains(chartedJobs, result.Suite.Name) || len(encoders) == 0 || columnOf(result, suite.Stdlib) < 0 {
			continue
		}
		if len(panels) > 0 && !slices.Equal(encoders, panels[0].encoders) {
			return nil, errors.New("the chart needs the same encoders in both jobs")
		}
		p := panel{title: result.Suite.Title, encoders: encoders}
		for _, part := range result.ByGroup() {
			group := barGroup{label: part.Rows[0].Group.Title()}
			for _, encoder := range encoders {
				group.bars = append(group.bars, meanBar(part, encoder))
			}
			p.groups = append(p.groups, group)
		}
		panels = append(panels, p)
	}
	if len(panels) == 0 {
		return nil, errors.New("nothing to chart: it takes the job marshal or encode, with stdlib and one of ecmajson, goccy and sonic")
	}
	return panels, nil
}

// meanBar marks a mean that rests on a wrong or missing answer.
func meanBar(result suite.Result, encoder string) bar {
	summary, _ := result.Summarize(suite.Comparison{Against: []string{suite.Stdlib}}, encoder)
	mean := bar{speed: summary.Mean.Median}
	for _, row := range result.Rows {
		grade := row.Entries[columnOf(result, encoder)].Verdict.Grade
		if grade >= check.Wrong {
			mean.grade = max(mean.grade, grade)
		}
	}
	return mean
}

// columnOf returns the position of an encoder's entry in each row, or -1.
func columnOf(result suite.Result, encoder string) int {
	return slices.IndexFunc(result.Rows[0].Entries, func(e suite.Entry) bool { return e.Encoder == encoder })
}

func allBars(panels []panel) []bar {
	var bars []bar
	for _, p := range panels {
		for _, group := range p.groups {
			bars = append(bars, group.bars...)
		}
	}
	return bars
}
