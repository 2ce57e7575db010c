package report

import (
	"errors"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// The compact chart's measures, in pixels.
const (
	compactWidth      = 760
	compactTop        = 14
	compactHeader     = 42  // a job's title, below the chart's own line and its legend
	compactLabelWidth = 122 // the groups' names
	compactFigures    = 48  // the room after the longest bar
	compactBarPitch   = 14
	compactBarHeight  = 11
	compactLegend     = 86
)

// compactJobs are the suites that the compact chart shows, side by side.
var compactJobs = []string{"marshal", "encode"}

// CompactChart draws, as SVG, only the geometric means of Marshal and Encode on
// each group of workloads. All bars have the same scale.
func CompactChart(results []suite.Result, caption []string) (string, error) {
	panels, err := meanPanels(results)
	if err != nil {
		return "", err
	}
	var topSpeed float64
	for _, p := range panels {
		topSpeed = max(topSpeed, p.topSpeed())
	}
	width := (compactWidth - margin) / len(panels)
	scale := float64(width-compactLabelWidth-compactFigures) / topSpeed

	var body canvas
	body.text("legend", margin, compactTop+12, "Speed as a multiple of "+fullName(panels[0].unit)+" (dashed). Longer is faster.")
	body.legend(panels[0].encoders, compactWidth-margin-len(panels[0].encoders)*compactLegend+36, compactTop+3, compactLegend)
	bottom := 0
	for i, p := range panels {
		bottom = max(bottom, body.meanPanel(p, margin+i*width, scale))
	}
	y := bottom + captionPitch
	for _, line := range append(markLegend(panels), compactFooter(caption)...) {
		body.text("note", margin, y, line)
		y += captionPitch
	}
	return body.document("Mean speed of JSON encoders", compactWidth, y-4), nil
}

// meanPanels returns a panel for each job, with the bars of each group's mean.
func meanPanels(results []suite.Result) ([]panel, error) {
	var panels []panel
	for _, result := range results {
		if !slices.Contains(compactJobs, result.Suite.Name) {
			continue
		}
		means := panel{title: result.Suite.Title}
		for _, part := range result.ByGroup() {
			if full, ok := newPanel(part); ok {
				means.unit, means.encoders = full.unit, full.encoders
				means.groups = append(means.groups, meanOf(full, part.Rows[0].Group.Title()))
			}
		}
		if means.groups == nil {
			continue
		}
		if len(panels) > 0 && (means.unit != panels[0].unit || !slices.Equal(means.encoders, panels[0].encoders)) {
			return nil, errors.New("the compact chart needs the same encoders in both jobs")
		}
		panels = append(panels, means)
	}
	if len(panels) == 0 {
		return nil, errors.New("nothing to chart: it takes the job marshal or encode, with two of ecmajson, goccy, sonic and stdlib")
	}
	return panels, nil
}

// meanOf returns the bars of a panel's mean. One that rests on a wrong or
// missing answer is marked, as the workloads' own bars are not there to show it.
func meanOf(p panel, label string) barGroup {
	mean := barGroup{label: label, bars: slices.Clone(p.groups[0].bars)}
	for _, group := range p.groups[1:] {
		for i, b := range group.bars {
			if b.grade >= check.Wrong {
				mean.bars[i].grade = max(mean.bars[i].grade, b.grade)
			}
		}
	}
	return mean
}

// meanPanel draws p at scale pixels per unit, and returns where it ends.
func (c *canvas) meanPanel(p panel, x int, scale float64) (bottom int) {
	c.text("title", x, compactTop+compactHeader-4, p.title)
	top, left := compactTop+compactHeader+6, x+compactLabelWidth
	y := top
	for _, group := range p.groups {
		c.text("label", x, y+len(group.bars)*compactBarPitch/2+3, group.label)
		for i, b := range group.bars {
			c.bar(b, i, left, y, compactBarHeight, scale)
			y += compactBarPitch
		}
		y += groupGap
	}
	c.add(`<path class="unit" d="M%.1f %dV%d"/>`, float64(left)+scale, top-3, y-groupGap)
	return y - groupGap
}

// compactFooter joins the caption's lines into as few as fit.
func compactFooter(caption []string) []string {
	const charactersInLine = 125
	lines := []string{"Geometric means"}
	for _, part := range caption {
		if last := &lines[len(lines)-1]; len(*last)+len(part) < charactersInLine {
			*last += " · " + part
		} else {
			lines = append(lines, part)
		}
	}
	return lines
}
