package report

import (
	"fmt"
	"html"
	"strings"
)

// chartStyle paints its own background, because an image follows the reader's
// system theme, which need not be that of the page around it. The bars' colours
// differ in lightness or along blue and orange, for colour-blind readers.
const chartStyle = `<style>
text{font-family:system-ui,"Segoe UI",Helvetica,Arial,sans-serif;font-size:12px;fill:#1f2328}
.card{fill:#fff;stroke:#d1d9e0}.unit{stroke:#59636e;stroke-dasharray:3 3}
.title{font-size:15px;font-weight:600}.strong{font-weight:600}.note{font-size:11px;fill:#59636e}.figure{font-size:10px}
.series0{fill:#0969da}.series1{fill:#eaa23a}.series2{fill:#a3adb8}
@media (prefers-color-scheme:dark){
text{fill:#e6edf3}.note{fill:#9aa4af}.card{fill:#0d1117;stroke:#3d444d}.unit{stroke:#9aa4af}
.series0{fill:#4c9aff}.series1{fill:#d1922f}.series2{fill:#687380}
}
</style>`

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

// document returns a whole SVG file, with what was drawn on a card of this size.
func (c *canvas) document(title string, width, height int) string {
	var svg canvas
	svg.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img">`, width, height)
	svg.add("<title>%s</title>\n%s", title, chartStyle)
	svg.add(`<rect class="card" x="0.5" y="0.5" width="%d" height="%d" rx="8"/>`, width-1, height-1)
	svg.add("%s</svg>", c.String())
	return svg.String()
}
