package batch

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

func TestPricingSchemesEndAtOneBound(t *testing.T) {
	for seed := range 200 {
		in := tinyInstance(seed)
		if seed%20 == 0 {
			in = problemtest.Must(Generate(GenerateOptions{Jobs: 18, Families: seed % 3, Seed: seed}))
		}
		want := problemtest.Bound(t, in, "colgen pricing=enum")
		for pricing := range schemesByName {
			require.Equal(t, want, problemtest.Bound(t, in, "colgen pricing="+pricing), "%s %+v", pricing, in)
		}
		require.LessOrEqual(t, problemtest.Bound(t, in, "mip-relaxation"), want, "%+v", in)
		if len(in.Jobs) < 10 {
			require.LessOrEqual(t, want, optimumByEnumeration(in, nil), "%+v", in)
		}
	}
}

// paperProgram has the columns that the paper's two models share, as printed.
type paperProgram struct {
	lp.Problem
	lateness  int
	end, due  []int
	latestDue float64
}

func (p *paperProgram) column() int { return p.AddColumn(lp.Column{Upper: math.Inf(1)}) }

func (p *paperProgram) atMost(limit float64, entries ...lp.Entry) {
	p.AddRow(lp.Row{Lower: math.Inf(-1), Upper: limit, Entries: entries})
}

func times(value, column int) lp.Entry { return lp.Entry{Index: column, Value: float64(value)} }

func newPaperProgram(in *Instance) *paperProgram {
	p := new(paperProgram)
	p.lateness = p.AddColumn(lp.Column{Cost: 1, Lower: math.Inf(-1), Upper: math.Inf(1)})
	p.end = []int{p.AddColumn(lp.Column{})}
	for q, job := range in.Jobs {
		p.latestDue = max(p.latestDue, float64(job.Due))
		p.end, p.due = append(p.end, p.column()), append(p.due, p.column())
		p.atMost(0, times(1, p.end[q+1]), times(-1, p.due[q]), times(-1, p.lateness))
	}
	return p
}

func (p *paperProgram) bound(t *testing.T, covers [][]lp.Entry, most float64) int {
	for _, entries := range covers {
		p.AddRow(lp.Row{Lower: 1, Upper: most, Entries: entries})
	}
	status, err := p.Solve(lp.Limits{})
	require.NoError(t, err)
	require.Equal(t, lp.Optimal, status)
	return int(math.Ceil(p.Objective() - 1e-3))
}

func TestRelaxationIsThePapers(t *testing.T) {
	for seed := range 20 {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 8, Seed: seed}))
		p := newPaperProgram(in)
		covers := make([][]lp.Entry, len(in.Jobs))
		for q := range in.Jobs {
			var load []lp.Entry
			for j, job := range in.Jobs {
				x := p.column()
				covers[j], load = append(covers[j], times(1, x)), append(load, times(job.Size, x))
				p.atMost(0, times(job.Duration, x), times(1, p.end[q]), times(-1, p.end[q+1]))
				p.atMost(p.latestDue, times(1, p.due[q]), times(int(p.latestDue)-job.Due, x))
			}
			p.atMost(float64(in.Capacity), load...)
		}
		require.Equal(t, p.bound(t, covers, 1), problemtest.Bound(t, in, "mip-relaxation"), "%+v", in)
	}
}

func TestMasterIsThePapers(t *testing.T) {
	for seed := range 20 {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 8, Seed: seed}))
		p := newPaperProgram(in)
		covers := make([][]lp.Entry, len(in.Jobs))
		for q := range in.Jobs {
			var once []lp.Entry
			ends := []lp.Entry{times(1, p.end[q]), times(-1, p.end[q+1])}
			dues := []lp.Entry{times(1, p.due[q])}
			for batch := uint(1); batch < 1<<len(in.Jobs); batch++ {
				length, due, fits := describeBatch(in, batch)
				if !fits {
					continue
				}
				x := p.column()
				once, ends, dues = append(once, times(1, x)), append(ends, times(length, x)), append(dues, times(int(p.latestDue)-due, x))
				for j := range in.Jobs {
					covers[j] = append(covers[j], times(int(batch>>j&1), x))
				}
			}
			p.atMost(1, once...)
			p.atMost(0, ends...)
			p.atMost(p.latestDue, dues...)
		}
		require.Equal(t, p.bound(t, covers, math.Inf(1)), problemtest.Bound(t, in, "colgen pricing=glo-n"), "%+v", in)
	}
}
