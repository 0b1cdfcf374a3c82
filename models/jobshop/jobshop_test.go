package jobshop_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/models/jobshop"
	"github.com/cpsolve/cpsolve/search"
)

func twoJobs() *jobshop.Instance {
	return &jobshop.Instance{Jobs: []jobshop.Job{
		{Name: "axle", Machines: []int{1, 2, 1}, Durations: []int{3, 2, 1}, MaxLags: []*int{new(1), nil}},
		{Name: "gear", Machines: []int{2, 1}, Durations: []int{4, 2}, MinLags: []int{1}},
	}}
}

// The gear is promised for time 7, and the axle should then leave as soon as it can.
func ExampleNewModel() {
	m, err := jobshop.NewModel(twoJobs())
	if err != nil {
		log.Fatal(err)
	}
	axle, gear := m.Operations[0], m.Operations[1]
	m.Add(gear[1].End.AtMost(7))
	m.Minimize(axle[2].End)

	result, err := search.Solve(context.Background(), m.Model, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	// Output: optimal 8
}

func tinyInstance(r *rand.Rand) *jobshop.Instance {
	in := &jobshop.Instance{Jobs: make([]jobshop.Job, 1+r.IntN(4))}
	limited := r.IntN(2) == 0
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for k := range 1 + r.IntN(3) {
			job.Machines, job.Durations = append(job.Machines, 1+r.IntN(3)), append(job.Durations, r.IntN(7))
			if k > 0 {
				job.MinLags, job.MaxLags = append(job.MinLags, r.IntN(4)/2), append(job.MaxLags, nil)
				if limited {
					job.MaxLags[k-1] = new(job.MinLags[k-1] + r.IntN(3))
				}
			}
		}
	}
	return in
}

// optimumByEnumeration tries both orders of every two operations on a machine.
func optimumByEnumeration(in *jobshop.Instance) int {
	type arc struct{ from, lag, to int }
	var arcs []arc
	var machines, lengths []int
	for _, job := range in.Jobs {
		for k, length := range job.Durations {
			if i := len(lengths); k > 0 {
				arcs = append(arcs, arc{i - 1, lengths[i-1] + job.MinLags[k-1], i})
				if most := job.MaxLags[k-1]; most != nil {
					arcs = append(arcs, arc{i, -lengths[i-1] - *most, i - 1})
				}
			}
			machines, lengths = append(machines, job.Machines[k]), append(lengths, length)
		}
	}
	best := 100
	var order func(a, b int, arcs []arc, starts []int)
	order = func(a, b int, arcs []arc, starts []int) {
		makespan := 0
		for moved := true; moved && makespan < best; {
			moved = false
			for _, e := range arcs {
				if starts[e.to] < starts[e.from]+e.lag {
					starts[e.to], moved = starts[e.from]+e.lag, true
				}
			}
			for i, start := range starts {
				makespan = max(makespan, start+lengths[i])
			}
		}
		switch {
		case makespan >= best:
		case a == len(starts):
			best = makespan
		case b == a:
			order(a+1, 0, arcs, starts)
		case machines[a] != machines[b] || lengths[a]*lengths[b] == 0:
			order(a, b+1, arcs, starts)
		default:
			order(a, b+1, append(arcs, arc{a, lengths[a], b}), slices.Clone(starts))
			order(a, b+1, append(arcs, arc{b, lengths[b], a}), slices.Clone(starts))
		}
	}
	order(0, 0, arcs, make([]int, len(lengths)))
	return best
}

func TestConcurrentSolveAgreesWithEnumeration(t *testing.T) {
	for seed := range 300 {
		in := tinyInstance(rand.New(rand.NewPCG(1, uint64(seed))))
		want := optimumByEnumeration(in)
		problemtest.Proves(t, want, in, models.Options{Workers: 1 + seed%3})
		require.LessOrEqual(t, problemtest.Bound(t, in, "auto"), want)
	}
}

func TestConcurrentWorkersAgree(t *testing.T) {
	flow := &jobshop.Instance{}
	for _, durations := range [][]int{{1, 4}, {2, 2}, {3, 2}} {
		flow.Jobs = append(flow.Jobs, jobshop.Job{Machines: []int{1, 2}, Durations: durations})
	}
	larger, err := jobshop.Generate(jobshop.GenerateOptions{Jobs: 8, Machines: 7, Seed: 2})
	require.NoError(t, err)
	optimum := *problemtest.Solve(t, larger, models.Options{Workers: 1}).Objective
	for _, workers := range []int{1, 2, 8, 64} {
		require.Equal(t, 9, *problemtest.Solve(t, flow, models.Options{Workers: workers}).Bound)
		require.Equal(t, optimum, *problemtest.Solve(t, larger, models.Options{Workers: workers}).Bound)
	}
}

func TestNoJobs(t *testing.T) {
	problemtest.Proves(t, 0, &jobshop.Instance{}, models.Options{})
}

func TestStartIsKeptAndImproved(t *testing.T) {
	in, err := jobshop.Generate(jobshop.GenerateOptions{Jobs: 15, MaxLag: new(20)})
	require.NoError(t, err)
	first := problemtest.Solve(t, in, models.Options{Workers: 1, NodeLimit: 500})
	for i := range first.Schedule { // far beyond the model's horizon
		first.Schedule[i].Start += 1_000_000
		first.Schedule[i].End += 1_000_000
	}
	late := problemtest.Solve(t, in, models.Options{Workers: 1, NodeLimit: 500, Start: first.Schedule})
	require.Less(t, *late.Objective, 1_000_000)
	again := problemtest.Solve(t, in, models.Options{Workers: 1, NodeLimit: 1, Start: late.Schedule})
	require.LessOrEqual(t, *again.Objective, *late.Objective)
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	valid := models.Schedule{
		{Job: "axle", Machine: 1, Start: 7, End: 8}, {Job: "axle", Machine: 1, Start: 0, End: 3}, {Job: "axle", Machine: 2, Start: 4, End: 6},
		{Job: "gear", Machine: 2, Start: 0, End: 4}, {Job: "gear", Machine: 1, Start: 5, End: 7},
	}
	makespan, err := twoJobs().Check(valid)
	require.NoError(t, err)
	require.Equal(t, 8, makespan)
	for want, c := range map[string]struct{ row, machine, start, end int }{
		"needs one row for each machine":   {0, 2, 7, 8},
		"lasts 2 on machine 1":             {0, 1, 7, 9},
		"overlap on machine 1":             {0, 1, 6, 7},
		"above its maximal lag 1":          {2, 2, 5, 7},
		"below its minimal lag 1":          {4, 1, 4, 6},
		"starts on machine 1 before it en": {4, 1, 3, 5},
	} {
		broken := slices.Clone(valid)
		broken[c.row] = models.Row{Job: valid[c.row].Job, Machine: c.machine, Start: c.start, End: c.end}
		_, err := twoJobs().Check(broken)
		require.ErrorContains(t, err, want)
	}
}

func TestValidate(t *testing.T) {
	for want, job := range map[string]jobshop.Job{
		"no machines":                 {},
		"1 durations for 2 machines":  {Machines: []int{1, 2}, Durations: []int{1}},
		"there is no machine 0":       {Machines: []int{0}, Durations: []int{1}},
		"is negative":                 {Machines: []int{1}, Durations: []int{-1}},
		"1 maximal lags, but 1":       {Machines: []int{1}, Durations: []int{1}, MaxLags: []*int{nil}},
		"exceeds the maximal lag 1":   {Machines: []int{1, 1}, Durations: []int{1, 1}, MinLags: []int{2}, MaxLags: []*int{new(1)}},
		"2 minimal lags, but 2 opera": {Machines: []int{1, 1}, Durations: []int{1, 1}, MinLags: []int{2, 2}},
	} {
		require.ErrorContains(t, (&jobshop.Instance{Jobs: []jobshop.Job{job}}).Validate(), want)
	}
}

func TestPublishedOptima(t *testing.T) {
	for _, c := range []struct {
		name, maxLag string
		optimum      int
	}{{"ft06", "", 55}, {"ft06", "0", 73}, {"la01", "", 666}, {"la01", "0", 971}, {"la19", "", 842}} {
		file, err := os.Open("../../../shared/data/jobshop/" + c.name + ".txt")
		if err != nil {
			t.Skip("no benchmark files")
		}
		in, _, err := jobshop.Read(file, models.ReadOptions{MaxLag: c.maxLag})
		file.Close()
		require.NoError(t, err)
		problemtest.Proves(t, c.optimum, in, models.Options{Workers: 1})
	}
}

// BenchmarkFirstSchedule times the first schedule of 20,000 operations.
func BenchmarkFirstSchedule(b *testing.B) {
	for name, options := range map[string]jobshop.GenerateOptions{
		"1000x20": {Jobs: 1000, Machines: 20}, "200x100": {Jobs: 200, Machines: 100}, "1000x20-no-wait": {Jobs: 1000, Machines: 20, MaxLag: new(0)},
	} {
		b.Run(name, func(b *testing.B) {
			in, err := jobshop.Generate(options)
			require.NoError(b, err)
			for b.Loop() {
				m, err := jobshop.NewModel(in)
				require.NoError(b, err)
				result, err := search.Solve(b.Context(), m.Model, search.Options{SolutionLimit: 1})
				require.NoError(b, err)
				b.ReportMetric(float64(result.Objective), "makespan")
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "MB")
		})
	}
}
