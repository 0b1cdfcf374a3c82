package batch

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// greedyWindow is how many of a family's latest unfilled batches a job looks at.
// It keeps the greedy schedule linear in the number of jobs.
const greedyWindow = 200

func solveGreedy(_ context.Context, in *Instance, _ driver.Settings, b *board) error {
	in.offerGreedy(b)
	return nil
}

func (in *Instance) offerGreedy(b *board) {
	p := in.greedy()
	b.Offer(in.lateness(p), p)
}

// greedy takes the jobs by due date. Each joins the batch that it lengthens least, the
// fullest among those, unless it would add more than half of its own duration.
func (in *Instance) greedy() plan {
	type unfilled struct{ batch, length, room int }
	var p plan
	open := map[string][]unfilled{}
	for _, j := range in.jobsBy(func(a, b Job) int { return cmp.Compare(a.Due, b.Due) }) {
		job := in.Jobs[j]
		batches := open[job.Family]
		best, bestGrowth := -1, job.Duration/2
		for i, batch := range batches {
			growth := max(job.Duration-batch.length, 0)
			if batch.room < job.Size || growth > bestGrowth {
				continue
			}
			if best < 0 || growth < bestGrowth || batch.room < batches[best].room {
				best, bestGrowth = i, growth
			}
		}
		if best < 0 {
			batches = append(batches[max(len(batches)-greedyWindow, 0):], unfilled{batch: len(p), room: in.Capacity})
			best = len(batches) - 1
			p = append(p, nil)
		}
		chosen := &batches[best]
		p[chosen.batch] = append(p[chosen.batch], j)
		chosen.length = max(chosen.length, job.Duration)
		chosen.room -= job.Size
		if chosen.room == 0 && job.Size > 0 {
			batches = slices.Delete(batches, best, best+1)
		}
		open[job.Family] = batches
	}
	return p
}
