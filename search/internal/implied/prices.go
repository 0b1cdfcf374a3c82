package implied

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// A round takes about so many steps, if the operations can be told apart on a grid that coarse.
	roundSteps, maxRoundSteps = 400_000, 4_000_000
	maxInstants               = 4000
	// leastInstants is how many instants of the grid an operation must cover, on average.
	leastInstants = 6
	// The step is halved after so many rounds without a better bound, until it is too small.
	patience, leastStep = 20, 1.0 / 512
	// memory is over how many rounds the jobs' plans are averaged.
	memory   = 30
	momentum = 0.8
)

// Market bounds a cost that is a sum of tardiness, earliness and completion times. It lets each
// job plan for itself, as if the resources had room for all, but makes it pay for each instant at
// which it uses one. What the jobs pay, less the worth of all there is to sell, is a bound for any
// prices. It raises those of the instants in demand (a Lagrangian relaxation).
//
// The instants lie on a grid, whose last stands for all later times and is free.
type Market struct {
	*layout.Layout
	jobs            [][]stage
	rest            int // of the cost
	origin, spacing int
	last            int

	prices, drift [][]float64 // per resource and instant
	paid          [][]float64 // the sum of the prices before each instant
	used          [][]float64

	step, record float64
	idle         int
}

// stage is an operation of a job, and its table for the dynamic programme.
type stage struct {
	*layout.Op
	targets []layout.Target
	next    layout.Arc // to the following stage
	// least is the cost of this stage and the later ones, if it starts no earlier than an instant.
	least []float64
	best  []placing
	op    int
	usual float64 // the fading mean of the instants that it has taken
	mode  int     // the latest
}

type placing struct{ instant, mode int32 }

// NewMarket returns nil unless it suits the layout. A good schedule ends by the horizon.
func NewMarket(l *layout.Layout, horizon int) *Market {
	targets, rest, exact := l.Targets()
	if !exact || len(targets) < 2 {
		return nil
	}
	m := &Market{Layout: l, rest: rest, origin: horizon, step: 1, record: math.Inf(-1)}
	m.findJobs(targets)
	modes, count, length := 0, 0, 0.0
	for _, job := range m.jobs {
		for _, s := range job {
			modes, count, length, m.origin = modes+len(s.Modes), count+1, length+float64(s.Length), min(m.origin, s.Earliest)
		}
	}
	if count == 0 || max(horizon, -m.origin) > maxSize {
		return nil
	}
	width := horizon - m.origin
	m.spacing = 1 + max(width/maxInstants, min(width/max(roundSteps/modes, 1), int(length)/count/leastInstants))
	if m.last = width/m.spacing + 1; modes*m.last > maxRoundSteps || len(l.Resources)*m.last > maxRoundSteps {
		return nil
	}
	for _, job := range m.jobs {
		for i := range job {
			job[i].least, job[i].best = make([]float64, m.last+1), make([]placing, m.last+1)
		}
	}
	for _, table := range [...]*[][]float64{&m.prices, &m.drift, &m.paid, &m.used} {
		for range l.Resources {
			*table = append(*table, make([]float64, m.last+1))
		}
	}
	return m
}

// findJobs walks back from each target along the arcs, so that no operation is in two jobs.
func (m *Market) findJobs(targets []layout.Target) {
	own, taken := make([][]layout.Target, len(m.Ops)), make([]bool, len(m.Ops))
	for _, t := range targets {
		own[t.Op] = append(own[t.Op], t)
	}
	slices.SortStableFunc(targets, func(a, b layout.Target) int { return cmp.Compare(m.Ops[b.Op].Earliest, m.Ops[a.Op].Earliest) })
	free := func(op int) bool { return !taken[op] && m.Ops[op].Certain && m.Ops[op].IsTask }
	for _, t := range targets {
		var job []stage
		for arc, found := (layout.Arc{From: t.Op}), free(t.Op); found; {
			op := &m.Ops[arc.From]
			job, taken[arc.From], found = append(job, stage{Op: op, op: arc.From, targets: own[arc.From], next: arc}), true, false
			for _, a := range op.Preds {
				if free(a.From) && !a.ToEnd && a.Lag >= 0 && (!found || m.Ops[a.From].Earliest > m.Ops[arc.From].Earliest) {
					arc, found = a, true
				}
			}
		}
		slices.Reverse(job)
		m.jobs = append(m.jobs, job)
	}
}

// Round adjusts the prices once, given the cost of a schedule. It returns a bound, the steps that
// it took, and whether more rounds may help.
func (m *Market) Round(upper int) (bound, steps int, more bool) {
	worth := 0.0
	for r, prices := range m.prices {
		for t, price := range prices[:m.last] {
			m.paid[r][t+1] = m.paid[r][t] + price
		}
		worth += m.paid[r][m.last] * float64(m.Resources[r].Capacity)
		clear(m.used[r])
	}
	total := 0.0
	for _, job := range m.jobs {
		for i := range slices.Backward(job) {
			m.plan(job[i:])
			steps += 3 * len(job[i].Modes) * m.last
		}
		if len(job) > 0 {
			total += job[0].least[0]
		}
		m.book(job)
	}
	value := float64(m.rest) + total - worth
	if m.idle++; value > m.record {
		m.record, m.idle = value, 0
	} else if m.idle == patience {
		m.step, m.idle = m.step/2, 0
	}
	moved := m.reprice(float64(upper) - value)
	rounding := 1e-9 * (math.Abs(float64(m.rest)) + total + worth)
	return int(math.Ceil(min(value-rounding, maxSize))), steps + 8*len(m.prices)*m.last, moved && m.step >= leastStep
}

// Suggest moves the jobs of a schedule to about where they have planned of late. That overloads
// some resources, but tells well which jobs should give way.
func (m *Market) Suggest(s *layout.Schedule) {
	for _, job := range m.jobs {
		for _, stage := range job {
			s.Starts[stage.op], s.Modes[stage.op] = m.origin+int(stage.usual*float64(m.spacing)), stage.mode
		}
	}
}

// plan fills in the table of a job's first stage, given those of the others. A stage is at the
// first instant that is not before its start.
func (m *Market) plan(job []stage) {
	s := &job[0]
	for t := range s.least {
		s.least[t] = math.Inf(1)
	}
	first := min((s.Earliest-m.origin+m.spacing-1)/m.spacing, m.last)
	for k := range s.Modes {
		mode := &s.Modes[k]
		length, lag := mode.Shortest/m.spacing, m.lag(s, mode)
		for t := first; t <= m.last; t++ {
			cost := 0.0
			if s.targets != nil {
				cost = m.penalty(s, mode, t)
			}
			for _, need := range mode.Needs {
				paid := m.paid[need.Resource]
				cost += float64(need.Demand) * (paid[min(t+length, m.last)] - paid[t])
			}
			if len(job) > 1 {
				cost += job[1].least[min(t+lag, m.last)]
			}
			if cost < s.least[t] {
				s.least[t], s.best[t] = cost, placing{int32(t), int32(k)}
			}
		}
	}
	for t := m.last - 1; t >= 0; t-- {
		if s.least[t+1] < s.least[t] {
			s.least[t], s.best[t] = s.least[t+1], s.best[t+1]
		}
	}
}

// lag returns the least number of instants from a stage to the next.
func (m *Market) lag(s *stage, mode *layout.Mode) int {
	if s.next.FromEnd {
		return (s.next.Lag + mode.Shortest) / m.spacing
	}
	return s.next.Lag / m.spacing
}

// penalty returns the least that a stage's targets cost, for any start that belongs to an instant.
func (m *Market) penalty(s *stage, mode *layout.Mode, instant int) (cost float64) {
	latest := m.origin + instant*m.spacing
	for _, target := range s.targets {
		low, high := max(latest-m.spacing+1, s.Earliest), latest
		if target.AtEnd {
			low, high = low+mode.Shortest, high+mode.Longest
		}
		if cost += float64(target.Late) * float64(max(low-target.Time, 0)); instant < m.last {
			cost += float64(target.Early) * float64(max(target.Time-high, 0))
		}
	}
	return cost
}

// book notes where the uses of a job's best plan begin and end.
func (m *Market) book(job []stage) {
	from := 0
	for i := range job {
		at := job[i].best[from]
		t, mode := int(at.instant), &job[i].Modes[at.mode]
		job[i].usual, job[i].mode = job[i].usual+(float64(t)-job[i].usual)/memory, int(at.mode)
		for _, need := range mode.Needs {
			m.used[need.Resource][t] += float64(need.Demand)
			m.used[need.Resource][min(t+mode.Shortest/m.spacing, m.last)] -= float64(need.Demand)
		}
		from = min(t+m.lag(&job[i], mode), m.last)
	}
}

// reprice moves the prices with the excess of demand, further the greater the gap (Polyak's step).
func (m *Market) reprice(gap float64) (moved bool) {
	norm := 0.0
	for r, drift := range m.drift {
		excess := -float64(m.Resources[r].Capacity)
		for t := range m.last {
			excess += m.used[r][t]
			if drift[t] = momentum*drift[t] + (1-momentum)*excess; m.prices[r][t] == 0 {
				drift[t] = max(drift[t], 0)
			}
			norm += drift[t] * drift[t]
		}
	}
	if norm == 0 {
		return false
	}
	step := m.step * (1 - momentum) * gap / norm
	for r, prices := range m.prices {
		for t := range m.last {
			prices[t] = max(prices[t]+step*m.drift[r][t], 0)
		}
	}
	return true
}
