package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// progress says which workload is being measured: on one line that is rewritten
// if it writes to a terminal, and otherwise on a line for each.
type progress struct {
	out          io.Writer
	prefix       string
	isTerminal   bool
	job          string
	begun, total int
	shownWidth   int
}

func newProgress(out io.Writer, prefix string, suites []suite.Suite) *progress {
	p := &progress{out: out, prefix: prefix}
	if file, ok := out.(*os.File); ok {
		info, err := file.Stat()
		p.isTerminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	for _, s := range suites {
		p.total += len(s.Workloads)
	}
	return p
}

func (p *progress) begin(job string, w workload.Workload) {
	p.clear()
	p.begun++
	isSameJob := job == p.job
	p.job = job
	if !p.isTerminal && isSameJob && w.Group == workload.GroupMatrix {
		return // hundreds of lines would bury the report
	}
	line := fmt.Sprintf("%s[%d/%d] %s %s", p.prefix, p.begun, p.total, job, w.Name)
	if p.isTerminal {
		p.shownWidth = len(line)
	} else {
		line += "\n"
	}
	p.print(line)
}

func (p *progress) clear() {
	if p.shownWidth > 0 {
		p.print("\r" + strings.Repeat(" ", p.shownWidth) + "\r")
		p.shownWidth = 0
	}
}

// print ignores errors: a lost progress line is no reason to stop measuring.
func (p *progress) print(text string) {
	_, _ = io.WriteString(p.out, text)
}
