package report

import (
	"encoding/xml"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// madeUpResult has a wrong answer, a failure, and a name that needs escaping.
func madeUpResult(t *testing.T) suite.Result {
	t.Helper()
	entry := func(encoder string, nanoseconds float64, grade check.Grade) suite.Entry {
		cost := measure.Cost{Nanoseconds: nanoseconds, Allocs: 1, Bytes: 64, HasMemory: true}
		return suite.Entry{Encoder: encoder, Costs: []measure.Cost{cost}, Verdict: check.Verdict{Grade: grade, Detail: "evidence"}}
	}
	s, ok := suite.Named("marshal")
	require.True(t, ok)
	return suite.Result{Suite: s, Rows: []suite.Row{
		{Workload: "plain", Group: workload.GroupReal, Size: 40, Entries: []suite.Entry{
			entry(suite.Ecmajson, 100, check.Exact), entry(suite.Stdlib, 800, check.Exact), entry(suite.Goccy, 200, check.Wrong),
		}},
		{Workload: "<a|b>", Group: workload.GroupReal, Size: 2500, Entries: []suite.Entry{
			entry(suite.Ecmajson, 1000, check.Exact), entry(suite.Stdlib, 2000, check.Exact),
			{Encoder: suite.Goccy, Costs: make([]measure.Cost, 1), Verdict: check.Verdict{Grade: check.Failed}},
		}},
	}}
}

func TestMarkdownTable(t *testing.T) {
	text := Suite(madeUpResult(t), Markdown, false)
	assert.Contains(t, text, `
| time per call  |    JSON | ecmajson |  stdlib |        goccy | vs rival | vs stdlib |
|:--|--:|--:|--:|--:|--:|--:|
| plain          |    40 B |   100 ns |  800 ns | WRONG 200 ns |    2.00× |     8.00× |
| <a\|b>         | 2.50 kB |  1.00 µs | 2.00 µs |       FAILED |        - |     2.00× |
| geometric mean |         |          |         |              |    2.00× |     4.00× |
| worst          |         |          |         |              |    2.00× |     2.00× |
`)
	assert.Contains(t, text, "64 B (1)")
	assert.Contains(t, text, "- WRONG goccy: a wrong answer on plain.\n  On plain: `evidence`\n")
}

func TestSummaryNamesTheWorstWorkload(t *testing.T) {
	assert.Regexp(t, `marshal, real: speed vs stdlib +2 +4\.00× +2\.00× +<a\|b>\n`, Summary([]suite.Result{madeUpResult(t)}, Plain))
}

// resultOfTimes has one workload, with each encoder's time in each process.
func resultOfTimes(t *testing.T, job string, times map[string][]float64) suite.Result {
	t.Helper()
	s, ok := suite.Named(job)
	require.True(t, ok)
	row := suite.Row{Workload: "only", Group: workload.GroupReal, Size: 40}
	for _, encoder := range slices.Sorted(maps.Keys(times)) {
		entry := suite.Entry{Encoder: encoder}
		for _, nanoseconds := range times[encoder] {
			entry.Costs = append(entry.Costs, measure.Cost{Nanoseconds: nanoseconds})
		}
		row.Entries = append(row.Entries, entry)
	}
	return suite.Result{Suite: s, Rows: []suite.Row{row}}
}

func TestTimeOutsideMethodsIsShownBesideTheRivals(t *testing.T) {
	times := map[string][]float64{suite.Ecmajson: {100}, suite.Goccy: {300}, suite.Sonic: {140}, suite.Methods: {80}}
	text := Suite(resultOfTimes(t, "methods", times), Plain, false)
	assert.Regexp(t, `only .* 1\.40× +0\.80× +3\.00×\n`, text)
	assert.Regexp(t, `time outside methods +ecmajson +goccy or sonic\nonly +20\.0 ns +60\.0 ns\n`, text)
}

func TestWaitsShowTheLongestOfAllProcesses(t *testing.T) {
	text := Suite(resultOfTimes(t, "pauses", map[string][]float64{suite.Ecmajson: {2e3, 9e6, 1e3}}), Plain, false)
	assert.Regexp(t, `longest wait .*\nonly +40 B +2\.00 µs \(1\.00 µs–9\.00 ms\)\n`, text)
	assert.NotContains(t, text, "allocations")
}

func TestMatrixIsAGridWithItsWorstCells(t *testing.T) {
	s, ok := suite.Named("matrix")
	require.True(t, ok)
	result := suite.Result{Suite: s}
	add := func(value string, place workload.Place, callsMethod bool, rivalTime float64) {
		result.Rows = append(result.Rows, suite.Row{
			Workload: value + "/" + string(place), Group: workload.GroupMatrix,
			Cell: workload.Cell{Value: value, Place: place, Count: 10, CallsMethod: callsMethod},
			Entries: []suite.Entry{
				{Encoder: suite.Ecmajson, Costs: []measure.Cost{{Nanoseconds: 100}}},
				{Encoder: suite.Sonic, Costs: []measure.Cost{{Nanoseconds: rivalTime}}},
			},
		})
	}
	add("cjk", "slice", false, 800)
	add("cjk", "root", false, 200)
	add("net.IP", "slice", true, 50)
	text := Suite(result, Plain, true)
	assert.Contains(t, text, `
vs rival  slice  root  mean
cjk        8.00  2.00  4.00
net.IP *   0.50     -  0.50
mean       2.00  2.00  2.00
`)
	assert.Regexp(t, `no method +vs rival\ncjk/root +2\.00×\ncjk/slice +8\.00×\n\n`, text)
	assert.Regexp(t, `a method +vs rival\nnet.IP/slice +0\.50×\n\n`, text)
	assert.Regexp(t, `sonic, ns per value .*\ncjk +80\.0 +20\.0 `, text)
	assert.NotContains(t, Suite(result, Plain, false), "ns per value")

	result.Rows[1].Entries = result.Rows[1].Entries[:1]
	assert.Regexp(t, `sonic, ns per value .*\ncjk +80\.0 +- `, Suite(result, Plain, true), "an encoder may skip a cell")
}

func TestUnitsKeepThreeDigits(t *testing.T) {
	for nanoseconds, want := range map[float64]string{
		9.994: "9.99 ns", 9.996: "10.0 ns", 999.4: "999 ns", 999.6: "1.00 µs", 12_340_000: "12.3 ms", 5e12: "5000 s",
	} {
		assert.Equal(t, want, formatTime(nanoseconds))
	}
	assert.Equal(t, "0 B", formatBytes(0))
	assert.Equal(t, "1.94 MB", formatBytes(1_940_472))
}

func TestChartDrawsMeansToScaleAndFlagsBadAnswers(t *testing.T) {
	result := madeUpResult(t)
	result.Rows[0].Entries[2].Costs[0].Nanoseconds = 400
	svg, err := Chart([]suite.Result{result}, []string{"R&D machine"})
	require.NoError(t, err)
	var drawing struct {
		Width float64 `xml:"width,attr"`
		Rects []struct {
			Class  string  `xml:"class,attr"`
			X      float64 `xml:"x,attr"`
			Width  float64 `xml:"width,attr"`
			Height float64 `xml:"height,attr"`
		} `xml:"rect"`
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(svg), &drawing))

	lengths := map[string]float64{}
	for _, rect := range drawing.Rects {
		assert.LessOrEqual(t, rect.X+rect.Width, drawing.Width)
		if rect.Height == barHeight {
			lengths[rect.Class] = rect.Width
		}
	}
	assert.InDelta(t, 2, lengths["series0"]/lengths["series1"], 0.01)
	assert.Subset(t, drawing.Texts, []string{"real types", "4.0×", "2.0× FAILED", "FAILED no answer", "Geometric means · R&D machine"})
	assert.NotContains(t, svg, suite.Sonic)
}

func TestChartNeedsTwoEncoders(t *testing.T) {
	result := madeUpResult(t)
	result.Rows = []suite.Row{{Group: workload.GroupReal, Entries: result.Rows[0].Entries[:1]}}
	_, err := Chart([]suite.Result{result}, nil)
	assert.ErrorContains(t, err, "nothing to chart")
}
