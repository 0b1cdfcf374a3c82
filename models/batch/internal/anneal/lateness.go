package anneal

import (
	"math"
	"math/bits"

	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

// latenessIndex follows the maximal lateness as batches change, in logarithmic time.
// It is a binary tree over the jobs, with the root at 1.
type latenessIndex struct {
	spans  []span
	leaves int
}

// span sums up the batches led by a range of jobs, as if they started at time 0.
type span struct{ length, lateness, latest int }

func (x *latenessIndex) reset(jobs []oven.Job) {
	x.leaves = 1 << bits.Len(uint(len(jobs)))
	x.spans = make([]span, 2*x.leaves)
	for k := range x.leaves {
		x.spans[x.leaves+k] = span{lateness: math.MinInt / 2, latest: k}
		if k < len(jobs) {
			x.spans[x.leaves+k].lateness = -jobs[k].Due
		}
	}
	for i := x.leaves - 1; i > 0; i-- {
		x.join(i)
	}
}

func (x *latenessIndex) lateness() int { return x.spans[1].lateness }

// latest returns a job that is the latest.
func (x *latenessIndex) latest() int { return x.spans[1].latest }

// set gives the length of the batch that a job leads, 0 for none.
func (x *latenessIndex) set(leader, length int) {
	if leader == math.MaxInt {
		return
	}
	leaf := &x.spans[x.leaves+leader]
	if leaf.length == length {
		return
	}
	leaf.lateness += length - leaf.length
	leaf.length = length
	for i := (x.leaves + leader) / 2; i > 0; i /= 2 {
		x.join(i)
	}
}

// replace takes two batches out and puts two in. Any of them may be empty.
func (x *latenessIndex) replace(old1, old2, new1, new2 *batch) {
	for _, old := range [...]*batch{old1, old2} {
		if old.leader != new1.leader && old.leader != new2.leader {
			x.set(old.leader, 0)
		}
	}
	x.set(new1.leader, new1.length)
	x.set(new2.leader, new2.length)
}

func (x *latenessIndex) join(i int) {
	left, right := x.spans[2*i], x.spans[2*i+1]
	lateness, latest := left.length+right.lateness, right.latest
	if left.lateness > lateness {
		lateness, latest = left.lateness, left.latest
	}
	x.spans[i] = span{left.length + right.length, lateness, latest}
}
