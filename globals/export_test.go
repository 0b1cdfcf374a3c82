package globals

import "github.com/cpsolve/cpsolve/cp"

// ByTrees is a NoOverlap that uses its Θ-trees on blocks of any size.
type ByTrees struct{ NoOverlap }

// Post implements [cp.Constraint].
func (c ByTrees) Post(p *cp.Setup) error {
	(&machine{strict: c.Strict}).post(p, c.Tasks)
	return nil
}
