package general

import (
	"context"
	"fmt"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Explain finds the few rules that make an instance infeasible, and words them with their
// figures in the given units. Of the options it uses the limits, the workers and the seed.
func (in *Instance) Explain(ctx context.Context, options models.Options, units models.Units) (search.Conflict, error) {
	if err := in.Validate(); err != nil {
		return search.Conflict{}, err
	}
	return search.Explain(ctx, newModel(newShop(in), units).Model, search.Options{
		Workers: options.Workers, Seed: options.Seed, TimeLimit: options.TimeLimit, NodeLimit: options.NodeLimit,
	})
}

// words names the rules of a model as a planner would.
type words struct {
	*shop
	units models.Units
}

func (w words) span(time int) string { return audit.Span(w.units, time) }

func (w words) release(j job) string {
	return j.name + " cannot start before " + audit.Moment(w.units, j.release)
}

func (w words) deadline(j job) string {
	return j.name + " must end by " + audit.Moment(w.units, j.deadline)
}

func (w words) maxDuration(t task, in mode) string {
	return fmt.Sprintf("%s needs %s, but may last at most %s", t.name, w.span(in.duration), w.span(in.maxDuration))
}

func (w words) shifts(t task, in mode) string {
	var names []string
	for _, u := range in.uses {
		if r := &w.resources[u.resource]; !isAlwaysOpen(r.shifts) {
			names = append(names, r.name)
		}
	}
	rule := "must fit in one shift"
	if t.pausable {
		rule = "works only in the shifts"
	}
	return fmt.Sprintf("%s (%s) %s of %s", t.name, w.span(in.duration), rule, strings.Join(names, " and "))
}

// point is the start or the end of a task, as in "Dig ends".
func (w words) point(task int, isEnd bool) string {
	if isEnd {
		return w.tasks[task].name + " ends"
	}
	return w.tasks[task].name + " starts"
}

func (w words) minLag(l link) string {
	if l.minLag == 0 {
		return w.point(l.to, l.toEnd) + " after " + w.point(l.from, l.fromEnd)
	}
	return w.lag(l, "at least", l.minLag)
}

func (w words) lag(l link, limit string, lag int) string {
	return fmt.Sprintf("%s %s %s after %s", w.point(l.to, l.toEnd), limit, w.span(lag), w.point(l.from, l.fromEnd))
}

func (w words) capacity(r resource) string {
	amount, setups := w.units.Size.Format(r.capacity), ""
	if r.setupTimes != nil {
		setups = ", with setups between them"
	}
	switch {
	case r.kind == stock:
		return "the stock of " + r.name + " is " + amount
	case r.kind == oven && r.setupTimes != nil:
		return r.name + " holds " + amount + " in batches of one family" + setups
	case r.kind == oven:
		return r.name + " holds " + amount + " in a batch of one family"
	case r.kind == machine && r.capacity == 1:
		return r.name + " does one task at a time" + setups
	}
	return "the capacity of " + r.name + " is " + amount
}
