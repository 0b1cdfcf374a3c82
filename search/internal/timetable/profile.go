package timetable

import (
	"math"
	"slices"
)

// profile is the load of a resource over time. Neighbouring steps differ in load.
type profile []step

// step is the load from a time until that of the next step.
type step struct{ time, load int }

func newProfile() profile { return profile{{time: math.MinInt}} }

// at returns the step that holds a time. It looks from the end, since most work is done there.
func (p profile) at(time int) int {
	low, high := len(p)-1, len(p)
	for stride := 1; p[low].time > time; stride *= 2 {
		low, high = max(low-stride, 0), low
	}
	for high-low > 1 {
		if middle := (low + high) / 2; p[middle].time > time {
			high = middle
		} else {
			low = middle
		}
	}
	return low
}

// fit returns the first start from a time on at which the load stays within room for a length.
func (p profile) fit(start, length, room int) int {
	for i := p.at(start); i+1 < len(p) && p[i].time < start+length; i++ {
		if p[i].load > room {
			start = p[i+1].time
		}
	}
	return start
}

// add changes the load from start to a later end.
func (p *profile) add(start, end, change int) {
	first := p.cut(p.at(start), start)
	last := first
	for last+1 < len(*p) && (*p)[last+1].time <= end {
		last++
	}
	last = p.cut(last, end)
	for i := first; i < last; i++ {
		(*p)[i].load += change
	}
	p.mend(last)
	p.mend(first)
}

// cut makes a step begin at a time within step i, and returns it.
func (p *profile) cut(i, time int) int {
	steps := *p
	if steps[i].time == time {
		return i
	}
	steps = append(steps, step{})
	copy(steps[i+2:], steps[i+1:])
	steps[i+1], *p = step{time, steps[i].load}, steps
	return i + 1
}

func (p *profile) mend(i int) {
	if steps := *p; steps[i].load == steps[i-1].load {
		*p = slices.Delete(steps, i, i+1)
	}
}
