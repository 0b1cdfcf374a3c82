package batch

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/packing"
)

// maxModelJobs keeps the model, whose memory grows with the square of the jobs, in bounds.
const maxModelJobs = 2000

// Model is the constraint model of Malapert, Guéret and Rousseau. It allows every way to
// batch the jobs, so rules of one's own can be added without losing the optimum. Then call
// [Model.BreakSymmetry], and solve with [Model.Branching].
//
// There are as many batches as jobs. Their numbers say nothing of their order in time,
// which is by earliest due date.
type Model struct {
	*cp.Model
	Batches []cp.IntVar // per job, its batch from 0

	Contents []cp.SetVar // per batch, its jobs
	Loads    []cp.IntVar // per batch
	Lengths  []cp.IntVar // per batch; 0 if it is empty
	Dues     []cp.IntVar // per batch; the latest of all if it is empty

	Used     cp.IntVar // the number of batches that hold a job
	Lateness cp.IntVar // the objective

	instance *Instance
}

// NewModel returns the model of an instance with up to 2,000 jobs.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	m, err := newModel(in, globals.RulePF)
	if err == nil {
		m.addLayerBound()
	}
	return m, err
}

// newModel returns the model as the chapter has it.
func newModel(in *Instance, rules globals.EDDRules) (*Model, error) {
	n := len(in.Jobs)
	if n > maxModelJobs {
		return nil, tooManyJobs("the constraint model", maxModelJobs, n)
	}
	m := &Model{Model: cp.NewModel(), instance: in}
	if n == 0 {
		m.Used, m.Lateness = m.Const(0), m.Const(0)
		m.Minimize(m.Lateness)
		return m, nil
	}
	durations, sizes, dues := make([]int, n), make([]int, n), make([]int, n)
	work, alone := 0, math.MinInt // alone is the lateness of the worst job if it ran first
	for j, job := range in.Jobs {
		durations[j], sizes[j], dues[j] = job.Duration, job.Size, job.Due
		work, alone = work+job.Duration, max(alone, job.Duration-job.Due)
	}
	earliest, latest := slices.Min(dues), slices.Max(dues)

	m.Batches, m.Contents = m.Ints(n, 0, n-1), m.Sets(n, n)
	m.Loads, m.Lengths, m.Dues = m.Ints(n, 0, in.Capacity), m.Ints(n, 0, slices.Max(durations)), m.Ints(n, earliest, latest)
	m.Used, m.Lateness = m.Int(0, n), m.Int(alone, work-earliest)
	for k, jobs := range m.Contents {
		m.Add(globals.MaxOfASet{Result: m.Lengths[k], Set: jobs, Weights: durations},
			globals.MinOfASet{Result: m.Dues[k], Set: jobs, Weights: dues, Empty: latest})
	}
	m.Add(globals.Pack{Bins: m.Batches, Sizes: sizes, Loads: m.Loads, Contents: m.Contents, Used: m.Used})
	m.Add(globals.SequenceEDD{
		Batches: m.Batches, Durations: durations, Dues: dues,
		Lengths: m.Lengths, BatchDues: m.Dues, Used: m.Used, Lateness: m.Lateness, Rules: rules,
	})
	m.separateFamilies()
	m.Minimize(m.Lateness)
	return m, nil
}

// separateFamilies numbers the families, and makes the least and the greatest number in
// each batch the same.
func (m *Model) separateFamilies() {
	families := m.instance.familyNumbers()
	last := slices.Max(families)
	if last == 0 {
		return
	}
	for _, jobs := range m.Contents {
		family := m.Int(0, last)
		m.Add(globals.MaxOfASet{Result: family, Set: jobs, Weights: families}, globals.MinOfASet{Result: family, Set: jobs, Weights: families})
	}
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	return m.instance.schedule(m.decode(solution))
}

func (m *Model) decode(solution cp.Solution) plan {
	return packing.Group(len(m.Batches), func(j int) int { return solution.Value(m.Batches[j]) })
}
