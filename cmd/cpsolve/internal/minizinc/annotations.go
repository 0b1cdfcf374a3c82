package minizinc

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

// plan is what the annotations of the solve item ask for.
type plan struct {
	phases   []search.Strategy
	visible  search.Strategy // fixes the variables that tell solutions apart
	restarts func(run int) (failures int)
	start    []cp.Literal
	warnings []string
}

// hasSearch reports whether the model brings a search of its own.
func hasSearch(file *flatzinc.File) bool {
	return slices.ContainsFunc(file.Goal.Annotations, func(a flatzinc.Call) bool {
		return slices.Contains([]string{"seq_search", "int_search", "bool_search", "set_search"}, a.Name)
	})
}

// planner reads annotations. One that it does not know is skipped with a warning, as the
// specification asks, but one with arguments of the wrong type is an error.
type planner struct {
	*translator
	plan
	uses    []int                   // of each variable; made when first needed
	started map[flatzinc.Value]bool // the variables that a warm start has named
}

func (t *translator) plan() plan {
	p := planner{translator: t, started: map[flatzinc.Value]bool{}}
	for _, annotation := range t.file.Goal.Annotations {
		p.read(annotation)
	}
	p.visible = p.fixVisible()
	return p.plan
}

// fixVisible branches on the model's own variables, and on any others that are printed.
func (p *planner) fixVisible() search.Strategy {
	var values []flatzinc.Value
	for _, output := range p.file.Outputs {
		values = append(append(values, output.Value), elementsOf(p.file, output.Value)...)
	}
	printed := make([]bool, len(p.file.Variables))
	for _, v := range values {
		if isScalarVar(v) || v.Kind() == flatzinc.SetVar {
			printed[v.Number()] = true
		}
	}
	var ints []cp.IntVar
	var sets []cp.SetVar
	for i, v := range p.file.Variables {
		switch {
		case v.Introduced && !printed[i]:
		case v.Kind == flatzinc.SetVar:
			sets = append(sets, p.sets[i])
		default:
			ints = append(ints, p.ints[i])
		}
	}
	return search.Sequence(search.MostFailed(ints, search.NearZero), p.setSearch(sets, "input_order", "indomain_min"))
}

// setVars leaves out the constants.
func (p *planner) setVars(values []flatzinc.Value) (sets []cp.SetVar) {
	for _, v := range values {
		if v.Kind() != flatzinc.IntSet {
			sets = append(sets, p.setVar(v))
		}
	}
	return sets
}

func (p *planner) warnf(format string, args ...any) {
	if warning := fmt.Sprintf("line %d: ", p.line) + fmt.Sprintf(format, args...); !slices.Contains(p.warnings, warning) {
		p.warnings = append(p.warnings, warning)
	}
}

func (p *planner) annotation(v flatzinc.Value) flatzinc.Call {
	if !p.is(v, flatzinc.Annotation) {
		return flatzinc.Call{}
	}
	return p.file.Annotation(v)
}

func (p *planner) read(a flatzinc.Call) {
	p.begin(a.Name, p.file.Goal.Line)
	switch arity := len(a.Args); {
	case (a.Name == "seq_search" || a.Name == "warm_start_array") && arity == 1:
		for _, part := range p.array(a.Args[0]) {
			p.read(p.annotation(part))
		}
	case (a.Name == "int_search" || a.Name == "bool_search") && (arity == 3 || arity == 4):
		p.phases = append(p.phases, p.intSearch(p.array(a.Args[0]), p.annotation(a.Args[1]).Name, p.annotation(a.Args[2]).Name))
	case a.Name == "set_search" && (arity == 3 || arity == 4):
		p.phases = append(p.phases, p.setSearch(p.setVars(p.array(a.Args[0])), p.annotation(a.Args[1]).Name, p.annotation(a.Args[2]).Name))
	case a.Name == "warm_start" && arity == 2:
		p.warmStart(p.array(a.Args[0]), p.array(a.Args[1]))
	case a.Name == "restart_none":
	case restartShapes[a.Name] != nil && arity == 1:
		p.restarts = scaled(restartShapes[a.Name], p.number(a.Args[0]))
	case a.Name == "restart_geometric" && arity == 2:
		base := p.float(a.Args[0])
		p.restarts = scaled(func(run int) float64 { return math.Pow(max(base, 1), float64(run)) }, p.number(a.Args[1]))
	default:
		p.warnf("ignoring the annotation %s", a.Name)
	}
}

func (p *planner) float(v flatzinc.Value) float64 {
	if v.Kind() == flatzinc.Float {
		return p.file.Float(v)
	}
	return float64(p.number(v))
}

var restartShapes = map[string]func(run int) float64{
	"restart_constant": func(int) float64 { return 1 },
	"restart_linear":   func(run int) float64 { return float64(run + 1) },
	"restart_luby":     func(run int) float64 { return float64(luby(run + 1)) },
}

// luby returns the nth of 1, 1, 2, 1, 1, 2, 4, 1, ...
func luby(n int) int {
	half := 1 << (bits.Len(uint(n)) - 1)
	if n == 2*half-1 {
		return half
	}
	return luby(n - half + 1)
}

func scaled(shape func(run int) float64, scale int) func(run int) int {
	return func(run int) int { return int(min(shape(run)*float64(max(scale, 1)), cp.MaxValue)) }
}

// warmStart gives the leading variables their values. A variable keeps the first that it gets.
func (p *planner) warmStart(vars, values []flatzinc.Value) {
	if len(values) > len(vars) {
		p.warnf("warm_start has more values than variables; ignoring the last %d", len(values)-len(vars))
	}
	for i, v := range vars[:min(len(vars), len(values))] {
		if p.started[v] {
			continue
		}
		p.started[v] = true
		switch {
		case isScalarVar(v):
			p.start = append(p.start, p.intVar(v).Equal(p.number(values[i])))
		case v.Kind() == flatzinc.SetVar && p.is(values[i], flatzinc.IntSet):
			wanted := setDomain{elements: p.file.Set(values[i]), origin: p.origin}
			for _, r := range p.file.Variables[v.Number()].Domain {
				for number := r.Min - p.origin; number <= r.Max-p.origin; number++ {
					l := p.setVar(v).Has(number)
					if !wanted.allows(number) {
						l = l.Not()
					}
					p.start = append(p.start, l)
				}
			}
		}
	}
}

// degreesOf returns the number of constraints on each of the variables.
func (p *planner) degreesOf(vars []flatzinc.Value) []int {
	if p.uses == nil {
		p.uses = countUses(p.file, nil)
	}
	return each(vars, func(v flatzinc.Value) int {
		if isScalarVar(v) {
			return p.uses[v.Number()]
		}
		return 0
	})
}

// strategy follows the phases, and then fixes what they left open, the objective last.
func (p plan) strategy(m *cp.Model) search.Strategy {
	objective, _ := m.Objective()
	rest := slices.DeleteFunc(m.IntVars(), func(x cp.IntVar) bool { return x == objective })
	return search.Sequence(append(slices.Clip(p.phases), search.MostFailed(rest, search.NearZero))...)
}

// enumeration follows the phases, and then fixes what else tells solutions apart.
func (p plan) enumeration() search.Strategy {
	return search.Sequence(append(slices.Clip(p.phases), p.visible)...)
}
