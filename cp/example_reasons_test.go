package cp_test

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
)

// doubled says that y is at least twice x.
type doubled struct{ x, y cp.IntVar }

func (c doubled) Check(v cp.Solution) bool { return v.Value(c.y) >= 2*v.Value(c.x) }

func (c doubled) Post(p *cp.Setup) error {
	p.Add(c).Watch(cp.OnMin, c.x)
	return nil
}

func (c doubled) Propagate(s *cp.Store) bool { return s.SetMin(c.y, 2*s.Min(c.x)) }

// Explain is asked why y ≥ l.Value(), which may be less than Propagate has set. It gives the
// weakest bound on x that implies that, so that what is learned applies as widely as it can.
func (c doubled) Explain(r *cp.Reason, l cp.Literal) {
	half := (l.Value() + 1) >> 1 // rounded up
	r.Add(c.x.AtLeast(half))
}

func ExampleExplainer() {
	m := cp.NewModel()
	x, y := m.Int(0, 10), m.Int(0, 15)
	m.Add(doubled{x, y})
	m.Maximize(x)

	fmt.Println(best(m).Value(x))
	// Output: 7
}
