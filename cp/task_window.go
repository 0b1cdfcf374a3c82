package cp

// Window returns the times within which a task runs if it is present: from the least value of
// earliest to the greatest of latest. For a task that must be present they are its Start and End.
//
// An optional task has a window of its own, which follows those two. While the task's presence
// is undecided, a resource may raise earliest and lower latest, as long as the task still fits
// between them. Once it is decided, the window has done its work and no longer changes.
func (p *Setup) Window(t Task) (earliest, latest IntVar) {
	if !p.model.made(t) {
		p.err = errForeignTask
	}
	if p.err != nil || p.Min(t.Present.IntVar) == p.Max(t.Present.IntVar) {
		return t.Start, t.End
	}
	w := p.windows[t.index]
	if w == nil {
		w = &window{t, p.hiddenTime(t), p.hiddenTime(t)}
		if p.windows == nil {
			p.windows = map[int32]*window{}
		}
		p.windows[t.index] = w
		r := p.Add(w).Watch(OnMin, t.Start, t.Length, w.earliest).Watch(OnMax, t.End, w.latest)
		r.Watch(OnFix, t.Present.IntVar)
	}
	return w.earliest, w.latest
}

// hiddenTime declares a helper that no search needs to fix, for any time at which a task can run.
func (p *Setup) hiddenTime(t Task) IntVar {
	m := p.Model()
	helper := m.Int(p.Min(t.Start), p.Max(t.End))
	m.hidden = append(m.hidden, helper.index)
	return helper
}

// window ties an optional task to its window. For its reasons to be true, think of earliest as
// the start of a present task and as its greatest value otherwise, and of latest likewise.
type window struct {
	Task
	earliest, latest IntVar
}

// The rules of a window.
const (
	windowTooShort = iota
	windowBinds
)

func (w *window) Propagate(s *Store) bool {
	switch {
	case s.Max(w.Present.IntVar) == 0:
		s.Retire()
		return true
	case s.Min(w.Present.IntVar) == 1:
		s.Retire()
		s.Hint(windowBinds, 0)
		return s.SetMin(w.Start, s.Min(w.earliest)) && s.SetMax(w.End, s.Max(w.latest))
	}
	if !s.follow(w.Start.minKey(), 0, w.earliest.minKey()) || !s.follow(w.End.maxKey(), 0, w.latest.maxKey()) {
		return false
	}
	s.Hint(windowTooShort, 0)
	return s.Min(w.earliest)+s.Min(w.Length) <= s.Max(w.latest) || s.SetMax(w.Present.IntVar, 0)
}

func (w *window) Explain(r *Reason, l Literal) {
	switch rule, _ := r.Hint(); {
	case rule == windowTooShort:
		length, end := r.Min(w.Length), r.Max(w.latest)
		r.Add(w.Length.AtLeast(length), w.latest.AtMost(end), w.earliest.AtLeast(end-length+1))
	case l.key.negative():
		r.Add(w.Present.True(), l.onto(w.latest, 0))
	default:
		r.Add(w.Present.True(), l.onto(w.earliest, 0))
	}
}
