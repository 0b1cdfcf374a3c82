package flatzinc

import (
	"context"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/cp"
)

type parser struct {
	scanner
	ctx     context.Context
	file    *File
	symbols map[string]Value

	stack       []Value // the elements of the lists being read
	depth       int
	expressions int
	annotating  bool // an undeclared name is then an annotation
	annotated   []Call
}

// Parse reads a model, in time and memory proportional to its length.
// It returns an [*Error], or the error of ctx.
func Parse(ctx context.Context, source string) (*File, error) {
	p := &parser{
		scanner: scanner{source: strings.TrimPrefix(source, "\ufeff"), line: 1},
		ctx:     ctx,
		file:    &File{},
		symbols: map[string]Value{"false": makeValue(Bool, 0), "true": makeValue(Bool, 1)},
	}
	p.advance()
	for p.err == nil && !p.at("solve") {
		switch line := p.line; {
		case ctx.Err() != nil:
			p.stop(ctx.Err())
		case p.kind == endToken:
			p.unexpected("a solve item")
		case p.accept("predicate"):
			p.skipItem()
		case p.accept("constraint"):
			p.constraint(line)
		default:
			p.declaration(line)
		}
		p.expect(";")
	}
	p.goal()
	if p.kind != endToken {
		p.unexpected("nothing after the solve item")
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.file, nil
}

func (p *parser) skipItem() {
	for p.kind != endToken && !p.at(";") {
		p.advance()
	}
}

var consistencies = map[string]Consistency{
	"value_propagation": ValueConsistent,
	"bounds":            BoundsConsistent, "bounds_propagation": BoundsConsistent,
	"domain": DomainConsistent, "domain_propagation": DomainConsistent,
}

func (p *parser) constraint(line int) {
	name := p.name()
	if !p.at("(") {
		p.unexpected(`"("`)
	}
	c := Constraint{Call: p.call(name), Line: line}
	for _, annotation := range p.annotations() {
		c.Consistency = max(c.Consistency, consistencies[annotation.Name])
		if annotation.Name == "defines_var" && len(annotation.Args) == 1 {
			c.Defines = annotation.Args[0]
		}
	}
	p.file.Constraints = append(p.file.Constraints, c)
}

func (p *parser) goal() {
	goal := &p.file.Goal
	goal.Line = p.line
	p.expect("solve")
	goal.Annotations = slices.Clone(p.annotations())
	switch {
	case p.accept("minimize"):
		goal.Sense, goal.Objective = cp.Minimize, p.expression()
	case p.accept("maximize"):
		goal.Sense, goal.Objective = cp.Maximize, p.expression()
	case !p.accept("satisfy"):
		p.unexpected("satisfy, minimize or maximize")
	}
	p.expect(";")
}
