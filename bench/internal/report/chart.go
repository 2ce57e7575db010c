package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// The chart's measures, in pixels.
const (
	chartWidth   = 760
	margin       = 22
	chartTop     = 14
	headerHeight = 42  // a job's title, below the chart's own line and its legend
	labelWidth   = 122 // the groups' names
	figureWidth  = 48  // the room after the longest bar
	barPitch     = 14
	barHeight    = 11
	groupGap     = 10
	legendPitch  = 86
	captionPitch = 16
)

// Chart draws, as SVG, the geometric means of Marshal and Encode on each group
// of workloads, above some lines of caption. All bars have the same scale.
func Chart(results []suite.Result, caption []string) (string, error) {
	panels, err := newPanels(results)
	if err != nil {
		return "", err
	}
	topSpeed := 1.0 // keeps the dashed line within the panel
	var notes []string
	for _, b := range allBars(panels) {
		topSpeed = max(topSpeed, b.speed)
		if b.grade != check.Exact {
			notes = append(notes, marks[b.grade]+" "+b.grade.String())
		}
	}
	slices.Sort(notes)
	notes = append(slices.Compact(notes), footer(caption)...)
	width := (chartWidth - margin) / len(panels)
	scale := float64(width-labelWidth-figureWidth) / topSpeed

	var body canvas
	body.text("legend", margin, chartTop+12, "Speed as a multiple of encoding/json (dashed). Longer is faster.")
	body.legend(panels[0].encoders)
	bottom := 0
	for i, p := range panels {
		bottom = max(bottom, body.panel(p, margin+i*width, scale))
	}
	y := bottom + captionPitch
	for _, line := range notes {
		body.text("note", margin, y, line)
		y += captionPitch
	}
	return body.document("Mean speed of JSON encoders", chartWidth, y-4), nil
}

func (c *canvas) legend(encoders []string) {
	x, y := chartWidth-margin-len(encoders)*legendPitch+36, chartTop+3
	for i, encoder := range encoders {
		c.add(`<rect class="series%d" x="%d" y="%d" width="10" height="10" rx="2"/>`, i, x+i*legendPitch, y)
		c.text("legend", x+i*legendPitch+15, y+9, encoder)
	}
}

// panel draws p with scale pixels for the speed of encoding/json, and returns where it ends.
func (c *canvas) panel(p panel, x int, scale float64) (bottom int) {
	c.text("title", x, chartTop+headerHeight-4, p.title)
	top, left := chartTop+headerHeight+6, x+labelWidth
	y := top
	for _, group := range p.groups {
		c.text("label", x, y+len(group.bars)*barPitch/2+3, group.label)
		for i, b := range group.bars {
			c.bar(b, i, left, y, scale)
			y += barPitch
		}
		y += groupGap
	}
	c.add(`<path class="unit" d="M%.1f %dV%d"/>`, float64(left)+scale, top-3, y-groupGap)
	return y - groupGap
}

// bar draws b and its figure, in the colour of the given series.
func (c *canvas) bar(b bar, series, x, y int, scale float64) {
	length, figure := b.speed*scale, marks[b.grade]
	if b.speed > 0 {
		c.add(`<rect class="series%d" x="%d" y="%d" width="%.1f" height="%d" rx="1.5"/>`, series, x, y, length, barHeight)
		figure = strings.TrimSpace(fmt.Sprintf("%.1f× %s", b.speed, figure))
	}
	figureClass := "note figure"
	if series == 0 {
		figureClass = "strong figure"
	}
	// The figure of a short bar goes after the dashed line, not across it.
	c.text(figureClass, x+int(max(length, scale))+5, y+barHeight/2+4, figure)
}

// footer joins the caption's lines into as few as fit.
func footer(caption []string) []string {
	const charactersInLine = 125
	lines := []string{"Geometric means"}
	for _, part := range caption {
		last := &lines[len(lines)-1]
		if len(*last)+len(part) < charactersInLine {
			*last += " · " + part
		} else {
			lines = append(lines, part)
		}
	}
	return lines
}
