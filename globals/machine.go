package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Times beyond any task's, that lengths can still be added to.
const (
	farPast   = -6 * cp.MaxValue
	farFuture = 4 * cp.MaxValue
)

// machine keeps tasks from overlapping. Its rules are written for one direction of time,
// and run on two sides, of which one sees time mirrored.
type machine struct {
	tasks     []machineTask
	strict    bool
	scanLimit int // the largest block that gets plain loops, and not the Θ-trees
	sides     [2]machineSide
	trees     treeRules
	reason    machineReason
}

type machineTask struct {
	cp.Task
	earliest, latest cp.IntVar // its window while it is optional
	least            int       // length
	varies           bool      // in length or presence
}

// machineSide sees the tasks in one direction of time.
type machineSide struct {
	*machine
	mirrored bool
	// The first live windows are sorted by earliest start.
	// The others have nothing more to give on this branch of the search.
	windows []window
	live    cp.Cell
	blocks  []windowBlock
	dropped []window
	pruned  bool
	// The rule at work, and the deadline that it looks at.
	rule     machineRule
	deadline int
}

// window is a task as a side last saw it: earliest start, latest completion, least length.
type window struct {
	est, lct, length int
	// lst is the latest start. It is farFuture unless the task is busy, so that no rule
	// takes the task to be in another's way.
	lst        int
	start, end cp.IntVar
	task       int32
	role       role
	varies     bool       // in length or presence
	stale      machineJob // the jobs that have not run in vain since the window changed
}

type role uint8

const (
	busy     role = iota // it is present and takes room
	optional             // it takes room if it is present
	idle                 // its length may yet be zero
	gone                 // it takes no room
)

// machineJob is a set of rules that run together.
type machineJob uint8

const (
	detectPrecedences machineJob = 1 << iota
	findEdges
	allJobs = detectPrecedences | findEdges
)

// windowBlock is a run of windows that can all be done before any later one can start.
// The rules look at one block at a time.
type windowBlock struct {
	windows []window
	stale   machineJob
}

// maxScan is the largest block on which plain quadratic loops beat the Θ-trees.
const maxScan = 64

func postMachine(p *cp.Setup, tasks []cp.Task, strict bool) {
	(&machine{strict: strict, scanLimit: maxScan}).post(p, tasks)
}

func (m *machine) post(p *cp.Setup, tasks []cp.Task) {
	if len(tasks) < 2 {
		return
	}
	m.tasks = make([]machineTask, len(tasks))
	windows := make([]window, len(tasks))
	seen := make(map[int]bool, len(tasks))
	for i, t := range tasks {
		length := p.Min(t.Length)
		varies := length != p.Max(t.Length) || length == 0 || p.Min(t.Present.IntVar) == 0
		earliest, latest := p.Window(t)
		m.tasks[i] = machineTask{t, earliest, latest, length, varies}
		// It starts in the far past so that the first look counts as a change.
		windows[i] = window{est: farPast, start: t.Start, end: t.End, length: length, task: int32(i), varies: varies}
		if seen[t.Index()] { // it would overlap itself
			p.Model().Add(cp.Or(t.Present.False(), t.Length.AtMost(0)))
		}
		seen[t.Index()] = true
	}
	m.sides[0] = machineSide{machine: m, windows: windows, live: p.NewCell(len(windows))}
	m.sides[1] = machineSide{machine: m, windows: slices.Clone(windows), live: p.NewCell(len(windows)), mirrored: true}
	// Both watch the same events, so the second always finds the windows as the first left them.
	for _, r := range [...]cp.Registration{
		p.Add(machineStage{m, detectPrecedences}).Priority(cp.Cheap),
		p.Add(machineStage{m, findEdges}).Priority(cp.Costly),
	} {
		for _, w := range windows {
			r.Watch(cp.OnMin, w.start).Watch(cp.OnMax, w.end)
			if t := &m.tasks[w.task]; w.varies {
				r.Watch(cp.OnMin, t.Length, t.Present.IntVar, t.earliest).Watch(cp.OnMax, t.latest)
			}
		}
	}
}

type machineStage struct {
	*machine
	job machineJob
}

func (m machineStage) Propagate(s *cp.Store) bool {
	if m.job == findEdges && (s.Hurried() || s.Crawling()) {
		return true
	}
	for i := range m.sides {
		side := &m.sides[i]
		if m.job == detectPrecedences && !side.look(s) {
			return false
		}
		for _, b := range side.blocks {
			if b.stale&m.job != 0 && !side.filter(s, b.windows, m.job) {
				return false
			}
		}
	}
	return true
}

func (d *machineSide) filter(s *cp.Store, windows []window, job machineJob) bool {
	d.pruned = false
	var consistent bool
	switch small := len(windows) <= d.scanLimit; {
	case small && job == detectPrecedences:
		consistent = d.scanPrecedences(s, windows)
	case small:
		consistent = d.scanEdges(s, windows) && d.scanNotLast(s, windows)
	case job == detectPrecedences:
		consistent = !s.Stopped() && d.sweepPrecedences(s, windows)
	default:
		consistent = d.sweepEdges(s, windows) && d.sweepNotLast(s, windows)
	}
	if consistent && !d.pruned {
		for i := range windows {
			windows[i].stale &^= job
		}
	}
	return consistent
}

// look reads the windows, sorts them and splits them into blocks.
// It returns false if the lengths add up to more than all of time.
func (d *machineSide) look(s *cp.Store) bool {
	windows := d.windows[:s.Get(d.live)]
	total, finished, absent := 0, 0, 0
	for i := range windows {
		w := &windows[i]
		if w.varies {
			d.readRole(s, w)
		}
		est, lct := s.Min(w.start), s.Max(w.end)
		if d.mirrored {
			est, lct = -lct, -est
		}
		if est != w.est || lct != w.lct {
			w.est, w.lct, w.stale = est, lct, allJobs
		}
		if w.lst = lct - w.length; w.role != busy {
			w.lst = farFuture
			absent += bit(w.role == gone)
			continue
		}
		if total += w.length; total > 2*cp.MaxValue+1 {
			return d.overloaded(s, cp.MaxValue)
		}
		if w.est == w.lst {
			finished++
		}
	}
	sortWindows(windows)
	if absent > 0 || finished >= dropBatch && 2*finished >= len(windows) {
		windows = d.drop(s, windows)
	}
	d.split(windows)
	return true
}

func (d *machineSide) readRole(s *cp.Store, w *window) {
	t := &d.tasks[w.task]
	length, current := s.Min(t.Length), busy
	switch {
	case s.Max(t.Present.IntVar) == 0 || !d.strict && s.Max(t.Length) == 0:
		current = gone
	case !d.strict && length == 0:
		current = idle
	case s.Min(t.Present.IntVar) == 0:
		current = optional
	}
	if length != w.length || current != w.role {
		w.length, w.role, w.stale = length, current, allJobs
	}
	if w.start, w.end = t.Start, t.End; current == optional {
		w.start, w.end = t.earliest, t.latest
	}
}

// sortWindows sorts by insertion, since little moves from one run to the next,
// and gives that up if much has.
func sortWindows(windows []window) {
	budget := 8*len(windows) + 64
	for i := 1; i < len(windows); i++ {
		if windows[i-1].est <= windows[i].est {
			continue
		}
		moving, j := windows[i], i
		for ; j > 0 && windows[j-1].est > moving.est; j-- {
			windows[j] = windows[j-1]
		}
		windows[j] = moving
		if budget -= i - j; budget < 0 {
			slices.SortFunc(windows, func(a, b window) int { return cmp.Compare(a.est, b.est) })
			return
		}
	}
}

// dropBatch is how many fixed tasks make it worth looking for some to drop.
const dropBatch = 12

// drop retires the tasks that are gone, and those that are fixed where no other can reach.
func (d *machineSide) drop(s *cp.Store, windows []window) []window {
	d.dropped = d.dropped[:0]
	kept, reach := 0, farPast
	for i := range windows {
		w := &windows[i]
		alone := w.est == w.lst && reach <= w.est && (i+1 == len(windows) || w.lct <= windows[i+1].est)
		if w.role != gone {
			reach = max(reach, w.lct)
		}
		if alone || w.role == gone {
			w.stale = allJobs // for when backtracking brings it back
			d.dropped = append(d.dropped, *w)
			continue
		}
		if kept < i {
			windows[kept] = *w
		}
		kept++
	}
	copy(windows[kept:], d.dropped)
	s.Put(d.live, kept)
	return windows[:kept]
}

// split lists the stale blocks of more than one window.
func (d *machineSide) split(windows []window) {
	d.blocks = d.blocks[:0]
	for first := 0; first < len(windows); {
		end := first + 1
		done, stale := windows[first].est+windows[first].length, windows[first].stale
		for ; end < len(windows) && (windows[end].est < done || windows[end].est == windows[first].est); end++ {
			done = min(done+windows[end].length, farFuture)
			stale |= windows[end].stale
		}
		switch {
		case end == first+1:
			windows[first].stale = 0
		case stale != 0:
			d.blocks = append(d.blocks, windowBlock{windows[first:end], stale})
		}
		first = end
	}
}

// delay makes a task start at est or later, if it is present.
func (d *machineSide) delay(s *cp.Store, w *window, est int) bool {
	if d.mirrored {
		return d.narrow(s, w, w.end.AtMost(-est), est+w.length > w.lct)
	}
	return d.narrow(s, w, w.start.AtLeast(est), est+w.length > w.lct)
}

// hasten makes a task end by lct, if it is present.
func (d *machineSide) hasten(s *cp.Store, w *window, lct int) bool {
	if d.mirrored {
		return d.narrow(s, w, w.start.AtLeast(-lct), w.est+w.length > lct)
	}
	return d.narrow(s, w, w.end.AtMost(lct), w.est+w.length > lct)
}

// narrow applies a bound to a window. An optional task whose window that closes becomes absent.
func (d *machineSide) narrow(s *cp.Store, w *window, bound cp.Literal, closes bool) bool {
	h := machineHint{d.rule, int(w.task), d.mirrored, w.role == optional, w.role == optional && closes}
	if h.excluded {
		bound = d.tasks[w.task].Present.False()
	} else if w.role > optional || h.conditional && s.Crawling() {
		return true
	}
	d.pruned = true
	s.Hint(h.pack(), d.deadline)
	return s.Apply(bound)
}

// overloaded reports that the tasks due by a deadline cannot all meet it.
func (d *machineSide) overloaded(s *cp.Store, deadline int) bool {
	s.Hint(machineHint{rule: overload, mirrored: d.mirrored}.pack(), deadline)
	return false
}

// follow delays a task behind those that cannot start late enough to come after it.
// During a crawl it tells the network of that order instead, which may close a cycle.
func (d *machineSide) follow(s *cp.Store, windows []window, w *window, est int) bool {
	if w.role != busy || !s.Crawling() {
		return d.delay(s, w, est)
	}
	d.pruned = true
	for i := range windows {
		first, second := &windows[i], w
		if first == w || first.lst >= w.est+w.length {
			continue
		}
		if d.mirrored {
			first, second = second, first
		}
		if !s.Precede(first.end, 0, second.start) {
			return false
		}
	}
	return true
}
