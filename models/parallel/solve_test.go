package parallel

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
	for _, size := range [][2]int{{100, 5}, {100, 20}, {500, 20}, {1000, 100}, {2000, 100}} {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: size[0], Machines: size[1], Seed: 1}))
		result, err := in.Solve(t.Context(), models.Options{Workers: 1, NodeLimit: 200_000})
		require.NoError(t, err)
		assert.Equal(t, search.Optimal, result.Status, size)
	}
}

func TestConcurrentWorkersAgree(t *testing.T) {
	for seed := range 10 {
		problemtest.WorkersAgree(t, problemtest.Must(Generate(GenerateOptions{Jobs: 14, Machines: 4, Seed: seed})), "auto", 8)
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 60, Machines: 15, MaxDuration: 1e6, MaxRelease: 1e6, MaxTail: 1e6}))
	problemtest.Repeats(t, in, 5000, "auto", "decomposition", "cp heuristic=decomposition")
}

func TestEveryMethodKeepsItsStart(t *testing.T) {
	problemtest.KeepsItsStart(t, problemtest.Must(Generate(GenerateOptions{Jobs: 30, Machines: 4})), Methods)
}

func TestHeuristicsFeedTheModel(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 60, Machines: 6}))
	m := problemtest.Must(NewModel(in))
	for _, words := range []string{"jackson", "jackson-improved", "decomposition epsilon=0"} {
		problemtest.Feeds(t, in, m.Model, m.Heuristic, words, 100_000)
	}
}

func TestExtremeSizes(t *testing.T) {
	late := Job{Release: 1e15, Duration: 3, Tail: 1e15}
	problemtest.Proves(t, 2e15+3, &Instance{Machines: 1e15, Jobs: []Job{late, late}}, models.Options{})
	crowd := &Instance{Machines: 5000, Jobs: make([]Job, 10_000)}
	for j := range crowd.Jobs {
		crowd.Jobs[j] = late
	}
	problemtest.Proves(t, 2e15+6, crowd, models.Options{})
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	in := &Instance{Machines: 2, Jobs: []Job{{Name: "a", Release: 2, Duration: 3, Tail: 4}, {Name: "b", Duration: 2}}}
	b := models.Row{Job: "b", Machine: 1, End: 2}
	makespan, err := in.Check(models.Schedule{{Job: "a", Machine: 1, Start: 2, End: 5}, b})
	require.NoError(t, err)
	assert.Equal(t, 9, makespan)
	for message, a := range map[string]models.Row{
		"before its release at 2":  {Job: "a", Machine: 2, Start: 1, End: 4},
		"its duration is 3":        {Job: "a", Machine: 1, Start: 2, End: 4},
		"the machines are 1 to 2":  {Job: "a", Machine: 3, Start: 2, End: 5},
		"overlap on machine 1":     {Job: "a", Machine: 1, Start: 1, End: 4},
		"c is not in the instance": {Job: "c"},
	} {
		_, err := in.Check(models.Schedule{a, b})
		assert.ErrorContains(t, err, message)
	}
}

func TestBadDataAreRefused(t *testing.T) {
	for field, in := range map[string]*Instance{
		"machines": {},
		"release":  {Machines: 1, Jobs: []Job{{Release: -1}}},
		"duration": {Machines: 1, Jobs: []Job{{Duration: 1e15}, {Duration: 1}}},
		"tail":     {Machines: 1, Jobs: []Job{{Tail: -1}}},
	} {
		var fault *models.FieldError
		require.ErrorAs(t, in.Validate(), &fault)
		assert.Equal(t, field, fault.Field)
	}
	for _, options := range []GenerateOptions{{Jobs: -1}, {Machines: -1}, {Jobs: 1, MaxTail: -1}} {
		_, err := Generate(options)
		assert.ErrorIs(t, err, models.ErrOptions)
	}
}

func BenchmarkAutoOn20000Jobs(b *testing.B) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 20_000, Machines: 2000}))
	for b.Loop() {
		_, err := in.Solve(b.Context(), models.Options{TimeLimit: time.Second})
		require.NoError(b, err)
	}
}
