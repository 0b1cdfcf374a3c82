package batch

import (
	"cmp"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models/internal/packing"
)

// BreakSymmetry keeps one numbering of each set of batches, which speeds up the search
// enormously. It loses no optimum as long as the rules added to the model treat all batches
// alike: "these two jobs apart" does, "batch 3 is smaller" does not.
func (m *Model) BreakSymmetry() {
	order := m.instance.largestFirst()
	for k, j := range order { // constraints (8.5): the largest jobs, no two of which fit together
		if k > 0 && m.instance.Jobs[order[k-1]].Size+m.instance.Jobs[j].Size <= m.instance.Capacity {
			break
		}
		m.Add(m.Batches[j].Equal(k))
	}
	m.Add(packing.OpenInOrder{Bins: m.batchesOf(order), Used: m.Used})
}

// largestFirst is the order in which the search places the jobs.
func (in *Instance) largestFirst() []int {
	return in.jobsBy(func(a, b Job) int {
		return cmp.Or(cmp.Compare(b.Size, a.Size), cmp.Compare(b.Duration, a.Duration))
	})
}

func (m *Model) batchesOf(jobs []int) []cp.IntVar {
	batches := make([]cp.IntVar, len(jobs))
	for i, j := range jobs {
		batches[i] = m.Batches[j]
	}
	return batches
}
