package price

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

// batch is a column of the master. It never changes, so nodes and workers share it.
type batch struct {
	jobs  []int // rising, so the leader comes first
	level int   // of its longest job
}

func newBatch(o *oven.Oven, jobs []int) *batch {
	slices.Sort(jobs)
	b := &batch{jobs: jobs}
	for _, j := range jobs {
		b.level = max(b.level, o.Level[j])
	}
	return b
}

func (b *batch) leader() int { return b.jobs[0] }

// count names N(k, τ): the number of batches led by jobs up to last whose length is
// at the given level or above.
type count struct{ last, level int }

func (c count) includes(b *batch) bool { return b.leader() <= c.last && b.level >= c.level }

// unlimited is the upper bound of a count that has none.
const unlimited = math.MaxInt32

type rowKind uint8

const (
	latenessRow rowKind = iota // job last is no later than the objective
	cutRow                     // a bound on a count that every schedule obeys
	branchRow                  // a bound on a count that defines the node
	oddRow                     // a bound on the pairs of an odd set; it has no count
)

// row is a row of the master, other than those that cover the jobs.
// Its bounds leave out the fixed batches.
type row struct {
	count
	kind         rowKind
	lower, upper int
	odd          *oddSet
}

// node is a set of schedules, with all that a worker needs to go on solving its master.
// Its slices are shared with other nodes and never changed.
type node struct {
	fixed   []*batch // in every schedule; their jobs are left out of the master
	windows []window // by job
	rows    []row

	columns []*batch
	basis   lp.Basis

	bound    int     // proved
	estimate float64 // the bound before rounding, or a guess at it, to order the search
	serial   int
	depth    int
	origin   origin
}

func (n *node) allows(b *batch) bool {
	for _, j := range b.jobs {
		if !n.windows[j].allows(b.leader()) {
			return false
		}
	}
	return true
}

// withRow returns a copy of the node with one more row.
func (n node) withRow(r row) *node {
	n.rows = append(slices.Clip(n.rows), r)
	return &n
}

// withWindow returns a copy of the node in which job j has another window.
func (n node) withWindow(j int, w window) *node {
	n.windows = slices.Clone(n.windows)
	n.windows[j] = w
	return &n
}
