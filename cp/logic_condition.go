package cp

// condition says when a propagator's constraint applies. The zero value is "always".
type condition struct {
	literal Literal
	given   bool
}

func (c *condition) watch(r Registration) {
	if c.given {
		r.WatchLiterals(c.literal)
	}
}

func (c *condition) holds(s *Store) bool { return !c.given || s.Holds(c.literal) }

func (c *condition) refuted(s *Store) bool { return c.given && s.Holds(c.literal.Not()) }

// explain adds the condition to the reason, unless the change was to refute it.
// It reports whether the constraint itself failed, rather than pruned.
func (c *condition) explain(r *Reason, l Literal) (failed bool) {
	refuted := r.hint.a == refutation
	if c.given && !refuted {
		r.Add(c.literal)
	}
	return refuted || l == Literal{}
}

// refutation is the hint of refute. A propagator with a condition gives another before it prunes.
const refutation = -1

// refute is for a constraint that cannot hold.
func (c *condition) refute(s *Store) bool {
	s.Retire()
	s.hint.a = refutation
	return c.given && s.Apply(c.literal.Not())
}

// imply posts a literal under the condition.
func (c *condition) imply(p *Setup, l Literal) {
	if c.given {
		postClause(p, c.literal.Not(), l)
	} else {
		postClause(p, l)
	}
}

// reifiable is a constraint of type C that can be negated and posted under a condition.
type reifiable[C any] interface {
	Not() C
	Check(v Solution) bool
	post(p *Setup, when condition) error
}

// reified ties a constraint to a literal.
type reified[C reifiable[C]] struct {
	constraint C
	condition  Literal
	bothWays   bool
}

func (c reified[C]) Post(p *Setup) error {
	err := c.constraint.post(p, condition{c.condition, true})
	if err == nil && c.bothWays {
		err = c.constraint.Not().post(p, condition{c.condition.Not(), true})
	}
	return err
}

func (c reified[C]) Check(v Solution) bool {
	if c.condition.Check(v) {
		return c.constraint.Check(v)
	}
	return !c.bothWays || !c.constraint.Check(v)
}
