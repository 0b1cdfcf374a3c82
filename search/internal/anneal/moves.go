package anneal

import (
	"math"
	"slices"
	"sort"

	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// kind is a way to change the list. Each earns its share of the time by the moves that get through.
type kind struct {
	apply func(*annealer) bool // reports whether the move is worth judging
	// gain and work are fading sums.
	gain, work, weight float64
}

const (
	fading = 0.9995
	// leastGain is the part of the mean gain that even a kind without any is credited with.
	leastGain = 0.2
	// maxJob is the most operations that are moved together.
	maxJob = 50
)

func (k *kind) credit(changed bool, work int) {
	if k.gain, k.work = fading*k.gain, fading*k.work+float64(work); changed {
		k.gain++
	}
}

type mover struct {
	kinds []kind
	moves int
	jobs  [][]int // the operations that arcs connect
	jobOf []int
}

func (a *annealer) prepareMoves() {
	a.marked, a.taken = make([]bool, len(a.Ops)), make([]bool, len(a.Resources))
	a.findJobs()
	add := func(wanted bool, moves ...func(*annealer) bool) {
		for _, move := range moves {
			if wanted {
				a.kinds = append(a.kinds, kind{apply: move, gain: 1, work: 1})
			}
		}
	}
	choices := len(a.ledger.Choices()) > 0
	add(true, (*annealer).shiftAny, (*annealer).passBlocker, (*annealer).exchange)
	add(choices, (*annealer).changeAnyMode, (*annealer).changeCriticalMode)
	add(choices && len(a.Stocks) > 0, (*annealer).changeTwoModes)
	add(len(a.jobs) > 1 && len(a.jobs) < len(a.Order), (*annealer).shiftJob, (*annealer).exchangeJobs)
	add(a.ovens || slices.ContainsFunc(a.Resources, func(r layout.Resource) bool { return r.Setups != nil }), (*annealer).joinFamily)
	add(a.ovens, (*annealer).shiftBatch)
	add(a.Goal < 0, (*annealer).hasten)
}

func (a *annealer) findJobs() {
	a.jobOf = slices.Repeat([]int{-1}, len(a.Ops))
	for _, root := range a.Order {
		if a.jobOf[root] >= 0 {
			continue
		}
		job := []int{root}
		a.jobOf[root] = len(a.jobs)
		for i := 0; i < len(job); i++ {
			for _, arc := range slices.Concat(a.Ops[job[i]].Preds, a.Ops[job[i]].Succs) {
				if other := arc.From + arc.To - job[i]; a.jobOf[other] < 0 {
					a.jobOf[other], job = len(a.jobs), append(job, other)
				}
			}
		}
		a.jobs = append(a.jobs, job)
	}
}

func (a *annealer) chooseKind() *kind {
	if a.moves++; a.moves%256 == 1 {
		mean, total := 1e-9, 0.0
		for _, k := range a.kinds {
			mean += k.gain / k.work / float64(len(a.kinds))
		}
		for i := range a.kinds {
			k := &a.kinds[i]
			k.weight = math.Sqrt(k.gain/k.work + leastGain*mean)
			total += k.weight
		}
		for i := range a.kinds {
			a.kinds[i].weight /= total
		}
	}
	i := 0
	for draw := a.random.Float64(); i+1 < len(a.kinds) && draw > a.kinds[i].weight; i++ {
		draw -= a.kinds[i].weight
	}
	return &a.kinds[i]
}

// shiftAny moves an operation past a few of its rivals.
func (a *annealer) shiftAny() bool {
	op := a.anyOp()
	to, found := a.rival(op)
	if found {
		a.moveTo(op, to)
	}
	return found
}

// passBlocker turns round a critical operation and the one that it waits for, or one before that.
func (a *annealer) passBlocker() bool {
	op := a.critical()
	by := a.placements[op].blocker
	if by == timetable.Crowd {
		a.moveTo(op, max(a.position[op]-a.reach(min(len(a.list), 60)), 0))
		return true
	}
	if by < 0 || a.position[by] > a.position[op] || a.follows(op, by) {
		return false
	}
	for further := a.placements[by].blocker; further >= 0 && a.position[further] < a.position[by] && !a.follows(by, further) && a.random.IntN(3) == 0; {
		by, further = further, a.placements[further].blocker
	}
	if a.random.IntN(2) == 0 {
		a.moveTo(op, a.position[by])
	} else {
		a.moveTo(by, a.position[op])
	}
	return true
}

// exchange lets two operations take each other's machines and places.
func (a *annealer) exchange() bool {
	op := a.anyOp()
	if a.random.IntN(2) == 0 {
		op = a.critical()
	}
	other, mode, found := a.partner(op, func(other, _ int) bool { return a.batches[other] != a.batches[op] })
	if !found {
		return false
	}
	otherMode, mutual := a.modeOn(other, op)
	if !mutual {
		return false
	}
	batch, otherBatch := a.batches[op], a.batches[other]
	a.assign(op, mode, otherBatch)
	a.assign(other, otherMode, batch)
	if a.position[op] > a.position[other] {
		op, other = other, op
	}
	early, late := a.position[op], a.position[other]
	a.carry(other, early)
	a.carry(op, max(late, a.position[op]))
	return a.fitsBatch(op) && a.fitsBatch(other)
}

// hasten moves an operation to about where it could start at the earliest, in any mode.
func (a *annealer) hasten() bool {
	op := a.anyOp()
	modes, ready := a.Ops[op].Modes, a.Ops[op].Earliest
	for _, arc := range a.Ops[op].Preds {
		ready = max(ready, a.Ends[arc.From])
	}
	to := sort.Search(a.position[op], func(i int) bool { return a.Ends[a.list[i]] > ready }) + a.reach(8) - 2
	if to < 0 || to >= a.position[op] {
		return false
	}
	a.assign(op, a.random.IntN(len(modes)), a.batches[op])
	a.moveTo(op, to)
	if oven := a.ovenOf(op, a.ledger.Modes[op]); oven >= 0 && a.random.IntN(2) == 0 {
		if next, found := a.find(a.position[op]+1, 1, func(other int) bool { return uses(a.needs(other), oven) }); found {
			other := a.list[next]
			a.moveTo(op, next)
			a.assign(op, a.ledger.Modes[op], a.batches[other])
			return a.fitsBatch(op)
		}
	}
	return true
}

// changeMode gives an operation another mode, and perhaps another place.
func (a *annealer) changeMode(op int) bool {
	count := len(a.Ops[op].Modes)
	if count == 1 {
		return false
	}
	a.assign(op, (a.ledger.Modes[op]+1+a.random.IntN(count-1))%count, a.batches[op])
	to := a.position[op]
	if a.random.IntN(2) == 0 {
		if rival, found := a.rival(op); found {
			to = rival
		}
	}
	a.moveTo(op, to)
	return true
}

func (a *annealer) changeAnyMode() bool {
	choices := a.ledger.Choices()
	return a.changeMode(choices[a.random.IntN(len(choices))])
}

func (a *annealer) changeCriticalMode() bool {
	op := a.critical()
	if by := a.placements[op].blocker; by >= 0 && a.random.IntN(2) == 0 {
		op = by
	}
	return a.changeMode(op)
}

func (a *annealer) changeTwoModes() bool { return a.changeCriticalMode() && a.changeAnyMode() }

// shiftJob moves all operations of a job by the same number of places.
func (a *annealer) shiftJob() bool {
	op := a.anyOp()
	if a.random.IntN(2) == 0 {
		op = a.costly()
	}
	return a.displace(a.jobs[a.jobOf[op]], a.near(op)-a.position[op])
}

// exchangeJobs moves two jobs to where the other was.
func (a *annealer) exchangeJobs() bool {
	one := a.jobs[a.jobOf[a.anyOp()]]
	other := a.jobs[a.jobOf[a.list[a.near(one[0])]]]
	by := a.position[other[0]] - a.position[one[0]]
	return a.displace(one, by) && a.displace(other, -by)
}

func (a *annealer) displace(job []int, by int) bool {
	if by == 0 || len(job) > maxJob {
		return false
	}
	for i, op := range job {
		if by > 0 {
			op = job[len(job)-1-i]
		}
		a.moveTo(op, min(max(a.position[op]+by, 0), len(a.list)-1))
	}
	return true
}

// joinFamily puts an operation next to one of its family, or in an oven into its batch.
func (a *annealer) joinFamily() bool {
	op := a.anyOp()
	other, mode, found := a.partner(op, func(other, mode int) bool {
		return a.batches[other] != a.batches[op] && a.related(a.Ops[op].Modes[mode].Needs, a.needs(other))
	})
	if !found {
		return false
	}
	a.assign(op, mode, a.batches[op])
	to := a.position[other]
	if a.ovenOf(op, mode) >= 0 && a.random.IntN(4) > 0 {
		a.moveTo(op, to)
		a.assign(op, mode, a.batches[other])
		return a.fitsBatch(op)
	}
	if a.random.IntN(2) == 0 { // it stays on its own side of the other
		to += min(max(a.position[op]-to, -1), 1)
	}
	a.moveTo(op, to)
	return true
}

// related reports whether two modes have one family on an oven, or on a machine with setups.
func (a *annealer) related(needs, others []layout.Need) bool {
	for _, need := range needs {
		for _, other := range others {
			if r := &a.Resources[need.Resource]; need.Resource == other.Resource && need.Family == other.Family && (r.Batch || r.Setups != nil) {
				return true
			}
		}
	}
	return false
}

// fitsBatch reports whether the batch of an operation is one that its oven can take.
func (a *annealer) fitsBatch(op int) bool {
	oven := a.ovenOf(op, a.ledger.Modes[op])
	if oven < 0 {
		return true
	}
	load, family, shortest, longest := 0, -1, 0, math.MaxInt
	for i, first := a.batchStart(a.position[op]), true; first || a.joins(i); i, first = i+1, false {
		m := &a.Ops[a.list[i]].Modes[a.ledger.Modes[a.list[i]]]
		k := slices.IndexFunc(m.Needs, func(n layout.Need) bool { return n.Resource == oven })
		if k < 0 || !first && m.Needs[k].Family != family {
			return false
		}
		load, family, shortest, longest = load+m.Needs[k].Demand, m.Needs[k].Family, max(shortest, m.Shortest), min(longest, m.Longest)
	}
	return load <= a.Resources[oven].Capacity && shortest <= longest
}

// shiftBatch moves a whole batch past another, perhaps in a different oven, or into it.
func (a *annealer) shiftBatch() bool {
	leader := a.anyOp()
	other, _, found := a.partner(leader, func(other, _ int) bool { return a.batches[other] != a.batches[leader] })
	if !found {
		return false
	}
	var members [maxJob]int
	count, batch := 0, a.newBatch()
	for i := a.batchStart(a.position[leader]); count == 0 || count < maxJob && a.joins(i); i++ {
		members[count], count = a.list[i], count+1
	}
	if a.random.IntN(4) == 0 {
		batch = a.batches[other]
	}
	for _, op := range members[:count] {
		mode, fits := a.modeOn(op, other)
		if !fits {
			return false
		}
		a.moveTo(op, a.position[other])
		a.assign(op, mode, batch)
		other = op
	}
	return a.fitsBatch(other)
}
