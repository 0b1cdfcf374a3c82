package flowshop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

func TestScheduleIsTheEarliest(t *testing.T) {
	for seed := range 500 {
		in := smallInstance(seed, 8)
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		order := random.Perm(len(in.Jobs))
		schedule, err := in.Schedule(order)
		require.NoError(t, err)
		for i, start := range slices.Concat(relaxedStarts(in, order)...) {
			require.Equal(t, start, schedule[i].Start, "seed %d", seed)
		}

		// Neither the checker nor a warm start depends on the order of the rows.
		random.Shuffle(len(schedule), func(a, b int) { schedule[a], schedule[b] = schedule[b], schedule[a] })
		makespan, err := in.Check(schedule)
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, makespan, in.shop().Makespan(order), "seed %d", seed)
		require.Equal(t, makespan, in.shop().Makespan(in.orderOf(schedule)), "seed %d", seed)
	}
}

func TestScheduleRefusesWhatIsNoOrder(t *testing.T) {
	for _, order := range [][]int{nil, {0, 1, 2}, {0, 1, 2, 2}, {1, 2, 3, 4}, {-1, 0, 1, 2}} {
		_, err := paperExample().Schedule(order)
		require.ErrorContains(t, err, "each of the 4 jobs once")
	}
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	in := &Instance{Jobs: []Job{
		{Name: "a", Durations: []int{2, 2}, MinLags: []int{1}, MaxLags: []*int{new(9)}},
		{Name: "b", Durations: []int{3, 1}},
	}}
	rows := func(starts ...int) models.Schedule {
		var schedule models.Schedule
		for i, start := range starts {
			job := in.Jobs[i/2]
			schedule = append(schedule, models.Row{Job: job.Name, Machine: 1 + i%2, Start: start, End: start + job.Durations[i%2]})
		}
		return schedule
	}
	for want, schedule := range map[string]models.Schedule{
		"job a waits 0 after machine 1, below its minimal lag 1":  rows(0, 2, 2, 5),
		"job a waits 10 after machine 1, above its maximal lag 9": rows(0, 12, 2, 14),
		"job b starts on machine 2 before it ends on machine 1":   rows(0, 3, 4, 6),
		"jobs a and b overlap on machine 1":                       rows(0, 3, 1, 5),
		"jobs a and b change places on machine 2":                 rows(0, 6, 2, 5),
		"job b needs exactly one row on each":                     rows(0, 3, 2),
		"job a needs exactly one row on each":                     append(rows(0, 3, 2, 5), rows(0)...),
		"job b lasts 2 on machine 2, but needs 1":                 append(rows(0, 3, 2), models.Row{Job: "b", Machine: 2, Start: 5, End: 7}),
	} {
		_, err := in.Check(schedule)
		require.ErrorContains(t, err, want)
	}
}

func TestValidateNamesTheJob(t *testing.T) {
	for want, job := range map[string]Job{
		"job 2: the minimal lag 5 after machine 1 exceeds the maximal lag 4": {Durations: []int{1, 1}, MinLags: []int{5}, MaxLags: []*int{new(4)}},
		"job 2: 3 durations, but the first job has 2":                        {Durations: []int{1, 1, 1}},
		"job 2: no durations":                          {},
		"job 2: 2 minimal lags, but 2 machines need 1": {Durations: []int{1, 1}, MinLags: []int{0, 0}},
		"job 2: 2 maximal lags, but 2 machines need 1": {Durations: []int{1, 1}, MaxLags: []*int{nil, nil}},
		"job 2: durations -1 is negative":              {Durations: []int{1, -1}},
		"job 2: min_lags -1 is negative":               {Durations: []int{1, 1}, MinLags: []int{-1}},
		"job 2: max_lags -1 is negative":               {Durations: []int{1, 1}, MaxLags: []*int{new(-1)}},
	} {
		in := &Instance{Jobs: []Job{{Durations: []int{1, 2}}, job}}
		require.ErrorContains(t, in.Validate(), want)
	}
}

func TestGenerateFollowsItsSettings(t *testing.T) {
	settings := GenerateOptions{Jobs: 30, Machines: 4, Seed: 7, Profile: Ageing, MinLag: 3, MaxLag: new(5), Critical: []int{2}}
	in := problemtest.Must(Generate(settings))
	require.NoError(t, in.Validate())
	require.Equal(t, in, problemtest.Must(Generate(settings)))
	for j, job := range in.Jobs {
		require.Equal(t, []int{0, job.MinLags[1], 0}, job.MinLags)
		require.Equal(t, []*int{nil, job.MaxLags[1], nil}, job.MaxLags)
		require.InDelta(t, job.MinLags[1], *job.MaxLags[1], 5)
		if j%2 == 0 {
			require.InDeltaSlice(t, []int{50, 50, 50, 50}, job.Durations, 10)
		}
	}
	settings.Seed++
	require.NotEqual(t, in, problemtest.Must(Generate(settings)))

	for _, bad := range []GenerateOptions{
		{Machines: 2}, {Jobs: 1 << 40, Machines: 1 << 40}, {Jobs: 2, Machines: 2, Profile: "odd"},
		{Jobs: 2, Machines: 2, MaxLag: new(-1)}, {Jobs: 2, Machines: 2, Critical: []int{2}},
	} {
		_, err := Generate(bad)
		require.Error(t, err, "%+v", bad)
	}
}
