package shop

import "github.com/cpsolve/cpsolve/models/internal/rank"

// FileOrder returns the jobs 0, 1, 2 and so on.
func (s *Shop) FileOrder() []int {
	order := make([]int, s.Jobs)
	for job := range order {
		order[job] = job
	}
	return order
}

// Johnson returns the best order for two machines on which each job takes the
// given times (Johnson 1954): first the jobs that are shorter on the first
// machine, by rising time there, then the others by falling time on the second.
func (s *Shop) Johnson(times func(job int) (first, second int)) []int {
	return rank.ByKey(s.Jobs, func(job int) int {
		first, second := times(job)
		if first < second {
			return first
		}
		return Unlimited - second
	})
}

// PairOrder returns the best order for machines first < second when those
// between them have room for all jobs and no lag has a limit (Mitten 1959).
func (s *Shop) PairOrder(first, second int) []int {
	return s.Johnson(func(job int) (int, int) {
		ops := s.Ops(job)
		return ops[second].Start - ops[first].Start, ops[second].End - ops[first].End
	})
}
