package minizinc

import (
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

// The lines of the FlatZinc specification.
const (
	solutionEnd   = "----------\n"
	complete      = "==========\n"
	unsatisfiable = "=====UNSATISFIABLE=====\n"
	unknown       = "=====UNKNOWN=====\n"
)

// printer writes solutions. It keeps only what it needs of the file, which can be huge.
type printer struct {
	items  []item
	origin int

	out    io.Writer
	buffer []byte
	err    error
}

// item is one variable or array to print.
type item struct {
	prefix, suffix string
	cells          []cell
}

// cell is a variable, or the text of a constant.
type cell struct {
	kind flatzinc.Kind
	x    cp.IntVar
	set  cp.SetVar
	text string
}

func (t *translator) printItems() []item {
	return each(t.file.Outputs, func(output flatzinc.Output) item {
		t.begin(output.Name, output.Line)
		if output.Dimensions == nil {
			return item{output.Name + " = ", ";\n", []cell{t.cell(output.Value)}}
		}
		prefix := fmt.Appendf(nil, "%s = array%dd(", output.Name, len(output.Dimensions))
		for _, r := range output.Dimensions {
			prefix = fmt.Appendf(prefix, "%d..%d, ", r.Min, r.Max)
		}
		return item{string(prefix) + "[", "]);\n", each(t.array(output.Value), t.cell)}
	})
}

func (t *translator) cell(v flatzinc.Value) cell {
	c := cell{kind: v.Kind()}
	switch c.kind {
	case flatzinc.IntVar, flatzinc.BoolVar:
		c.x = t.intVar(v)
	case flatzinc.SetVar:
		c.set = t.setVar(v)
	case flatzinc.Bool:
		c.text = strconv.FormatBool(v.Number() == 1)
	case flatzinc.IntSet:
		c.text = string(appendFixedSet(nil, t.file.Set(v)))
	default:
		c.text = strconv.Itoa(t.number(v))
	}
	return c
}

// appendFixedSet writes several ranges element by element, as the file must have.
func appendFixedSet(text []byte, set flatzinc.Set) []byte {
	if len(set) == 1 {
		return fmt.Appendf(text, "%d..%d", set[0].Min, set[0].Max)
	}
	var elements []int
	for _, r := range set {
		for element := r.Min; element <= r.Max; element++ {
			elements = append(elements, element)
		}
	}
	return appendSet(text, elements, 0)
}

// appendSet writes rising numbers, each plus the origin.
func appendSet(text []byte, numbers []int, origin int) []byte {
	if last := len(numbers) - 1; last >= 0 && numbers[last]-numbers[0] == last {
		return fmt.Appendf(text, "%d..%d", origin+numbers[0], origin+numbers[last])
	}
	text = append(text, '{')
	for i, number := range numbers {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(origin+number), 10)
	}
	return append(text, '}')
}

func (p *printer) solution(solution cp.Solution) {
	text := p.buffer[:0]
	for _, item := range p.items {
		text = append(text, item.prefix...)
		for i, c := range item.cells {
			if i > 0 {
				text = append(text, ", "...)
			}
			switch c.kind {
			case flatzinc.IntVar:
				text = strconv.AppendInt(text, int64(solution.Value(c.x)), 10)
			case flatzinc.BoolVar:
				text = strconv.AppendBool(text, solution.Value(c.x) == 1)
			case flatzinc.SetVar:
				text = appendSet(text, solution.Members(c.set), p.origin)
			default:
				text = append(text, c.text...)
			}
		}
		text = append(text, item.suffix...)
	}
	p.buffer = append(text, solutionEnd...)
	if p.err == nil {
		_, p.err = p.out.Write(p.buffer)
	}
}

func (p *printer) printf(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.out, format, args...)
	}
}

func (p *printer) statistics(result search.Result, sense cp.Sense, loading time.Duration) {
	const prefix = "%%%mzn-stat: "
	p.printf("%sinitTime=%.6f\n", prefix, loading.Seconds())
	p.printf("%ssolveTime=%.6f\n", prefix, result.Stats.Elapsed.Seconds())
	count := func(name string, value int) { p.printf("%s%s=%d\n", prefix, name, value) }
	count("solutions", result.Stats.Solutions)
	count("nodes", result.Stats.Nodes)
	count("failures", result.Stats.Failures)
	count("propagations", result.Stats.Propagations)
	if sense != cp.Satisfy && result.Stats.Solutions > 0 {
		count("objective", result.Objective)
		count("objectiveBound", result.Bound)
	}
	p.printf("%s\n", "%%%mzn-stat-end")
}
