package preparation

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func TestAutoProvesThePapersSizes(t *testing.T) {
	for _, machines := range []int{2, 5} {
		for _, resources := range []int{1, 2, 5, 7} {
			in := problemtest.Must(Generate(GenerateOptions{Jobs: 100, Machines: machines, Resources: resources, MinTime: 10, MaxTime: 50, Seed: 1}))
			result, err := in.Solve(t.Context(), models.Options{Workers: 1, NodeLimit: 1_000_000})
			require.NoError(t, err)
			assert.Equal(t, search.Optimal, result.Status, "%d machines, %d resources", machines, resources)
		}
	}
}

func TestConcurrentWorkersAgree(t *testing.T) {
	for seed := range 3 {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 8, Machines: 2 + seed%2, Seed: seed}))
		problemtest.WorkersAgree(t, in, []string{"auto", "auto", "cp heuristic=hybrid"}[seed%3], 8)
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 30, Machines: 3, Resources: 7, MaxTime: 1000}))
	problemtest.Repeats(t, in, 3000, "auto", "cp heuristic=genetic", "list", "annealing", "genetic", "hybrid")
}

func TestEveryMethodKeepsItsStart(t *testing.T) {
	problemtest.KeepsItsStart(t, problemtest.Must(Generate(GenerateOptions{Jobs: 30})), Methods)
}

func TestHeuristicsFeedTheModel(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, Machines: 4, MaxTime: 50}))
	m := problemtest.Must(NewModel(in))
	for _, words := range []string{"list", "annealing", "genetic generations=20", "hybrid generations=20"} {
		problemtest.Feeds(t, in, m.Model, m.Heuristic, words, 2000)
	}
}

func TestAHeuristicsSchedulesAreDelayedToSuitAnAddedRule(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 20}))
	m := problemtest.Must(NewModel(in))
	m.Add(m.Jobs[0].Start.AtLeast(30), m.Jobs[1].Before(m.Jobs[0]))
	genetic := problemtest.Must(m.Heuristic(problemtest.Options("genetic generations=5")))
	result := problemtest.Must(search.Bound(t.Context(), m.Model, search.Options{Members: []search.Member{genetic}}))
	rows := m.Schedule(result.Solution)
	assert.Equal(t, result.Objective, problemtest.Must(in.Check(rows)))
	assert.GreaterOrEqual(t, rows[0].Start, max(30, rows[1].End))
}

func TestDescentImprovesAList(t *testing.T) {
	in := needing(2, 1, 2, "", "", "", "", "")
	for j := 2; j < 5; j++ {
		in.Jobs[j].Duration = 1
	}
	outcome := onBoard(t, in, func(l *lister) {
		first := l.evaluate(l.byRule("-length"))
		assert.Equal(t, 7, first.makespan)
		l.descend(first)
	})
	assert.Equal(t, 6, outcome.Upper)
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	in := needing(2, 2, 3, "a", "ab")
	first := models.Row{Job: "1", Machine: 1, End: 5}
	makespan, err := in.Check(models.Schedule{first, {Job: "2", Machine: 2, Start: 2, End: 7}})
	require.NoError(t, err)
	assert.Equal(t, 7, makespan)
	for message, second := range map[string]models.Row{
		"overlap on resource a at time 1": {Job: "2", Machine: 2, Start: 1, End: 6},
		"overlap on machine 1":            {Job: "2", Machine: 1, Start: 2, End: 7},
		"preparation and duration take 5": {Job: "2", Machine: 2, Start: 2, End: 5},
		"the machines are 1 to 2":         {Job: "2", Start: 2, End: 7},
		"job 2 is missing":                first,
	} {
		_, err := in.Check(models.Schedule{first, second})
		assert.ErrorContains(t, err, message)
	}
}

func TestBadDataAreRefused(t *testing.T) {
	for field, in := range map[string]*Instance{
		"machines":    needing(0, 1, 1),
		"preparation": needing(1, -1, 1, "a"),
		"duration":    needing(1, 1, 1e15, "a", "a"),
		"resources":   needing(1, 1, 1, "aba"),
	} {
		var fault *models.FieldError
		require.ErrorAs(t, in.Validate(), &fault)
		assert.Equal(t, field, fault.Field)
	}
	for _, options := range []GenerateOptions{{Jobs: -1}, {Machines: -1}, {Resources: -1}, {MinTime: 11}, {Density: 2}} {
		_, err := Generate(options)
		assert.ErrorIs(t, err, models.ErrOptions)
	}
}

func BenchmarkAutoOn20000Jobs(b *testing.B) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 20_000, Machines: 5, Resources: 7}))
	for b.Loop() {
		_, err := in.Solve(b.Context(), models.Options{TimeLimit: time.Second})
		require.NoError(b, err)
	}
}
