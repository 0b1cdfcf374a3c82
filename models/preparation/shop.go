package preparation

import (
	"encoding/binary"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/internal/chrono"
)

// shop is an instance as the methods see it. It leaves out what cannot matter: jobs that
// take no time, resources that no two jobs contend for, and machines that are never busy.
type shop struct {
	machines  int
	resources int
	tasks     []task
	kinds     []kind
	work      int // the total length of the tasks
	grain     int // divides all times, and so the optimum
}

// task is a job that takes room on a machine. Its length is its preparation and its duration.
type task = chrono.Task

func duration(t *task) int { return t.Length - t.Preparation }

// kind is all the tasks that need one same set of resources, which may be empty.
type kind struct {
	resources []int  // rising
	signature uint64 // bit r mod 64 for each resource r
	tasks     []int
	load      int // their total preparation
	shortest  int // their least duration
}

func (in *Instance) shop() *shop {
	s := &shop{}
	numbers := in.contested()
	kindOf := map[string]int{}
	var resources []int
	var key []byte
	for j, job := range in.Jobs {
		length := job.Preparation + job.Duration
		if length == 0 {
			continue
		}
		resources, key = resources[:0], key[:0]
		for _, name := range job.Resources {
			if r, contested := numbers[name]; contested && job.Preparation > 0 {
				resources = append(resources, r)
			}
		}
		slices.Sort(resources)
		for _, r := range resources {
			key = binary.AppendUvarint(key, uint64(r))
		}
		k, known := kindOf[string(key)]
		if !known {
			k = len(s.kinds)
			kindOf[string(key)] = k
			s.kinds = append(s.kinds, newKind(resources, job.Duration))
		}
		same := &s.kinds[k]
		same.tasks = append(same.tasks, len(s.tasks))
		same.load += job.Preparation
		same.shortest = min(same.shortest, job.Duration)
		s.tasks = append(s.tasks, task{Job: j, Preparation: job.Preparation, Length: length, Kind: k, Resources: same.resources})
		s.work += length
		s.grain = arith.GCD(arith.GCD(s.grain, length), job.Preparation)
	}
	s.machines, s.resources = max(1, min(in.Machines, len(s.tasks))), len(numbers)
	s.grain = max(s.grain, 1)
	return s
}

// contested numbers the resources that at least two preparations need for some time.
func (in *Instance) contested() map[string]int {
	users, numbers := map[string]int{}, map[string]int{}
	for _, job := range in.Jobs {
		if job.Preparation == 0 {
			continue
		}
		for _, name := range job.Resources {
			users[name]++
			if users[name] == 2 {
				numbers[name] = len(numbers)
			}
		}
	}
	return numbers
}

func newKind(resources []int, shortest int) kind {
	k := kind{resources: slices.Clone(resources), shortest: shortest}
	for _, r := range resources {
		k.signature |= 1 << (r % 64)
	}
	return k
}

// compatible reports whether tasks of two kinds can be prepared at the same time.
func (s *shop) compatible(a, b int) bool {
	if s.kinds[a].signature&s.kinds[b].signature == 0 {
		return true
	}
	return s.resources > 64 && disjoint(s.kinds[a].resources, s.kinds[b].resources)
}

// disjoint reports whether two rising lists have nothing in common.
func disjoint(a, b []int) bool {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			return false
		}
	}
	return true
}

// countConflicts counts, for each kind, the tasks that share a resource with it.
// The counts are partial if the meter stops it.
func (s *shop) countConflicts(meter *portfolio.Meter) []int {
	counts := make([]int, len(s.kinds))
	for a := 0; a < len(s.kinds) && meter.Spend(len(s.kinds)*(1+len(s.kinds[a].resources))); a++ {
		for b := range s.kinds {
			if !s.compatible(a, b) {
				counts[a] += len(s.kinds[b].tasks)
			}
		}
	}
	return counts
}
