package cp

import "errors"

// orders are the boolean variables that a learner has made for the order of times. They come
// after the model's, and are used again once the ground that made them is gone.
type orders struct {
	count int
	pairs []Precedence // what each says when true
}

// Either returns a new literal that imposes one precedence if it is true and the other if it is
// false, so that the search can branch and learn on the order of two tasks. Every solution must
// obey one of the two. Their times must be those of tasks or of the model's precedences, and
// their conditions are ignored.
//
// The literal belongs to this solver, lasts as long as the ground, and need not be decided. Solvers
// of one model that make the same calls at the root get the same literals.
func (l *Learner) Either(ifTrue, ifFalse Precedence) Literal {
	s, n := l.store, l.store.network
	for _, x := range [...]IntVar{ifTrue.From, ifTrue.To, ifFalse.From, ifFalse.To} {
		if n == nil || !s.model.hasInt(x) || !n.has(x) {
			l.solver.err = errors.New("an order must be between times of the model")
			return Literal{}
		}
	}
	b := BoolVar{s.model.intAt(int32(len(s.model.ints) + l.count))}
	if b.Index() == len(s.ints) {
		s.ints, s.declared = append(s.ints, intDomain{max: 1}), append(s.declared, span{0, 1})
		s.inClause = append(s.inClause, false)
		s.clauses.cover(s)
		l.coverVariable()
		n.watchOrder(s)
	}
	ifTrue.If, ifFalse.If = nil, nil
	l.pairs, l.count = append(l.pairs[:l.count], ifTrue), l.count+1
	n.addOrder(s, ifTrue, b.True())
	n.addOrder(s, ifFalse, b.False())
	return b.True()
}

// Orders returns how many of the literals that [Learner.Either] has made still last. They are the first.
func (l *Learner) Orders() int { return l.count }

// orderOf returns the precedence that a literal's variable stands for, if it is an order.
func (l *Learner) orderOf(literal Literal) (order Precedence, isOrder bool) {
	i := int(literal.key.index()) - len(l.store.model.ints)
	if literal.onSet() || i < 0 {
		return order, false
	}
	return l.pairs[i], true
}

// dropOrders keeps only the first count of them.
func (l *Learner) dropOrders(count int) {
	for ; l.count > count; l.count-- {
		l.store.network.dropOrder()
		l.store.network.dropOrder()
		l.activity.clear(IntVar{handle{index: int32(len(l.store.model.ints) + l.count - 1)}}.minKey())
	}
}
