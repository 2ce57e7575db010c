package report

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// The chart's measures, in pixels.
const (
	margin       = 22
	panelWidth   = 430
	panelsAcross = 2
	panelHeader  = 72  // title, subtitle and legend
	labelWidth   = 122 // workload names
	plotWidth    = 240 // the longest bar; its figure goes after it
	barPitch     = 11
	barHeight    = 9
	groupGap     = 10
	legendPitch  = 96
	captionPitch = 16
)

// chartStyle paints its own background, because an image follows the reader's
// system theme, which need not be that of the page around it. The bars' colours
// differ in lightness or along blue and orange, for colour-blind readers.
const chartStyle = `<style>
text{font-family:system-ui,"Segoe UI",Helvetica,Arial,sans-serif;font-size:12px;fill:#1f2328}
.card{fill:#fff;stroke:#d1d9e0}.band{fill:#f0f3f6}.unit{stroke:#59636e;stroke-dasharray:3 3}
.title{font-size:15px;font-weight:600}.strong{font-weight:600}.note{font-size:11px;fill:#59636e}.figure{font-size:10px}
.series0{fill:#0969da}.series1{fill:#eaa23a}.series2{fill:#a3adb8}
@media (prefers-color-scheme:dark){
text{fill:#e6edf3}.note{fill:#9aa4af}.card{fill:#0d1117;stroke:#3d444d}.band{fill:#1a212b}.unit{stroke:#9aa4af}
.series0{fill:#4c9aff}.series1{fill:#d1922f}.series2{fill:#687380}
}
</style>`

// Chart draws the results as SVG, a panel of bars for each suite and group,
// above some lines of caption.
func Chart(results []suite.Result, caption []string) (string, error) {
	var panels []panel
	for _, result := range results {
		for _, part := range result.ByGroup() {
			if p, ok := newPanel(part); ok {
				panels = append(panels, p)
			}
		}
	}
	if len(panels) == 0 {
		return "", errors.New("nothing to chart: it takes two of ecmajson, goccy, sonic and stdlib, or ecmajson and node under JavaScript's rules")
	}

	var body canvas
	y := margin
	for across := range slices.Chunk(panels, panelsAcross) {
		tallest := 0
		for i, p := range across {
			tallest = max(tallest, body.panel(p, margin+i*panelWidth, y))
		}
		y += tallest + margin
	}
	for _, line := range append(markLegend(panels), caption...) {
		body.text("note", margin, y, line)
		y += captionPitch
	}

	return body.document("Speed of JSON encoders by workload", margin+min(len(panels), panelsAcross)*panelWidth, y), nil
}

// markLegend explains the marks that the panels use.
func markLegend(panels []panel) []string {
	var lines []string
	for _, p := range panels {
		for _, group := range p.groups {
			for _, b := range group.bars {
				if b.grade != check.Exact {
					lines = append(lines, marks[b.grade]+" "+b.grade.String())
				}
			}
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// A canvas collects SVG elements, one to a line.
type canvas struct {
	strings.Builder
}

func (c *canvas) add(format string, args ...any) {
	c.WriteString(fmt.Sprintf(format, args...) + "\n")
}

func (c *canvas) text(class string, x, y int, content string) {
	c.add(`<text class="%s" x="%d" y="%d">%s</text>`, class, x, y, html.EscapeString(content))
}

// panel draws p with its top left corner at (x, top), and returns its height.
func (c *canvas) panel(p panel, x, top int) int {
	c.text("title", x, top+12, p.title)
	c.text("note", x, top+30, "Speed as a multiple of "+fullName(p.unit)+" (dashed). Longer is faster.")
	c.legend(p.encoders, x, top+43, legendPitch)

	scale := plotWidth / p.topSpeed()
	y := top + panelHeader
	for _, group := range p.groups {
		y += c.group(group, x, y, scale) + groupGap
	}
	c.add(`<path class="unit" d="M%.1f %dV%d"/>`, float64(x+labelWidth)+scale, top+panelHeader-groupGap/2, y-groupGap/2)
	return y - top
}

// group draws one workload's bars at scale pixels per unit, and returns their height.
func (c *canvas) group(group barGroup, x, top int, scale float64) int {
	height := len(group.bars) * barPitch
	labelClass := "label"
	if group.isMean {
		labelClass = "strong"
		c.add(`<rect class="band" x="%d" y="%d" width="%d" height="%d" rx="4"/>`,
			x-6, top-groupGap/2, panelWidth-margin+12, height+groupGap-2)
	}
	c.text(labelClass, x, top+height/2+3, group.label)
	for i, b := range group.bars {
		c.bar(b, i, x+labelWidth, top+i*barPitch, barHeight, scale)
	}
	return height
}

// bar draws b and its figure, in the colour of the given series.
func (c *canvas) bar(b bar, series, x, y, height int, scale float64) {
	length, figure := b.speed*scale, marks[b.grade]
	if b.speed > 0 {
		c.add(`<rect class="series%d" x="%d" y="%d" width="%.1f" height="%d" rx="1.5"/>`, series, x, y, length, height)
		figure = strings.TrimSpace(fmt.Sprintf("%.1f× %s", b.speed, figure))
	}
	figureClass := "note figure"
	if series == 0 {
		figureClass = "strong figure"
	}
	// The figure of a short bar goes after the unit's line, not across it.
	c.text(figureClass, x+int(max(length, scale))+5, y+height/2+4, figure)
}

func (c *canvas) legend(encoders []string, x, y, pitch int) {
	for i, encoder := range encoders {
		c.add(`<rect class="series%d" x="%d" y="%d" width="10" height="10" rx="2"/>`, i, x+i*pitch, y)
		c.text("legend", x+i*pitch+15, y+9, encoder)
	}
}

// document returns a whole SVG file, with what was drawn on a card of this size.
func (c *canvas) document(title string, width, height int) string {
	var svg canvas
	svg.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img">`, width, height)
	svg.add("<title>%s</title>\n%s", title, chartStyle)
	svg.add(`<rect class="card" x="0.5" y="0.5" width="%d" height="%d" rx="8"/>`, width-1, height-1)
	svg.add("%s</svg>", c.String())
	return svg.String()
}

func fullName(encoder string) string {
	if encoder == suite.Stdlib {
		return "encoding/json"
	}
	return encoder
}
