package batch

import (
	"math"
	"math/rand/v2"
)

// chapter is the instance of Malapert's figure 8.1. Its optimum is 12.
func chapter() *Instance {
	return &Instance{Capacity: 10, Jobs: []Job{
		{Duration: 5, Size: 8, Due: 2}, {Duration: 8, Size: 7, Due: 7}, {Duration: 7, Size: 5, Due: 10}, {Duration: 9, Size: 2, Due: 2},
	}}
}

// tinyInstance has up to 8 jobs, with ties, zeros, negative due dates and at times families.
func tinyInstance(seed int) *Instance {
	r := rand.New(rand.NewPCG(7, uint64(seed)))
	in := &Instance{Capacity: r.IntN(11), Jobs: make([]Job, r.IntN(9))}
	longest, latest, families := 1+r.IntN(12), 1+r.IntN(25), []string{"", "a", "b"}[:1+r.IntN(2)*r.IntN(3)]
	for j := range in.Jobs {
		in.Jobs[j] = Job{Duration: r.IntN(longest), Size: r.IntN(in.Capacity + 1), Due: r.IntN(latest) - 3, Family: families[r.IntN(len(families))]}
	}
	return in
}

// optimumByEnumeration tries every batch that allow accepts as the last of every set of jobs,
// keeping for each set the least lateness for each end. It knows nothing of Jackson's rule.
func optimumByEnumeration(in *Instance, allow func(batch uint) bool) int {
	if len(in.Jobs) == 0 {
		return 0
	}
	all := uint(1)<<len(in.Jobs) - 1
	latenessByEnd := make([]map[int]int, all+1)
	latenessByEnd[0] = map[int]int{0: math.MinInt}
	for done := uint(1); done <= all; done++ {
		latenessByEnd[done] = map[int]int{}
		for batch := done; batch > 0; batch = (batch - 1) & done {
			length, due, fits := describeBatch(in, batch)
			if !fits || allow != nil && !allow(batch) {
				continue
			}
			for start, before := range latenessByEnd[done&^batch] {
				lateness := max(before, start+length-due)
				if known, seen := latenessByEnd[done][start+length]; !seen || lateness < known {
					latenessByEnd[done][start+length] = lateness
				}
			}
		}
	}
	best := math.MaxInt
	for _, lateness := range latenessByEnd[all] {
		best = min(best, lateness)
	}
	return best
}

func describeBatch(in *Instance, batch uint) (length, due int, fits bool) {
	load, family, count := 0, "", 0
	due = math.MaxInt
	for j, job := range in.Jobs {
		if batch>>j&1 == 0 {
			continue
		}
		if count > 0 && job.Family != family {
			return 0, 0, false
		}
		length, due, load, family, count = max(length, job.Duration), min(due, job.Due), load+job.Size, job.Family, count+1
	}
	return length, due, load <= in.Capacity
}
