package reinsert

import (
	"cmp"
	"slices"
)

// maxRigidJobs bounds the table of pairs.
const maxRigidJobs = 200

// rigidShop is a shop without waiting. A job's start then fixes all its times, and two jobs clash
// only at certain distances (Schuster 2006).
type rigidShop struct {
	*shop
	offsets []int // of each operation from the start of its job
	jobs    []rigidJob
}

type rigidJob struct {
	floor  [2]int // the least time before its start, and from its start to the goal
	length int
	// clashes are, for each other job, the sorted distances at which this one cannot start after it.
	clashes [][]gap
}

// gap is the times strictly between two.
type gap struct{ from, to int }

// newRigidShop returns nil if any operation can wait, or if arcs link different jobs.
func newRigidShop(s *shop) *rigidShop {
	if len(s.Groups) > maxRigidJobs {
		return nil
	}
	r := &rigidShop{shop: s, offsets: make([]int, len(s.nodes)), jobs: make([]rigidJob, len(s.Groups))}
	for j, ops := range s.Groups {
		r.jobs[j].floor = s.nodes[ops[0]].floor
		for k, op := range ops {
			v := &s.nodes[op]
			if v.releasing != int32(op) || slices.ContainsFunc(v.edges[heads], func(e edge) bool { return s.Ops[e.to].Group != j }) ||
				k > 0 && !r.tie(ops[k-1], op) {
				return nil
			}
			floor := &r.jobs[j].floor
			r.jobs[j].length = max(r.jobs[j].length, r.offsets[op]+v.offset)
			floor[heads], floor[tails] = max(floor[heads], v.floor[heads]-r.offsets[op]), max(floor[tails], v.floor[tails]+r.offsets[op])
		}
	}
	for j := range r.jobs {
		for i := range r.jobs {
			r.addClashes(i, j)
		}
	}
	return r
}

// tie sets an operation's offset, if that from the previous one is fixed.
func (r *rigidShop) tie(previous, op int) bool {
	for _, e := range r.nodes[previous].edges[heads] {
		if int(e.to) == op && e.lag >= 0 && slices.Contains(r.nodes[op].edges[heads], edge{int32(previous), -e.lag}) {
			r.offsets[op] = r.offsets[previous] + e.lag
			return true
		}
	}
	return false
}

func (r *rigidShop) addClashes(placed, j int) {
	var gaps, merged []gap
	for _, a := range r.Groups[placed] {
		for _, b := range r.Groups[j] {
			if u, v, apart := &r.nodes[a], &r.nodes[b], r.offsets[a]-r.offsets[b]; u.machine == v.machine && u.machine != none {
				gaps = append(gaps, gap{apart - v.offset, apart + u.offset})
			}
		}
	}
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.from, b.from) })
	for _, g := range gaps {
		if last := len(merged) - 1; last >= 0 && g.from < merged[last].to {
			merged[last].to = max(merged[last].to, g.to)
		} else {
			merged = append(merged, g)
		}
	}
	r.jobs[j].clashes = append(r.jobs[j].clashes, merged)
}
