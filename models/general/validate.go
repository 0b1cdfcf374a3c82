package general

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Validate implements [models.Instance]. It refuses a field that makes no sense. Rules that
// cannot all be kept, such as a deadline that is too early or an amount above a capacity,
// are no error: they make the instance infeasible.
func (in *Instance) Validate() error {
	v := validator{
		resources: map[string]Resource{}, families: map[string]map[string]bool{},
		jobs: make(map[string]bool, len(in.Jobs)), tasks: make(map[string]bool, len(in.Tasks)),
	}
	var f audit.Fields
	in.validateCounts(&f)
	each(&f, "resources", "resource", in.Resources, v.resource)
	each(&f, "jobs", "job", in.Jobs, v.job)
	each(&f, "tasks", "task", in.Tasks, v.task)
	each(&f, "links", "link", in.Links, v.link)
	each(&f, "objective", "objective", in.Objective, validateLevel)
	if len(in.levels()) == 0 {
		f.Fail("objective", "the objective is an empty list; leave it out to minimise the makespan")
	}
	if f.Err() == nil {
		in.validateTotals(&f)
	}
	return f.Err()
}

// each validates the items of a list, up to the first fault. To that it adds the item's
// path, and the name that validate returns, or else its position.
func each[T any](f *audit.Fields, list, noun string, items []T, validate func(*audit.Fields, T) (name string)) {
	var own audit.Fields
	for i := 0; i < len(items) && f.Err() == nil; i++ {
		name := validate(&own, items[i])
		if fault, failed := errors.AsType[*models.FieldError](own.Err()); failed {
			title := strconv.Quote(name)
			if name == "" {
				title = strconv.Itoa(i + 1)
			}
			f.Fail(fmt.Sprint(list, "/", i, "/", fault.Field), "%s %s: %s", noun, title, fault.Reason)
		}
	}
}

// validator remembers what has been declared so far.
type validator struct {
	resources map[string]Resource
	families  map[string]map[string]bool // by resource
	jobs      map[string]bool
	tasks     map[string]bool
	amounts   int // the total of all
}

// declare records an item under a name that must be new.
func declare[T any](f *audit.Fields, declared map[string]T, name string, item T) {
	if name == "" {
		f.Fail("name", "the name is empty")
	} else if _, taken := declared[name]; taken {
		f.Fail("name", "the name is used twice")
	}
	declared[name] = item
}

func (v *validator) resource(f *audit.Fields, r Resource) string {
	declare(f, v.resources, r.Name, r)
	f.AtLeast("capacity", r.capacity(), 0)
	f.AtLeast("stock", valueOr(r.Stock, 0), 0)
	if r.Stock != nil && (r.Capacity != nil || r.Batch || r.Setups != nil) {
		f.Fail("stock", "a stock is used up for good, so it cannot have a capacity, batches or setups")
	}
	for i, shift := range r.Shifts {
		f.Signed("shifts", shift[0])
		f.Signed("shifts", shift[1])
		if shift[1] < shift[0] {
			f.Fail(fmt.Sprint("shifts/", i), "shift %d runs from %d to %d, so it ends before it starts", i+1, shift[0], shift[1])
		} else if i > 0 && shift[0] < r.Shifts[i-1][1] {
			f.Fail(fmt.Sprint("shifts/", i), "shift %d starts at %d, before shift %d ends at %d; list them in order", i+1, shift[0], i, r.Shifts[i-1][1])
		}
	}
	if r.Setups != nil {
		if r.isCrew() {
			f.Fail("setups", "setups need a machine or an oven; with a capacity above 1, make a resource of each machine")
		}
		v.families[r.Name] = validateSetups(f, r.Setups)
	}
	return r.Name
}

// validateSetups returns the set of their families.
func validateSetups(f *audit.Fields, s *Setups) map[string]bool {
	families := make(map[string]bool, len(s.Families))
	for _, family := range s.Families {
		if family == "" {
			f.Fail("setups/families", "a family of its setups has an empty name")
		} else if families[family] {
			f.Fail("setups/families", "its setups list the family %q twice", family)
		}
		families[family] = true
	}
	if s.Initial != "" && !families[s.Initial] {
		f.Fail("setups/initial", "the initial family %q is not among those of its setups", s.Initial)
	}
	validateMatrix(f, "times", s.Times, len(s.Families))
	if s.Costs != nil {
		validateMatrix(f, "costs", s.Costs, len(s.Families))
	}
	return families
}

func validateMatrix(f *audit.Fields, field string, matrix [][]int, families int) {
	if len(matrix) != families {
		f.Fail("setups/"+field, "the setup %s need a row for each of the %d families, but have %d", field, families, len(matrix))
	}
	for i, row := range matrix {
		fail := func(format string, args ...any) {
			f.Fail(fmt.Sprint("setups/", field, "/", i), "row %d of the setup %s %s", i+1, field, fmt.Sprintf(format, args...))
		}
		if len(row) != families {
			fail("needs a number for each of the %d families, but has %d", families, len(row))
		} else if k := slices.IndexFunc(row, func(value int) bool { return value < 0 || value > audit.Limit }); k >= 0 {
			fail("has %d, which is not from 0 to 10^15", row[k])
		}
	}
}

func (v *validator) job(f *audit.Fields, j Job) string {
	declare(f, v.jobs, j.Name, true)
	f.Signed("release", j.Release)
	f.Signed("deadline", valueOr(j.Deadline, 0))
	f.Signed("due", valueOr(j.Due, 0))
	f.AtLeast("weight", j.weight(), 0)
	f.AtLeast("earliness_weight", j.EarlinessWeight, 0)
	return j.Name
}

func (v *validator) task(f *audit.Fields, t Task) string {
	declare(f, v.tasks, t.Name, true)
	validateLags(f, t.MinLag, t.MaxLag)
	switch {
	case len(t.Modes) == 0:
		f.Fail("modes", "it needs at least one mode")
	case t.Pausable && t.Blocking:
		f.Fail("pausable", "it cannot be both pausable and blocking")
	}
	each(f, "modes", "mode", t.Modes, func(f *audit.Fields, m Mode) string {
		v.mode(f, t, m)
		return ""
	})
	return t.Name
}

func (v *validator) mode(f *audit.Fields, t Task, m Mode) {
	f.AtLeast("duration", m.Duration, 0)
	f.Signed("max_duration", valueOr(m.MaxDuration, 0))
	f.Signed("cost", m.Cost)
	for _, name := range slices.Sorted(maps.Keys(m.Uses)) {
		amount := m.Uses[name]
		resource, known := v.resources[name]
		switch {
		case !known:
			f.Fail("uses", "there is no resource %q", name)
		case amount < 0:
			f.Fail("uses", "the amount %d of %q is negative", amount, name)
		case amount > audit.Limit-v.amounts:
			f.Fail("uses", "the amount %d of %q takes the total past the limit of 10^15; use a coarser unit", amount, name)
		case amount == 0:
			continue
		case resource.Batch && t.Pausable:
			f.Fail("uses", "a pausable task cannot use the oven %q", name)
		case resource.Setups != nil && t.Family == "":
			f.Fail("uses", "%q has setups, so the task needs a family", name)
		case resource.Setups != nil && !v.families[name][t.Family]:
			f.Fail("uses", "the setups of %q do not list the task's family %q", name, t.Family)
		}
		v.amounts += amount
	}
}

func (v *validator) link(f *audit.Fields, l Link) string {
	switch {
	case !v.tasks[l.From]:
		f.Fail("from", "there is no task %q", l.From)
	case !v.tasks[l.To]:
		f.Fail("to", "there is no task %q", l.To)
	case !slices.Contains([]LinkKind{"", EndStart, StartStart, EndEnd, StartEnd}, l.Kind):
		f.Fail("kind", "there is no kind %q: the kinds are %s, %s, %s and %s", l.Kind, EndStart, StartStart, EndEnd, StartEnd)
	}
	validateLags(f, l.MinLag, l.MaxLag)
	return ""
}

func validateLags(f *audit.Fields, minLag int, maxLag *int) {
	f.Signed("min_lag", minLag)
	f.Signed("max_lag", valueOr(maxLag, 0))
}

func validateLevel(f *audit.Fields, l Level) string {
	for _, term := range l.terms() {
		if weight := *term.value; weight < 0 || weight > audit.Limit {
			f.Fail(term.name, "the weight %d of %s is not from 0 to 10^15", weight, term.name)
		}
	}
	return ""
}
