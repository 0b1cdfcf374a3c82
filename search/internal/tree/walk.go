package tree

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
)

// Brancher chooses the next decision, or reports that it has none left. One that finds the node
// hopeless may instead make it fail, with [cp.Learner.Forbid].
type Brancher = func(s *cp.Store) (decision cp.Literal, found bool)

// Plan says how to walk a tree.
type Plan struct {
	Branch Brancher
	// Leap, if set, returns literals to try all at once when Branch has no decision left.
	// If they lead nowhere, the walk goes on without them.
	Leap func(s *cp.Store) []cp.Literal
	// Finish, if set, decides what is open after those two.
	Finish Brancher
	// Learns makes the walk learn from each failure, where it would otherwise backtrack.
	Learns bool
	// Orders says that the branchers make orders, which then last as long as the walk.
	Orders bool
	// Observe, if set, hears how each decision turned out.
	Observe func(decision cp.Literal, consistent bool)
}

// Walk is a depth-first search below the node that a worker's solver is at.
// It can pause, and give parts of its tree away.
type Walk struct {
	*Worker
	Plan
	learner *cp.Learner // nil unless it learns
	base    int         // the solver's depth before the walk
	ground  int         // and at its first node
	path    []step      // empty if it learns
	state   nodeState
	leapt   int                                 // the depth from which a leap has been tried, or -1
	publish func(nogood []cp.Literal, glue int) // may be nil
}

type nodeState uint8

const (
	alive nodeState = iota
	failed
	solved // its solution has been handed out
)

// step is a decision on the path to the current node.
type step struct {
	decision cp.Literal
	state    stepState
}

type stepState uint8

const (
	opened  stepState = iota // it began a level, and its opposite is still to be searched
	donated                  // it began a level, and someone else searches its opposite
	final                    // it is the opposite of a finished decision, on its parent's level
	leap                     // it began a level, and its parent is still to be searched
)

// Stop is why a walk has stopped.
type Stop uint8

// The reasons to stop.
const (
	AtSolution Stop = iota
	AtEnd           // the tree is exhausted
	AtPause
)

// Begin starts a walk over the solutions that satisfy the literals. Call End afterwards.
func (t *Walk) Begin(w *Worker, plan Plan, literals ...cp.Literal) {
	base := w.Solver.Depth()
	w.Solver.Push()
	t.beginHere(w, plan, w.Assume(literals...))
	t.base = base
}

// beginHere starts a walk on the solver's own level, which it may narrow for good.
func (t *Walk) beginHere(w *Worker, plan Plan, consistent bool) {
	depth := w.Solver.Depth()
	*t = Walk{Worker: w, Plan: plan, base: depth, ground: depth, path: t.path[:0], leapt: -1}
	if plan.Learns || plan.Orders {
		w.Solver.Learner().Ground(plan.Learns)
	}
	if plan.Learns {
		t.learner = w.Solver.Learner()
	}
	t.arrive(consistent)
}

// End takes the solver back to where the walk began.
func (t *Walk) End() { t.Solver.PopTo(t.base) }

func (t *Walk) arrive(consistent bool) {
	if t.state = alive; !consistent {
		t.state = failed
	}
}

// Advance walks on until the solver is at a solution, the tree is exhausted, or the given
// number of failures has passed.
func (t *Walk) Advance(failures int) (Stop, error) {
	for limit := t.Failures + failures; ; {
		switch {
		case t.Solver.Err() != nil:
			return AtPause, t.Solver.Err()
		case t.state != alive && t.Ctx.Err() != nil && t.Solver.Depth() > t.ground:
			return AtPause, t.Ctx.Err()
		case t.state != alive:
			if !t.retreat() && t.Solver.Err() == nil {
				return AtEnd, nil
			}
		default:
			if err := t.descend(); err != nil {
				return AtPause, err
			}
			if t.state == solved {
				return AtSolution, nil
			}
		}
		if t.Failures >= limit {
			return AtPause, t.Solver.Err()
		}
	}
}

// descend goes to a child of a consistent node, or finds that the node is a solution.
func (t *Walk) descend() error {
	decision, found := t.Branch(t.Store)
	if !found && t.settle() {
		if t.tryLeap() {
			return nil
		}
		if t.Finish != nil {
			decision, found = t.Finish(t.Store)
		}
	}
	open := found && !t.Store.Holds(decision) && !t.Store.Holds(decision.Not())
	switch {
	case !t.settle():
		t.arrive(t.Count(false))
	case !found:
		t.state = solved
	case t.Ctx.Err() != nil:
		return t.Ctx.Err()
	case !open:
		return fmt.Errorf("the branching chose %v, which is already decided", decision)
	default:
		t.open(step{decision, opened})
		t.take(decision)
	}
	return nil
}

// settle propagates any order or nogood that a brancher has added.
func (t *Walk) settle() bool { return !t.Orders || t.Solver.Assume() }

func (t *Walk) open(s step) {
	if t.learner == nil {
		t.path = append(t.path, s)
	}
	t.Solver.Push()
}

// assume leaves the ceiling out while learning, since it would count as a decision.
func (t *Walk) assume(literals ...cp.Literal) bool {
	if t.learner != nil {
		return t.Solver.Assume(literals...)
	}
	return t.Assume(literals...)
}

func (t *Walk) take(decision cp.Literal) {
	t.arrive(t.Count(t.assume(decision)))
	if t.Observe != nil {
		t.Observe(decision, t.state == alive)
	}
}

func (t *Walk) tryLeap() bool {
	if t.Leap == nil || t.leapt >= 0 {
		return false
	}
	literals := t.Leap(t.Store)
	if len(literals) == 0 {
		return false
	}
	t.leapt = t.Solver.Depth()
	t.open(step{state: leap})
	t.arrive(t.Count(t.assume(literals...)))
	return true
}

// retreat leaves a node that has failed or been solved, and reports whether another is left.
func (t *Walk) retreat() (more bool) {
	switch _, lowered := t.cut(); {
	case t.learner == nil:
		more = t.backtrack()
	case t.state == solved || lowered && t.Solver.Depth() > t.ground && t.Failures%restartDelay == 0:
		t.Solver.PopTo(t.ground)
		t.arrive(t.Assume())
		t.leapt, more = -1, true
	default:
		more = t.backjump()
	}
	if t.Solver.Depth() < t.leapt {
		t.leapt = -1
	}
	return more
}

// restartDelay is the most failures that pass before a walk that learns heeds another's solution.
const restartDelay = 16

// backtrack takes the opposite of the latest decision whose opposite is still to be searched.
func (t *Walk) backtrack() bool {
	for ; len(t.path) > 0; t.path = t.path[:len(t.path)-1] {
		last := &t.path[len(t.path)-1]
		if last.state != final {
			t.Solver.Pop()
		}
		switch last.state {
		case opened:
			if t.Solver.Depth() < t.leapt {
				t.leapt = -1
			}
			*last = step{last.decision.Not(), final}
			t.take(last.decision)
			return true
		case leap:
			t.path = t.path[:len(t.path)-1]
			t.arrive(t.Count(t.Assume()))
			return true
		}
	}
	return false
}

// backjump learns a nogood, and goes back to where that first prunes.
func (t *Walk) backjump() bool {
	nogood, glue := t.learner.Learn()
	if glue == 0 {
		return false
	}
	if t.publish != nil && len(nogood) > 0 {
		t.publish(nogood, glue)
	}
	t.arrive(t.Count(t.Solver.Assume()))
	return true
}

// refuted calls visit with each nogood that the path so far has proved: a final step follows
// from the open steps before it (Lecoutre, Saïs, Tabary and Vidal 2007).
func (t *Walk) refuted(visit func(nogood []cp.Literal)) {
	var open []cp.Literal
	for _, s := range t.path {
		switch s.state {
		case leap:
			return
		case final:
			visit(append(open, s.decision.Not()))
		default:
			open = append(open, s.decision)
		}
	}
}

// donate gives up the open branch nearest the root, which is likely the largest, and
// appends the decisions that lead to it. It reports false if there is none.
func (t *Walk) donate(literals []cp.Literal) ([]cp.Literal, bool) {
	for i := range t.path {
		s := &t.path[i]
		if s.state == opened {
			s.state = donated
			return append(literals, s.decision.Not()), true
		}
		literals = append(literals, s.decision)
	}
	return nil, false
}

// Dive looks for one solution of interest that satisfies the literals, within a number
// of failures, and offers it. It leaves the solver as it was.
func (w *Worker) Dive(plan Plan, failures int, literals ...cp.Literal) (Stop, error) {
	var t Walk
	t.Begin(w, plan, literals...)
	defer t.End()
	why, err := t.Advance(failures)
	if why == AtSolution {
		_, err = w.Offer()
	}
	return why, err
}
