package globals

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// sequenceEDD filters a [SequenceEDD] through its relaxation: each batch at its least
// length and its latest due date, and the batches of one due date merged into a block.
type sequenceEDD struct {
	SequenceEDD
	jobsByDue, jobsByDuration []int

	batches []relaxedBatch
	byDue   []int // the batches; nearly sorted from the run before
	blocks  []block
	past    []pastBatch

	placed     *cp.Changes
	emptyCells []cp.Cell
	empty      cp.Bits // the batches that hold no job yet, as the cells have them
	available  []bool  // per job, whether it could open one
	shortest   []int   // shortest[q] is the total of the q shortest available jobs (Π)
}

type relaxedBatch struct{ length, due, block int }

type block struct {
	due, end int
	usedEnd  int // the end if empty batches take no time
	slack    int // how much later this block and all after it may end (Δ)
}

func newSequenceEDD(c SequenceEDD) *sequenceEDD {
	n, m := len(c.Batches), len(c.Lengths)
	return &sequenceEDD{
		SequenceEDD: c, jobsByDue: risingOrder(c.Dues), jobsByDuration: risingOrder(c.Durations),
		batches: make([]relaxedBatch, m), byDue: risingOrder(make([]int, m)), blocks: make([]block, 0, m),
		empty: make(cp.Bits, (m+63)/64), available: make([]bool, n), shortest: make([]int, 0, n+1),
	}
}

func (e *sequenceEDD) Propagate(s *cp.Store) bool {
	if !e.followJobs(s) || !e.countBatches(s) {
		return false
	}
	lateness, final := e.relax(s)
	if s.Hint(latenessFinal, 0); final && !s.Fix(e.Lateness, lateness) {
		return false
	}
	switch s.Hint(latenessAtLeast, 0); {
	case e.Rules == RuleFF:
		return true
	case !s.SetMin(e.Lateness, lateness):
		return false
	case e.Rules == RuleLF:
		return true
	}
	return (e.Rules == RuleAF || s.Learning() || e.filterNewBatches(s)) && e.filterAssignments(s)
}

// followJobs fits the batches to the jobs newly put in them, and finds the empty ones.
func (e *sequenceEDD) followJobs(s *cp.Store) bool {
	for i, cell := range e.emptyCells {
		e.empty[i] = uint64(s.Get(cell))
	}
	for job, ok := e.placed.Next(); ok; job, ok = e.placed.Next() {
		if k := s.Min(e.Batches[job]); s.Fixed(e.Batches[job]) {
			e.empty[k>>6] &^= 1 << (k & 63)
			s.Put(e.emptyCells[k>>6], int(e.empty[k>>6]))
			if s.Hint(batchFitsJob, job); !s.SetMin(e.Lengths[k], e.Durations[job]) || !s.SetMax(e.BatchDues[k], e.Dues[job]) {
				return false
			}
		}
	}
	return true
}

// countBatches bounds the number of batches by those in use and by the jobs that could
// open another (rule PF1).
func (e *sequenceEDD) countBatches(s *cp.Store) bool {
	e.shortest = append(e.shortest[:0], 0)
	for _, job := range e.jobsByDuration {
		e.available[job] = !s.Fixed(e.Batches[job]) && e.canOpen(s, job)
		if e.available[job] {
			e.shortest = append(e.shortest, e.shortest[len(e.shortest)-1]+e.Durations[job])
		}
	}
	inUse := len(e.batches) - e.empty.Len()
	if s.Hint(batchesInUse, 0); !s.SetMin(e.Used, inUse) {
		return false
	}
	s.Hint(batchesAtMost, 0)
	return s.SetMax(e.Used, inUse+len(e.shortest)-1)
}

func (e *sequenceEDD) canOpen(s *cp.Store, job int) bool {
	for i, empty := range e.empty {
		if s.Word(e.Batches[job], i)&empty != 0 {
			return true
		}
	}
	return false
}

// relax builds the blocks, and returns their lateness and whether it can no longer change.
func (e *sequenceEDD) relax(s *cp.Store) (lateness int, final bool) {
	final = true
	for k := range e.batches {
		e.batches[k].length, e.batches[k].due = s.Min(e.Lengths[k]), s.Max(e.BatchDues[k])
		final = final && s.Fixed(e.Lengths[k]) && s.Fixed(e.BatchDues[k])
	}
	for i, k := range e.byDue {
		for ; i > 0 && e.batches[e.byDue[i-1]].due > e.batches[k].due; i-- {
			e.byDue[i] = e.byDue[i-1]
		}
		e.byDue[i] = k
	}

	e.blocks = e.blocks[:0]
	var last block
	for i, k := range e.byDue {
		batch := &e.batches[k]
		if i > 0 && batch.due != last.due {
			e.blocks = append(e.blocks, last)
		}
		batch.block = len(e.blocks)
		last.due = batch.due
		last.end += batch.length
		if !e.empty.Has(k) {
			last.usedEnd += batch.length
		}
	}
	e.blocks = append(e.blocks, last)

	lateness = math.MinInt
	for b := len(e.blocks) - 1; b >= 0; b-- {
		lateness = max(lateness, e.blocks[b].end-e.blocks[b].due)
		e.blocks[b].slack = s.Max(e.Lateness) - lateness
	}
	return lateness, final
}

// filterAssignments removes job j from batch k when putting it there would make some block
// too late (rule AF, by jobCBF). It runs in O(nm).
//
// The job lengthens the batch, which delays the batch's block and all after it. If it is
// due earlier, it also pulls the batch ahead of the blocks in between, and delays those by
// the batch's length or by its own. The first two are limits on the batch's variables,
// which MaxOfASet and MinOfASet pass on to the jobs; the last is checked job by job.
func (e *sequenceEDD) filterAssignments(s *cp.Store) bool {
	limit := s.Max(e.Lateness)
	for k, batch := range e.batches {
		if s.Hint(lengthTooLate, k); !s.SetMax(e.Lengths[k], batch.length+e.blocks[batch.block].slack) {
			return false
		}
		s.Hint(dueTooEarly, k)
		if floor := s.Min(e.BatchDues[k]); floor < batch.due && !s.SetMin(e.BatchDues[k], e.earliestDue(batch, floor, limit)) {
			return false
		}
	}
	next := 0 // the first block due after the job
	for _, job := range e.jobsByDue {
		for next < len(e.blocks) && e.blocks[next].due <= e.Dues[job] {
			next++
		}
		if next == len(e.blocks) {
			break
		}
		if !s.Fixed(e.Batches[job]) && !e.removeDueAfter(s, job, e.horizon(job, next, limit)) {
			return false
		}
	}
	return true
}

// earliestDue returns how far a batch can be pulled ahead before it, or a block that it
// overtakes, is later than the limit. It looks no further than the floor.
func (e *sequenceEDD) earliestDue(batch relaxedBatch, floor, limit int) int {
	if batch.length <= e.blocks[0].slack {
		return batch.length - limit
	}
	for b := batch.block - 1; b >= 0 && e.blocks[b+1].due > floor; b-- {
		if earliest := e.blocks[b].end + batch.length - limit; earliest > e.blocks[b].due {
			return min(earliest, e.blocks[b+1].due)
		}
	}
	return min(batch.length-limit, e.blocks[0].due)
}

// horizon returns the first date, from a job's due date on, by which there is no time to
// add the job's duration. next is the first block that is due after the job.
func (e *sequenceEDD) horizon(job, next, limit int) int {
	duration, end := e.Durations[job], 0
	if next > 0 {
		end = e.blocks[next-1].end
	}
	if end+duration-e.Dues[job] > limit {
		return e.Dues[job]
	}
	if duration > e.blocks[next].slack {
		for _, b := range e.blocks[next:] {
			if b.end+duration-b.due > limit {
				return b.due
			}
		}
	}
	return math.MaxInt
}

// removeDueAfter removes a job from the batches that are due after a date.
func (e *sequenceEDD) removeDueAfter(s *cp.Store, job, date int) bool {
	if date >= e.blocks[len(e.blocks)-1].due {
		return true
	}
	x := e.Batches[job]
	s.Hint(jobTooLate, job)
	for i := range e.empty {
		for word := s.Word(x, i); word != 0; word &= word - 1 {
			if k := i<<6 + bits.TrailingZeros64(word); e.batches[k].due > date && !s.Remove(x, k) {
				return false
			}
		}
	}
	return true
}

// filterNewBatches weighs the batches still to be opened (rules PF2 and PF3). Each takes
// an available job, so all but as many as there are such jobs due after a date end by it,
// and they take at least as long as the shortest of these jobs. These rules have no reasons,
// so they rest while the search learns.
func (e *sequenceEDD) filterNewBatches(s *cp.Store) bool {
	inUse := len(e.batches) - e.empty.Len()
	fewest, most := s.Min(e.Used)-inUse, s.Max(e.Used)-inUse
	lateness, limit := s.Min(e.Lateness), s.Max(e.Lateness)
	dueLater := 0
	b := len(e.blocks) - 1
	for _, job := range slices.Backward(e.jobsByDue) {
		if dueLater >= most {
			break
		}
		for b >= 0 && e.blocks[b].due > e.Dues[job] {
			b--
		}
		late := -e.Dues[job]
		if b >= 0 {
			late += e.blocks[b].usedEnd
		}
		lateness = max(lateness, late+e.shortest[max(fewest-dueLater, 0)])
		for most > dueLater && late+e.shortest[most-dueLater] > limit {
			most--
		}
		if e.available[job] {
			dueLater++
		}
	}
	return s.SetMin(e.Lateness, lateness) && s.SetMax(e.Used, inUse+most)
}
