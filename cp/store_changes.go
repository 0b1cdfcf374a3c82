package cp

// Changes lists the variables, of those passed to [Registration.Track], that may have
// changed since the propagator last took them out. At first it lists them all.
type Changes struct {
	pending []int32
	listed  []bool
	noted   bool // it is in queue.noted
	muted   bool // its propagator is making changes that it need not hear of
}

// tracker is one variable of a Changes.
type tracker struct {
	changes  *Changes
	position int32
}

// Next takes out one variable, and returns its position in the call to Track.
func (c *Changes) Next() (position int, ok bool) {
	if len(c.pending) == 0 {
		return 0, false
	}
	last := c.pending[len(c.pending)-1]
	c.pending = c.pending[:len(c.pending)-1]
	c.listed[last] = false
	return int(last), true
}

func (c *Changes) clear() {
	for _, position := range c.pending {
		c.listed[position] = false
	}
	c.pending, c.noted = c.pending[:0], false
}

// newChanges returns a full list of count variables, and the first of their trackers.
func (q *queue) newChanges(count int) (*Changes, int32) {
	changes := &Changes{pending: make([]int32, 0, count), listed: make([]bool, 0, count)}
	first := int32(len(q.trackers))
	for range count {
		q.addTracker(changes)
	}
	return changes, first
}

// addTracker adds a position to a list, lists it, and returns its tracker.
func (q *queue) addTracker(changes *Changes) int32 {
	q.trackers = append(q.trackers, tracker{changes, int32(len(changes.listed))})
	changes.listed = append(changes.listed, false)
	q.note(int32(len(q.trackers) - 1))
	return int32(len(q.trackers) - 1)
}

func (q *queue) note(index int32) {
	t := q.trackers[index]
	c := t.changes
	if c.muted || c.listed[t.position] {
		return
	}
	c.listed[t.position] = true
	c.pending = append(c.pending, t.position)
	if !c.noted {
		c.noted = true
		q.noted = append(q.noted, c)
	}
}
