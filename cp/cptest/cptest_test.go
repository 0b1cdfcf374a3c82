package cptest_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
)

// atMost is x ≤ y, with a filter and events that a test chooses.
type atMost struct {
	x, y   cp.IntVar
	event  cp.Event
	filter func(s *cp.Store, x, y cp.IntVar) bool
}

func (c atMost) Post(p *cp.Setup) error     { p.Add(c).Watch(c.event, c.x, c.y); return nil }
func (c atMost) Propagate(s *cp.Store) bool { return c.filter(s, c.x, c.y) }
func (c atMost) Check(v cp.Solution) bool   { return v.Value(c.x) <= v.Value(c.y) }

func verify(event cp.Event, filter func(s *cp.Store, x, y cp.IntVar) bool, strength cptest.Strength) error {
	return cptest.Verify(func(m *cp.Model, r *rand.Rand) cp.Constraint {
		return atMost{m.Int(0, r.IntN(6)), m.Int(0, r.IntN(6)), event, filter}
	}, cptest.Options{Cases: 30, Strength: strength})
}

func TestEachKindOfFaultIsFound(t *testing.T) {
	right := func(s *cp.Store, x, y cp.IntVar) bool { return s.SetMax(x, s.Max(y)) && s.SetMin(y, s.Min(x)) }
	eager := func(s *cp.Store, x, y cp.IntVar) bool { return s.SetMax(x, s.Max(y)-1) }
	weak := func(s *cp.Store, x, y cp.IntVar) bool { return s.Min(x) <= s.Max(y) }
	blind := func(*cp.Store, cp.IntVar, cp.IntVar) bool { return true }
	broken := func(*cp.Store, cp.IntVar, cp.IntVar) bool { panic("oops") }

	require.NoError(t, verify(cp.OnBounds, right, cptest.Domain))
	require.NoError(t, verify(cp.OnBounds, weak, cptest.Checking))
	require.ErrorContains(t, verify(cp.OnBounds, eager, cptest.Checking), "lost the solution")
	require.ErrorContains(t, verify(cp.OnBounds, blind, cptest.Checking), "its Check rejects")
	require.ErrorContains(t, verify(cp.OnFix, right, cptest.Checking), "missed a change")
	require.ErrorContains(t, verify(cp.OnBounds, weak, cptest.Bounds), "leaves it possible")
	require.ErrorContains(t, verify(cp.OnBounds, broken, cptest.Checking), "panic: oops")
}

func TestFaultNamesTheVariablesAndTheStep(t *testing.T) {
	late := func(s *cp.Store, x, y cp.IntVar) bool {
		return s.SetMax(x, s.Max(y)) && s.SetMin(y, s.Min(x)) && (s.Min(x) < 2 || s.SetMin(y, 3))
	}
	fault := verify(cp.OnBounds, late, cptest.Checking)
	require.Regexp(t, `lost the solution x = 2, y = 2\n  declared: x in 0..\d, y in 0..\d\n  decided: .*\n  before: +x.*\n  step: +[xy] .*\n  after: `, fault)
}

func TestFilterIsTestedInAHurry(t *testing.T) {
	careless := func(s *cp.Store, x, y cp.IntVar) bool { return s.Hurried() || s.Min(x) <= s.Max(y) }
	require.ErrorContains(t, verify(cp.OnBounds, careless, cptest.Checking), "in hurried propagation")
}

// boastful allows anything, and says that its tasks never overlap.
type boastful struct{ tasks []cp.Task }

func (c boastful) Check(cp.Solution) bool { return true }

func (c boastful) Post(p *cp.Setup) error {
	p.Declare(cp.Resource{Tasks: c.tasks, Demands: []int{1, 1}, Capacity: 1})
	return nil
}

func TestFalseResourceIsFound(t *testing.T) {
	err := cptest.Verify(func(m *cp.Model, _ *rand.Rand) cp.Constraint {
		return boastful{[]cp.Task{m.Task(2, 0, 4), m.Task(2, 0, 4)}}
	}, cptest.Options{})
	require.ErrorContains(t, err, "declares a resource that does not follow from it: the solution tasks[0].Start = 0")
}

// explained is x ≤ y with a filter that raises y, and reasons that a test chooses.
type explained struct {
	x, y   cp.IntVar
	reason func(r *cp.Reason, x cp.IntVar, least int)
}

func (c explained) Post(p *cp.Setup) error             { p.Add(c).Watch(cp.OnMin, c.x); return nil }
func (c explained) Propagate(s *cp.Store) bool         { return s.SetMin(c.y, s.Min(c.x)) }
func (c explained) Check(v cp.Solution) bool           { return v.Value(c.x) <= v.Value(c.y) }
func (c explained) Explain(r *cp.Reason, l cp.Literal) { c.reason(r, c.x, l.Value()) }

func TestFalseReasonsAreFound(t *testing.T) {
	verify := func(reason func(r *cp.Reason, x cp.IntVar, least int)) error {
		return cptest.Verify(func(m *cp.Model, _ *rand.Rand) cp.Constraint {
			return explained{m.Int(0, 5), m.Int(0, 5), reason}
		}, cptest.Options{Cases: 30})
	}
	require.NoError(t, verify(func(r *cp.Reason, x cp.IntVar, least int) { r.Add(x.AtLeast(least)) }))
	require.ErrorContains(t, verify(func(r *cp.Reason, x cp.IntVar, least int) { r.Add(x.AtLeast(least - 1)) }), "the reason for")
	require.ErrorContains(t, verify(func(r *cp.Reason, x cp.IntVar, least int) { r.Add(x.AtLeast(least + 1)) }), "did not hold before")
}

// nosy keeps x above y, and claims to read only x.
type nosy struct{ x, y cp.IntVar }

func (c nosy) Check(v cp.Solution) bool   { return v.Value(c.x) >= v.Value(c.y) }
func (c nosy) Propagate(s *cp.Store) bool { return s.SetMin(c.x, s.Min(c.y)) }

func (c nosy) Post(p *cp.Setup) error {
	p.Add(c).Scoped().Watch(cp.OnBounds, c.x).Priority(cp.Instant)
	return cp.Max(c.x, c.x, c.y).Post(p)
}

func TestFalseScopeIsFound(t *testing.T) {
	err := cptest.Verify(func(m *cp.Model, _ *rand.Rand) cp.Constraint { return nosy{m.Int(0, 5), m.Int(0, 5)} }, cptest.Options{})
	require.ErrorContains(t, err, "the reason for")
}
