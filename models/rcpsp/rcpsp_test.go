package rcpsp_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/models/rcpsp"
	"github.com/cpsolve/cpsolve/search"
)

func shed() *rcpsp.Instance {
	return &rcpsp.Instance{Capacities: []int{3}, Jobs: []rcpsp.Job{
		{Name: "floor", Duration: 2, Demands: []int{2}, Successors: []int{2}},
		{Name: "walls", Duration: 3, Demands: []int{2}, Successors: []int{3}},
		{Name: "roof", Duration: 2, Demands: []int{3}},
		{Name: "path", Duration: 4, Demands: []int{1}},
	}}
}

// The gravel for the path only comes at time 3.
func ExampleNewModel() {
	m, err := rcpsp.NewModel(shed())
	if err != nil {
		log.Fatal(err)
	}
	m.Add(m.Jobs[3].Start.AtLeast(3))

	result, err := search.Solve(context.Background(), m.Model, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	// Output: optimal 9
}

// fits reports whether a job has room beside those whose ends are known.
func fits(in *rcpsp.Instance, ends []int, j, start int) bool {
	for time := start; time < start+in.Jobs[j].Duration; time++ {
		for r, room := range in.Capacities {
			for i, job := range in.Jobs {
				if i == j || ends[i]-job.Duration <= time && time < ends[i] {
					room -= job.Demands[r]
				}
			}
			if room < 0 {
				return false
			}
		}
	}
	return true
}

// optimumByEnumeration starts the jobs as early as possible in every order.
// The jobs must come before their successors.
func optimumByEnumeration(in *rcpsp.Instance) int {
	ends := slices.Repeat([]int{-1}, len(in.Jobs))
	best := 1000
	var extend func(placed, makespan int)
	extend = func(placed, makespan int) {
		if placed == len(ends) {
			best = min(best, makespan)
		}
		for j, job := range in.Jobs {
			start, ready := 0, ends[j] < 0 && makespan < best
			for i, other := range in.Jobs[:j] {
				if slices.Contains(other.Successors, j+1) {
					start, ready = max(start, ends[i]), ready && ends[i] >= 0
				}
			}
			if !ready {
				continue
			}
			for !fits(in, ends, j, start) {
				start++
			}
			ends[j] = start + job.Duration
			extend(placed+1, max(makespan, ends[j]))
			ends[j] = -1
		}
	}
	extend(0, 0)
	return best
}

func TestConcurrentSolveAgreesWithEnumeration(t *testing.T) {
	for seed := range 150 {
		in, err := rcpsp.Generate(rcpsp.GenerateOptions{Jobs: seed % 9, Resources: 1 + seed%2, Seed: seed})
		require.NoError(t, err)
		r := rand.New(rand.NewPCG(1, uint64(seed)))
		for j := range in.Jobs {
			in.Jobs[j].Duration = r.IntN(5)
		}
		want := optimumByEnumeration(in)
		problemtest.Proves(t, want, in, models.Options{Workers: 1 + seed%3})
		require.LessOrEqual(t, problemtest.Bound(t, in, "auto"), want)
	}
}

// Long durations rule out the methods that visit each unit of time, so the others must agree.
func TestUnitOfTimeChangesNothing(t *testing.T) {
	const unit = 1_000_003
	for seed := range 12 {
		in, err := rcpsp.Generate(rcpsp.GenerateOptions{Jobs: 16, Strength: 0.2, Seed: seed})
		require.NoError(t, err)
		want := *problemtest.Solve(t, in, models.Options{Workers: 1}).Objective
		for j := range in.Jobs {
			in.Jobs[j].Duration *= unit
		}
		problemtest.Proves(t, unit*want, in, models.Options{Workers: 1, NodeLimit: 500_000})
	}
}

func TestDemandAboveCapacityIsInfeasible(t *testing.T) {
	in := &rcpsp.Instance{Capacities: []int{4}, Jobs: []rcpsp.Job{{Duration: 1, Demands: []int{5}}}}
	require.Equal(t, search.Infeasible, problemtest.Solve(t, in, models.Options{}).Status)
	in.Jobs[0].Duration = 0
	require.Equal(t, search.Optimal, problemtest.Solve(t, in, models.Options{}).Status)
}

func TestValidate(t *testing.T) {
	for want, spoil := range map[string]func(jobs []rcpsp.Job){
		"cycle: floor → walls → roof → floor": func(jobs []rcpsp.Job) { jobs[2].Successors = []int{4, 1} },
		"cycle: path → path":                  func(jobs []rcpsp.Job) { jobs[3].Successors = []int{4} },
		"job 4: there is no job 5":            func(jobs []rcpsp.Job) { jobs[3].Successors = []int{5} },
		"2 demands for 1 capacities":          func(jobs []rcpsp.Job) { jobs[0].Demands = []int{1, 1} },
		"demands -1 is negative":              func(jobs []rcpsp.Job) { jobs[0].Demands = []int{-1} },
	} {
		in := shed()
		spoil(in.Jobs)
		require.ErrorContains(t, in.Validate(), want)
	}
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	valid := models.Schedule{{Job: "floor", End: 2}, {Job: "walls", Start: 2, End: 5}, {Job: "roof", Start: 5, End: 7}, {Job: "path", End: 4}}
	makespan, err := shed().Check(valid)
	require.NoError(t, err)
	require.Equal(t, 7, makespan)
	require.Equal(t, 7, *problemtest.Solve(t, shed(), models.Options{Start: valid, NodeLimit: 1}).Objective)
	for want, row := range map[string]models.Row{
		"job roof lasts 3, but needs 2":                              {Job: "roof", Start: 5, End: 8},
		"before its predecessor walls ends at 5":                     {Job: "roof", Start: 4, End: 6},
		"carries 4 at time 5, above its capacity 3 (jobs roof, path": {Job: "path", Start: 2, End: 6},
	} {
		broken := slices.DeleteFunc(slices.Clone(valid), func(other models.Row) bool { return other.Job == row.Job })
		_, err := shed().Check(append(broken, row))
		require.ErrorContains(t, err, want)
	}
}

func TestPublishedOptima(t *testing.T) {
	for name, optimum := range map[string]int{"j30_9_1": 83, "j30_25_1": 93, "j30_45_1": 82, "j60_21_1": 103} {
		file, err := os.Open("../../../shared/data/rcpsp/" + name + ".rcp")
		if err != nil {
			t.Skip("no benchmark files")
		}
		in, _, err := rcpsp.Read(file, models.ReadOptions{})
		file.Close()
		require.NoError(t, err)
		problemtest.Proves(t, optimum, in, models.Options{Workers: 1})
	}
}
