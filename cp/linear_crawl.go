package cp

import "slices"

// crawlRepeats is how often an inequality prunes within one fixpoint before it is
// suspected of being part of a crawl.
const crawlRepeats = 32

// quietRepeats is how often it prunes within one fixpoint before it records what it moves.
// Few get that far, so the others pay nothing for the crawl breaker.
const quietRepeats = 8

// maxCrawlSteps bounds the length of the cycles that are looked for.
const maxCrawlSteps = 1000

// crawlBreaker ends crawls, in which inequalities such as x < y and y < x push each other's
// bounds a step at a time across a wide domain. It adds up the inequalities of the cycle
// so that the pushed variables cancel, and applies the sum, here 0 ≤ -2, at once. Any
// positive combination of inequalities in force is valid, so stale records do no harm.
type crawlBreaker struct {
	causes []push // of each variable's least and greatest value
	clock  int
	sum    sum
}

// push is the inequality that last moved a bound, and the term it moved it through.
type push struct {
	by          *inequality
	coefficient int
	at          int
}

func sharedCrawlBreaker(p *Setup) *crawlBreaker {
	b, _ := Shared[crawlBreaker](p)
	return b
}

// crawlWidth is the widest domain across which a crawl is cheaper than watching for one.
const crawlWidth = 256

// crawlBreakerFor returns nil if no term can crawl far.
func crawlBreakerFor(p *Setup, terms []term) *crawlBreaker {
	if !slices.ContainsFunc(terms, func(t term) bool { return p.Max(t.x)-p.Min(t.x) > crawlWidth }) {
		return nil
	}
	return sharedCrawlBreaker(p)
}

// suspect counts the runs in which a propagator prunes.
type suspect struct {
	crawl    *crawlBreaker // nil if it cannot crawl far
	fixpoint int           // the latest in which it pruned
	repeats  int           // and how often it did
}

// recorder counts a run, and returns the crawl breaker if that must hear of what it moves.
func (q *suspect) recorder(s *Store) *crawlBreaker {
	if q.fixpoint != s.fixpoints {
		q.fixpoint, q.repeats = s.fixpoints, 0
	}
	if q.repeats++; q.repeats <= quietRepeats {
		return nil
	}
	return q.crawl
}

// check follows a recorded run of q, and now and then looks for a crawl.
// It returns false if that finds a contradiction.
func (b *crawlBreaker) check(s *Store, q *inequality) bool {
	if q.repeats%crawlRepeats != 0 {
		return true
	}
	s.rerun() // the shortcut may move bounds that the running propagator depends on
	running := s.running
	s.running = byDecisions // no one constraint is behind the sum
	defer func() { s.running = running }()
	return b.shortcut(s, q) || s.refuse(noLiteral)
}

// pushedBound is the index in causes of the bound that a term's inequality moves.
// The inequality depends on the other one, whose index differs in the lowest bit.
func pushedBound(t term) int32 {
	if t.coefficient > 0 {
		return 2*t.x.index + 1
	}
	return 2 * t.x.index
}

func (b *crawlBreaker) record(t term, by *inequality) {
	b.clock++
	for int(pushedBound(t)|1) >= len(b.causes) {
		b.causes = append(b.causes, push{})
	}
	b.causes[pushedBound(t)] = push{by, t.coefficient, b.clock}
}

// shortcut follows the causes back from q. It returns false if their sum cannot hold.
func (b *crawlBreaker) shortcut(s *Store, q *inequality) bool {
	sum := &b.sum
	sum.terms, sum.target = append(sum.terms[:0], q.terms...), q.target
	before := b.clock + 1
	for range min(q.repeats, maxCrawlSteps) {
		t, latest := b.latestCause(s, before)
		if latest.by == nil || !b.eliminate(s, t, latest) {
			break
		}
		before = latest.at
		slack := sum.target
		for _, t := range sum.terms {
			slack -= min(t.coefficient*s.Min(t.x), t.coefficient*s.Max(t.x))
		}
		if slack < 0 {
			return false
		}
		tighten(s, sum.terms, slack, b, nil)
	}
	return true
}

// latestCause finds, of the bounds that the sum depends on, the one that moved last
// before a time. Going back in time keeps the walk from turning on the spot.
func (b *crawlBreaker) latestCause(s *Store, before int) (pushed term, latest push) {
	for _, t := range b.sum.terms {
		if int(pushedBound(t)) >= len(b.causes) {
			continue
		}
		c := b.causes[pushedBound(t)^1]
		if c.by != nil && latest.at < c.at && c.at < before && c.by.fixpoint == s.fixpoints && c.by.when.holds(s) {
			pushed, latest = t, c
		}
	}
	return pushed, latest
}

// eliminate adds a multiple of the cause to the sum so that t cancels.
// It gives up where the numbers could overflow.
func (b *crawlBreaker) eliminate(s *Store, t term, c push) bool {
	sum := &b.sum
	ours, theirs := int(magnitude(c.coefficient)), int(magnitude(t.coefficient))
	divisor := gcd(ours, theirs)
	ours, theirs = ours/divisor, theirs/divisor
	if !sum.scalable(ours) || !c.by.scalable(theirs) {
		return false
	}
	for i := range sum.terms {
		sum.terms[i].coefficient *= ours
	}
	for _, other := range c.by.terms {
		sum.terms = append(sum.terms, term{theirs * other.coefficient, other.x})
	}
	sum.terms = merge(sum.terms)
	sum.target = reduce(sum.terms, ours*sum.target+theirs*c.by.target)
	return fits(s, sum.terms)
}

// scalable reports whether two inequalities like q times the factor can be added safely.
func (q *sum) scalable(factor int) bool {
	largest := magnitude(q.target)
	for _, t := range q.terms {
		largest = max(largest, magnitude(t.coefficient))
	}
	return largest <= linearLimit/2/uint64(factor)
}
