// Package anneal improves batch schedules of any size by simulated annealing.
//
// A move exchanges a few jobs between two batches that are close in length, size or due
// date. The energy is the maximal lateness plus a little of the makespan, which keeps the
// batches after the latest one tidy.
package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
	"github.com/cpsolve/cpsolve/models/internal/cooling"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

const (
	makespanWeight = 0.2
	// Temperatures are shares of the mean duration.
	hottest = 0.08
	coldest = 0.004
	// workPerTurn is a millisecond or two, in jobs visited.
	workPerTurn = 100_000
	// workPerJob is the length of a brief cooling.
	workPerJob = 2000
)

// Annealer is one thread of search.
type Annealer struct {
	board  oven.Board
	random rand.PCG
	// orders list the jobs so that neighbours suit each other in one way or another.
	orders       [3][]int
	meanDuration float64

	batches  []batch // as many as jobs, most of them empty
	batchOf  []int
	unused   []int // the empty batches
	index    latenessIndex
	from, to batch // the two batches as a move would leave them
}

type batch struct {
	jobs                 []int
	load, length, leader int
}

// New prepares a search.
func New(board oven.Board, seed uint64) *Annealer {
	jobs := board.Jobs
	a := &Annealer{
		board:   board,
		batches: make([]batch, len(jobs)), batchOf: make([]int, len(jobs)),
	}
	a.random.Seed(seed, 0)
	for _, job := range jobs {
		a.meanDuration += float64(job.Duration) / float64(len(jobs))
	}
	// Durations are coarsened so that due dates still order the jobs when all durations differ.
	step := board.Longest()/100 + 1
	keys := [len(a.orders)]func(oven.Job) int{
		func(oven.Job) int { return 0 },
		func(job oven.Job) int { return job.Duration / step },
		func(job oven.Job) int { return job.Size*20/(board.Capacity+1)*100 + job.Duration/step },
	}
	for i, key := range keys {
		if board.Running() {
			a.orders[i] = rank.ByKey(len(jobs), func(j int) int { return jobs[j].Family<<16 + key(jobs[j]) })
		}
	}
	return a
}

// Brief returns the number of turns in which a cooling gets most of what there is to get.
func (a *Annealer) Brief() int { return workPerJob*len(a.batchOf)/workPerTurn + 1 }

// Work cools again and again, for longer each time, until the run ends or it is no longer wanted.
func (a *Annealer) Work(wanted func() bool) {
	const longest = 1 << 15
	for turns := a.Brief()/8 + 1; a.cool(turns, wanted); {
		a.board.AddNodes(turns)
		turns = min(3*turns, longest)
	}
}

// Cool anneals once from the best schedule, for some turns of a millisecond or less.
func (a *Annealer) Cool(turns int) { a.cool(turns, a.board.Running) }

// cool returns false if it was cut short.
func (a *Annealer) cool(turns int, wanted func() bool) bool {
	if !a.board.Running() || !wanted() {
		return false
	}
	a.load(a.board.Best())
	const stepsPerTurn = 10
	workPerStep := min(workPerTurn, workPerJob*len(a.batchOf)) / stepsPerTurn
	sinceOffer, steps := 0, 0
	for temperature := range cooling.Temperatures(a.meanDuration*hottest, coldest/hottest, float64(turns*stepsPerTurn), 1) {
		upper := a.board.Upper()
		for work := 0; work < workPerStep; {
			visited := a.tryMove(temperature)
			work += visited
			// An offer visits every job, so a large instance cannot afford one per gain.
			if sinceOffer += visited; a.index.lateness() < upper && sinceOffer > 100*len(a.batchOf) {
				upper, sinceOffer = a.offer(), 0
			}
		}
		if steps++; steps%stepsPerTurn == 0 && (!a.board.Yield() || !wanted()) {
			a.offer()
			return false
		}
	}
	a.offer()
	return true
}

func (a *Annealer) load(batches [][]int) {
	a.index.reset(a.board.Jobs)
	a.unused = a.unused[:0]
	for i := range a.batches {
		b := &a.batches[i]
		b.empty()
		if i >= len(batches) {
			a.unused = append(a.unused, i)
			continue
		}
		for _, j := range batches[i] {
			b.add(j, &a.board.Jobs[j])
			a.batchOf[j] = i
		}
		a.index.set(b.leader, b.length)
	}
}

// offer returns the lateness to beat from now on.
func (a *Annealer) offer() int {
	if upper := a.board.Upper(); a.index.lateness() >= upper {
		return upper
	}
	var batches [][]int
	for _, b := range a.batches {
		if len(b.jobs) > 0 {
			batches = append(batches, b.jobs)
		}
	}
	return a.board.Offer(batches)
}

func (b *batch) empty() { *b = batch{jobs: b.jobs[:0], leader: math.MaxInt} }

func (b *batch) add(j int, job *oven.Job) {
	b.jobs = append(b.jobs, j)
	b.load += job.Size
	b.length = max(b.length, job.Duration)
	b.leader = min(b.leader, j)
}

// below returns a random number from 0 to n−1.
func (a *Annealer) below(n int) int {
	high, _ := bits.Mul64(a.random.Uint64(), uint64(n))
	return int(high)
}
