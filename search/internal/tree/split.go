package tree

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/cpsolve/cpsolve/cp"
)

const (
	// shareEvery is the number of failures between looks for an idle worker.
	shareEvery = 8
	// soloNodes is how long the first worker goes alone, so that easy models do not pay
	// for setting up the others.
	soloNodes = 256
)

// Split is one complete tree that learns nothing. Busy workers split their subtrees for idle ones.
type Split struct {
	// Plan makes each worker's.
	Plan func(*Worker) Plan
	// Completion, if set, makes the plan that extends each leaf of the tree to one solution.
	Completion func(*Worker) Plan

	subtrees   chan []cp.Literal // each given by the decisions that lead to it
	unfinished atomic.Int32      // subtrees waiting or being searched
	wanted     atomic.Int32      // idle workers that no subtree is on its way to
	recruits   atomic.Int32      // workers not yet started
}

// splitWorker is one worker of a Split.
type splitWorker struct {
	*Split
	*Worker
	plan, completion Plan
	walk             Walk
	pace             gallop
}

// Search searches the whole tree, starting with one worker.
func (t *Split) Search(w *Worker) error {
	t.subtrees = make(chan []cp.Literal, w.Run.Workers)
	t.recruits.Store(int32(w.Run.Workers - 1))
	t.unfinished.Store(1)
	first := t.employ(w)
	if err := first.search(nil); err != nil {
		return err
	}
	return first.help()
}

func (t *Split) employ(w *Worker) *splitWorker {
	s := &splitWorker{Split: t, Worker: w, plan: t.Plan(w), pace: gallop{plan: t.Plan}}
	if t.Completion != nil {
		s.completion = t.Completion(w)
	}
	return s
}

// help searches the subtrees that others give up, until the search ends.
func (w *splitWorker) help() error {
	for w.Ctx.Err() == nil {
		var subtree []cp.Literal
		w.wanted.Add(1)
		w.Run.Board.Idle(func() {
			select {
			case subtree = <-w.subtrees:
			case <-w.Ctx.Done():
			}
		})
		if subtree == nil {
			break
		}
		if err := w.search(subtree); err != nil {
			return err
		}
	}
	return nil
}

// search exhausts one subtree, less what it gives away.
func (w *splitWorker) search(subtree []cp.Literal) error {
	w.walk.Begin(w.Worker, w.plan, subtree...)
	defer w.walk.End()
	for {
		why, err := w.walk.Advance(shareEvery)
		if why == AtSolution && w.Completion != nil {
			_, err = w.Dive(w.completion, math.MaxInt/2)
		} else if why == AtSolution {
			err = w.pace.offer(w.Worker)
		}
		if err != nil {
			return err
		}
		if why == AtEnd {
			break
		}
		w.share(subtree)
	}
	if w.unfinished.Add(-1) == 0 {
		w.Run.Exhaust()
	}
	return nil
}

func (w *splitWorker) share(subtree []cp.Literal) {
	if w.Nodes >= soloNodes && claim(&w.recruits) {
		w.Run.Recruit(func(helper *Worker) error { return w.employ(helper).help() })
	}
	if !claim(&w.wanted) {
		return
	}
	gift, ok := w.walk.donate(slices.Clone(subtree))
	if !ok {
		w.wanted.Add(1)
		return
	}
	w.unfinished.Add(1)
	w.subtrees <- gift
}

// claim takes one from a counter, unless it is zero or another worker got there first.
func claim(counter *atomic.Int32) bool {
	count := counter.Load()
	return count > 0 && counter.CompareAndSwap(count, count-1)
}
