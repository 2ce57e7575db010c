package report

import (
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// A panel is what the chart shows of one suite: speeds as multiples of the
// unit encoder's.
type panel struct {
	title    string
	unit     string
	encoders []string
	groups   []barGroup
}

type barGroup struct {
	label  string
	isMean bool
	bars   []bar // one for each of the panel's encoders
}

type bar struct {
	speed float64 // zero if there is no measurement
	grade check.Grade
}

// newPanel reports false unless two of the suite's charted encoders took part.
func newPanel(result suite.Result) (panel, bool) {
	column := func(encoder string) int {
		return slices.IndexFunc(result.Rows[0].Entries, func(e suite.Entry) bool { return e.Encoder == encoder })
	}
	present := slices.DeleteFunc(slices.Clone(result.Suite.Charted), func(name string) bool { return column(name) < 0 })
	if len(present) < 2 {
		return panel{}, false
	}
	last := len(present) - 1
	p := panel{title: result.Title(), unit: present[last], encoders: present[:last]}
	againstUnit := suite.Comparison{Against: []string{p.unit}}

	mean := barGroup{label: "geometric mean", isMean: true}
	for _, encoder := range p.encoders {
		summary, _ := result.Summarize(againstUnit, encoder)
		mean.bars = append(mean.bars, bar{speed: summary.Mean.Median})
	}
	p.groups = append(p.groups, mean)

	for _, row := range result.Rows {
		group := barGroup{label: row.Workload}
		for _, encoder := range p.encoders {
			speed, _ := againstUnit.Ratio(row, encoder)
			group.bars = append(group.bars, bar{speed.Median, row.Entries[column(encoder)].Verdict.Grade})
		}
		p.groups = append(p.groups, group)
	}
	return p, true
}

// topSpeed is at least 1, so that the unit's line is always within the panel.
func (p panel) topSpeed() float64 {
	top := 1.0
	for _, group := range p.groups {
		for _, b := range group.bars {
			top = max(top, b.speed)
		}
	}
	return top
}
