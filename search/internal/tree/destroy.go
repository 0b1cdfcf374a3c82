package tree

import "github.com/cpsolve/cpsolve/cp"

// Destroy raises the bound in strides that double until a trial survives, and then bisects.
// Each trial is propagation, and shaving of the given variables.
func (w *Worker) Destroy(shave []cp.IntVar) error {
	r := w.Run
	if feasible, err := w.BoundRoot(); !feasible {
		return err
	}
	_, worst := r.Costs(w.Store)
	survivor := worst + 1
	for stride := 0; r.Board.Lower() < min(survivor, r.Ceiling()); stride = min(2*stride+1, cp.MaxValue) {
		low := r.Board.Lower()
		trial := low + min(stride, (survivor-low)/2)
		w.Solver.Push()
		survives := w.Assume(r.CostAtMost(trial)) && w.shave(shave)
		w.Solver.Pop()
		switch err := w.Err(); {
		case err != nil:
			return err
		case survives:
			survivor = trial
		case trial == worst:
			r.Exhaust()
		default:
			r.Prove(trial + 1)
		}
		w.TakeTurns()
	}
	return nil
}

// shave removes the values whose propagation fails, and reports whether any solution
// may be left.
func (w *Worker) shave(vars []cp.IntVar) bool {
	for _, x := range vars {
		for v := range w.Store.Values(x) {
			w.Solver.Push()
			possible := w.Solver.Assume(x.Equal(v))
			w.Solver.Pop()
			if !possible && !w.Solver.Assume(x.NotEqual(v)) || w.Err() != nil {
				return false
			}
			w.TakeTurns()
		}
	}
	return true
}
