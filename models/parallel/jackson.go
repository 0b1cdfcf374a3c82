package parallel

import "github.com/cpsolve/cpsolve/internal/base/pqueue"

// jackson gives the first free machine the waiting task with the longest tail, in
// O(n log n). With p the longest duration, it ends at most
// min(⌈(2 − 1/m)p⌉ − 1, 2(p − 1)) above the optimum (Gusfield 1984, Carlier 1987).
func (s shop) jackson() plan {
	arrivals := sorted(s.tasks, byRelease)
	free := pqueue.Machines(s.machines)
	result := make(plan, s.machines)
	var waiting pqueue.Queue
	now, arrived := 0, 0
	for range arrivals {
		now = max(now, free[0].Key)
		if len(waiting) == 0 {
			now = max(now, arrivals[arrived].release)
		}
		for ; arrived < len(arrivals) && arrivals[arrived].release <= now; arrived++ {
			waiting.Push(pqueue.Item{Key: -arrivals[arrived].tail, ID: arrived})
		}
		next := arrivals[waiting.Pop().ID]
		result[free[0].ID] = append(result[free[0].ID], next)
		free.Delay(now + next.duration)
	}
	return result
}

// improvedJackson applies Jackson's rule to what the preprocessing leaves. Its guarantee
// is Jackson's, with p the longest duration that is left.
func (s shop) improvedJackson() plan {
	reduced := s.preprocess()
	return reduced.restore(reduced.core.jackson())
}

// dispatch gives each task of a list in turn to the machine that is free first.
func dispatch(machines int, list []task) plan {
	free := pqueue.Machines(machines)
	result := make(plan, machines)
	for _, t := range list {
		result[free[0].ID] = append(result[free[0].ID], t)
		free.Delay(max(free[0].Key, t.release) + t.duration)
	}
	return result
}
