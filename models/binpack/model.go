package binpack

import (
	"fmt"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/packing"
	"github.com/cpsolve/cpsolve/search"
)

// maxModelJobs keeps the model, whose memory grows with the square of the jobs, in bounds.
const maxModelJobs = 2000

// Model is a constraint model on [globals.Pack]. It allows every packing, so rules of one's
// own can be added without losing the optimum. Then call [Model.BreakSymmetry], and solve
// with [Model.Branching].
type Model struct {
	*cp.Model
	Bins  []cp.IntVar // per job, its bin from 0
	Loads []cp.IntVar // per bin; there are as many as jobs
	Used  cp.IntVar   // the objective: the number of bins that hold a job

	instance *Instance
}

// NewModel returns the model of an instance with up to 2,000 jobs.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return newModel(in, len(in.Jobs))
}

func newModel(in *Instance, bins int) (*Model, error) {
	if len(in.Jobs) > maxModelJobs {
		return nil, fmt.Errorf("%w: the constraint model takes up to %d jobs, not %d; use the method auto",
			models.ErrOptions, maxModelJobs, len(in.Jobs))
	}
	m := &Model{Model: cp.NewModel(), instance: in}
	m.Bins = m.Ints(len(in.Jobs), 0, max(bins-1, 0))
	m.Loads = m.Ints(bins, 0, in.Capacity)
	m.Used = m.Int(in.countingBound(), bins)
	m.Add(globals.Pack{Bins: m.Bins, Sizes: in.sizes(), Loads: m.Loads, Used: m.Used})
	m.Minimize(m.Used)
	return m, nil
}

// BreakSymmetry keeps one numbering of each set of bins. It loses no optimum as long as the
// rules added to the model treat all bins alike.
func (m *Model) BreakSymmetry() {
	var bins []cp.IntVar
	for _, j := range m.instance.largestFirst() {
		bins = append(bins, m.Bins[j])
	}
	m.Add(packing.OpenInOrder{Bins: bins, Used: m.Used})
}

// orderEqualJobs is sound only while no rule tells jobs of one size apart.
func (m *Model) orderEqualJobs() {
	order := m.instance.largestFirst()
	for i := 1; i < len(order); i++ {
		if a, b := order[i-1], order[i]; m.instance.Jobs[a].Size == m.instance.Jobs[b].Size {
			m.Add(cp.Sum(m.Bins[a]).Minus(m.Bins[b]).AtMost(0))
		}
	}
}

// Branching takes the jobs by falling size, and tries the fullest bin first.
func (m *Model) Branching() search.Strategy {
	order := m.instance.largestFirst()
	return func(*cp.Solver, *rand.Rand) search.Brancher {
		return func(s *cp.Store) (cp.Literal, bool) {
			for _, j := range order {
				if !s.Fixed(m.Bins[j]) {
					return m.Bins[j].Equal(m.fullest(s, m.Bins[j])), true
				}
			}
			return cp.Literal{}, false
		}
	}
}

func (m *Model) fullest(s *cp.Store, bins cp.IntVar) int {
	best := s.Min(bins)
	for bin := range s.Values(bins) {
		if s.Min(m.Loads[bin]) > s.Min(m.Loads[best]) {
			best = bin
		}
	}
	return best
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	return m.instance.schedule(m.decode(solution))
}

func (m *Model) decode(solution cp.Solution) plan {
	return packing.Group(len(m.Bins), func(j int) int { return solution.Value(m.Bins[j]) })
}
