package reinsert

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// The temperature falls between these multiples of the mean length of a job, over ever more steps.
	spliceHottest, spliceColdest     = 0.06, 0.025
	firstSplicesPerJob, spliceGrowth = 3000, 1.3
	// singleOdds are those of a block being one job.
	singleOdds = 0.6
	// maxLoose is the most jobs at the head of a block that find their places alone.
	maxLoose = 3
)

// placedJob is a job in a list.
type placedJob struct {
	job, start    int
	end, makespan int // the greatest of it and those before it
}

// splicer anneals a list of jobs by start. A move cuts it into blocks and joins those in another
// order. Within a block the jobs keep their distances, since a close fit is rare.
type splicer struct {
	*rigidShop
	random      *rand.Rand
	list, trial []placedJob
	work        int
}

func (r *rigidShop) splice(host layout.Host, random *rand.Rand, best *layout.Schedule) {
	q, unit := &splicer{rigidShop: r, random: random}, 0.0
	for j, ops := range r.Groups {
		q.trial = append(q.trial, placedJob{job: j, start: best.Starts[ops[0]]})
		unit += float64(r.jobs[j].length) / float64(len(r.jobs))
	}
	q.keep()
	for steps := float64(firstSplicesPerJob * len(r.jobs)); ; steps *= spliceGrowth {
		for step, temperature := 0, 0.0; step < int(steps); step++ {
			if step%64 == 0 {
				temperature = unit * spliceHottest * math.Pow(spliceColdest/spliceHottest, float64(step)/steps)
			}
			if q.step(makespan(q.list) + int(temperature*random.ExpFloat64())); makespan(q.list) < host.Upper() {
				host.Offer(q.schedule(best))
			}
			if !host.Spend(q.work) {
				return
			}
			q.work = 0
		}
	}
}

func makespan(list []placedJob) int { return list[len(list)-1].makespan }

// step swaps two blocks, and keeps that if the makespan is within a limit.
func (q *splicer) step(limit int) {
	count := len(q.list)
	a, d := q.random.IntN(count), q.random.IntN(count)
	if a, d = min(a, d), max(a, d)+1; d-a < 2 {
		return
	}
	b := a + q.size(d-a-1)
	c := d - q.size(d-b)
	switch q.random.IntN(4) { // half the time, nothing stays between them
	case 0:
		c = b
	case 1:
		b = c
	}
	q.trial, q.work = append(q.trial[:0], q.list[:a]...), q.work+count
	for _, block := range [...][]placedJob{q.list[c:d], q.list[b:c], q.list[a:b], q.list[d:]} {
		for loose := q.random.IntN(maxLoose + 1); loose > 0 && len(block) > 0; loose-- {
			q.place(block[:1])
			block = block[1:]
		}
		q.place(block)
	}
	if makespan(q.trial) <= limit {
		q.keep()
	}
}

// size draws that of a block, which is mostly a single job.
func (q *splicer) size(most int) int {
	if q.random.Float64() < singleOdds {
		return 1
	}
	return 1 + q.random.IntN(most)
}

// keep makes the trial the current list.
func (q *splicer) keep() {
	slices.SortFunc(q.trial, func(a, b placedJob) int { return cmp.Compare(a.start, b.start) })
	q.list, q.work = q.list[:0], q.work+4*len(q.trial)
	for _, p := range q.trial {
		q.list = q.add(q.list, p.job, p.start)
	}
}

func (q *splicer) add(list []placedJob, job, start int) []placedJob {
	p := placedJob{job, start, start + q.jobs[job].length, start + q.jobs[job].floor[tails]}
	if last := len(list) - 1; last >= 0 {
		p.end, p.makespan = max(p.end, list[last].end), max(p.makespan, list[last].makespan)
	}
	return append(list, p)
}

// place appends a block to the trial, as early as it fits once the last job has started.
func (q *splicer) place(block []placedJob) {
	shift := math.MinInt
	for _, p := range block {
		shift = max(shift, q.jobs[p.job].floor[heads]-p.start)
	}
	if last := len(q.trial) - 1; last >= 0 && len(block) > 0 {
		shift = max(shift, q.trial[last].start-block[0].start)
	}
	for k := 0; k < len(block) && len(q.trial) > 0 && block[k].start+shift < q.trial[len(q.trial)-1].end; k++ {
		if start := q.earliest(block[k].job, block[k].start+shift); start > block[k].start+shift {
			if shift = start - block[k].start; k > 0 {
				k = -1
			}
		}
	}
	for _, p := range block {
		q.trial = q.add(q.trial, p.job, p.start+shift)
	}
}

// earliest returns the first start from one on at which a job clashes with none of the trial.
func (q *splicer) earliest(job, start int) int {
	clashes, last := q.jobs[job].clashes, len(q.trial)-1
	for i := last; i >= 0 && q.trial[i].end > start; i-- {
		p := &q.trial[i]
		q.work += 2
		for _, g := range clashes[p.job] {
			if start < p.start+g.to {
				if start > p.start+g.from {
					start, i = p.start+g.to, last+1
				}
				break
			}
		}
	}
	return start
}

// schedule writes the list's times into a schedule.
func (q *splicer) schedule(s *layout.Schedule) *layout.Schedule {
	for _, p := range q.list {
		for _, op := range q.Groups[p.job] {
			s.Starts[op] = p.start + q.offsets[op]
			s.Ends[op] = s.Starts[op] + q.nodes[op].offset
		}
	}
	return s
}
