package minizinc

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

// translator turns a file into a model. It keeps the first error and carries on with
// harmless values, so that the built-ins need not check for errors.
type translator struct {
	file  *flatzinc.File
	model *cp.Model
	free  bool // the search is ours to choose

	ints      []cp.IntVar // by position in the file's variables
	sets      []cp.SetVar // likewise
	ranges    []cp.Range  // of the model's variables that stand for those
	unbounded []int       // the positions of the integers that the file gives no bounds
	limit     int         // the magnitude that they get instead
	origin    int         // the set element that the engine calls 0
	totalSpan int         // of the sets

	machines  machines
	resources []resource // those that are yet to be added
	caches

	line  int
	item  string // what is being translated
	label string // the name of the constraints that it adds
	err   error
}

func translate(ctx context.Context, file *flatzinc.File, free bool) (*translator, error) {
	t := &translator{file: file, model: cp.NewModel(), free: free}
	mendHalfReifications(file)
	if free {
		t.machines = findMachines(file)
	}
	t.declareInts()
	t.declareSets()
	for i := 0; i < len(file.Constraints) && t.err == nil; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !t.machines.spareConstraints[i] {
			t.constrain(&file.Constraints[i])
		}
	}
	t.findOptionalTasks(ctx)
	for _, r := range t.resources {
		t.addResource(r)
	}
	t.addMachines()
	t.begin("solve", file.Goal.Line)
	switch file.Goal.Sense {
	case cp.Minimize:
		t.model.Minimize(t.intVar(file.Goal.Objective))
	case cp.Maximize:
		t.model.Maximize(t.intVar(file.Goal.Objective))
	}
	if free && t.err == nil {
		t.exposeMakespan()
	}
	return t, t.err
}

// begin says where errors, ours or the engine's, are from now on.
func (t *translator) begin(item string, line int) { t.item, t.line, t.label = item, line, "" }

func (t *translator) failf(format string, args ...any) {
	if t.err == nil {
		t.err = &flatzinc.Error{Line: t.line, Reason: t.item + ": " + fmt.Sprintf(format, args...)}
	}
}

func (t *translator) add(c cp.Constraint) {
	if t.label == "" {
		t.label = t.item + " on line " + strconv.Itoa(t.line)
	}
	t.model.AddNamed(t.label, c)
}

// call is a constraint being translated.
type call struct {
	*translator
	args        []flatzinc.Value
	consistency flatzinc.Consistency
	form        form
	condition   cp.Literal // unless the form is plain
}

// form says how a constraint depends on its last argument.
type form uint8

const (
	plain      form = iota
	implied         // it holds if that is true
	equivalent      // it holds exactly if that is true
)

func (t *translator) constrain(source *flatzinc.Constraint) {
	t.begin(source.Name, source.Line)
	c := call{translator: t, args: source.Args, consistency: source.Consistency}
	name := source.Name
	if base, cut := strings.CutSuffix(name, "_reif"); cut {
		name, c.form = base, equivalent
	} else if base, cut := strings.CutSuffix(name, "_imp"); cut {
		name, c.form = base, implied
	}
	b, known := builtins[name]
	if !known {
		b, known = natives[name]
	}
	if b.forms == withResult && c.form == plain && len(c.args) != b.arity {
		c.form = equivalent
	}
	arity := b.arity
	if c.form != plain {
		arity++
	}
	switch {
	case !known && strings.Contains(name, "float"):
		t.failf(flatzinc.NoFloats)
	case !known || c.form != plain && b.forms == plainOnly:
		t.failf("unknown constraint; compile the model with this solver's library (see cpsolve minizinc-config)")
	case len(c.args) != arity:
		t.failf("takes %d arguments, not %d", arity, len(c.args))
	default:
		if c.form != plain {
			c.takeCondition()
		}
		b.post(&c)
	}
}

func (c *call) takeCondition() {
	last := c.args[len(c.args)-1]
	c.condition = c.literal(last)
	if last.Kind() == flatzinc.Bool && last.Number() == 1 {
		c.form = plain
	}
}

// reifiable is what [cp.Linear], [cp.Clause] and [cp.Predicate] have in common.
type reifiable interface {
	cp.Constraint
	If(cp.Literal) cp.Constraint
	Iff(cp.Literal) cp.Constraint
}

// state adds a constraint in the call's form.
func (c *call) state(constraint reifiable) {
	switch c.form {
	case plain:
		c.add(constraint)
	case implied:
		c.add(constraint.If(c.condition))
	default:
		c.add(constraint.Iff(c.condition))
	}
}

// stateAll states that all the literals hold.
func (c *call) stateAll(literals ...cp.Literal) {
	if c.form == equivalent {
		c.add(cp.Or(opposites(literals)...).Iff(c.condition.Not()))
		return
	}
	for _, l := range literals {
		c.state(cp.Or(l))
	}
}

// stateOdd states that an odd number of the literals hold.
func (c *call) stateOdd(literals ...cp.Literal) {
	switch c.form {
	case plain:
		c.add(cp.Xor(literals...))
	case implied:
		odd := c.model.Bool()
		c.add(cp.Xor(append(literals, odd.False())...))
		c.state(cp.Or(odd.True()))
	default:
		c.add(cp.Xor(append(literals, c.condition.Not())...))
	}
}

func opposites(literals []cp.Literal) []cp.Literal {
	return each(literals, cp.Literal.Not)
}

func each[From, To any](values []From, convert func(From) To) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
}
