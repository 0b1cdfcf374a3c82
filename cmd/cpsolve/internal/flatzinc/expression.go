package flatzinc

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/cp"
)

// maxNesting bounds the depth of arrays and annotations within each other, and so the stack.
const maxNesting = 200

// pollEvery is the number of expressions between looks at the context.
const pollEvery = 1 << 12

func (p *parser) expression() Value {
	if p.expressions++; p.expressions%pollEvery == 0 && p.ctx.Err() != nil {
		p.stop(p.ctx.Err())
	}
	switch {
	case p.kind == intToken:
		low := p.integer()
		if !p.at("..") {
			return Value(low)
		}
		return p.addSet(setOf(p.rangeFrom(low)))
	case p.kind == floatToken:
		return p.float()
	case p.kind == stringToken:
		p.advance()
		return makeValue(String, 0)
	case p.kind == nameToken:
		return p.named()
	case p.at("{"):
		return p.addSet(p.set())
	case p.accept("["):
		return p.file.NewArray(p.list("]"))
	}
	p.unexpected("an expression")
	return 0
}

// list reads expressions up to a closing bracket.
func (p *parser) list(closing string) []Value {
	if p.depth++; p.depth > maxNesting {
		p.failf("expressions are nested more than %d deep", maxNesting)
	}
	start := len(p.stack)
	for p.err == nil && !p.accept(closing) {
		value := p.expression()
		p.stack = append(p.stack, value)
		if !p.at(closing) && !p.accept(",") {
			p.unexpected(`"," or "` + closing + `"`)
		}
	}
	p.depth--
	values := slices.Clone(p.stack[start:])
	p.stack = p.stack[:start]
	return values
}

// named reads an expression that begins with an identifier.
func (p *parser) named() Value {
	line := p.line
	name := p.name()
	value, declared := p.symbols[name]
	switch {
	case p.annotating && (!declared || p.at("(")):
		p.file.calls = append(p.file.calls, p.call(name))
		return makeValue(Annotation, len(p.file.calls)-1)
	case !declared:
		p.line = line
		p.failf("%.40q is not declared", name)
	case value.Kind() == Array && p.accept("["):
		elements, position := p.file.Array(value), p.integer()
		if position < 1 || position > len(elements) {
			p.failf("%s has no element %d", name, position)
			return 0
		}
		p.expect("]")
		return elements[position-1]
	}
	return value
}

// call reads the arguments, if any, that follow a name.
func (p *parser) call(name string) Call {
	if !p.accept("(") {
		return Call{Name: name}
	}
	return Call{name, p.list(")")}
}

func (p *parser) integer() int {
	switch p.kind {
	case intToken:
	case floatToken:
		p.failf(NoFloats)
	default:
		p.unexpected("an integer")
	}
	base := 10
	if strings.ContainsAny(p.text, "xo") {
		base = 0
	}
	n, err := strconv.ParseInt(p.text, base, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		p.unexpected("an integer")
	} else if n < -cp.MaxValue || n > cp.MaxValue {
		p.failf("%.40s is too large; the limit is ±2^60", p.text)
		return 0
	}
	p.advance()
	return int(n)
}

func (p *parser) float() Value {
	number, err := strconv.ParseFloat(p.text, 64)
	if err != nil {
		p.unexpected("a number")
	}
	p.advance()
	if p.at("..") {
		p.failf(NoFloats)
	}
	p.file.floats = append(p.file.floats, number)
	return makeValue(Float, len(p.file.floats)-1)
}

func (p *parser) rangeFrom(low int) cp.Range {
	p.expect("..")
	return cp.Range{Min: low, Max: p.integer()}
}

func setOf(r cp.Range) Set {
	if r.Min > r.Max {
		return nil
	}
	return Set{r}
}

// set reads low..high or {a, b, ...}.
func (p *parser) set() Set {
	if !p.accept("{") {
		return setOf(p.rangeFrom(p.integer()))
	}
	var elements []int
	for p.err == nil && !p.accept("}") {
		elements = append(elements, p.integer())
		if !p.at("}") {
			p.expect(",")
		}
	}
	slices.Sort(elements)
	var set Set
	for _, element := range elements {
		if last := len(set) - 1; last >= 0 && element <= set[last].Max+1 {
			set[last].Max = element
		} else {
			set = append(set, cp.Range{Min: element, Max: element})
		}
	}
	return set
}

func (p *parser) addSet(set Set) Value {
	p.file.sets = append(p.file.sets, set)
	return makeValue(IntSet, len(p.file.sets)-1)
}

// annotations reads any that follow. The result is valid until the next call.
func (p *parser) annotations() []Call {
	p.annotating, p.annotated = true, p.annotated[:0]
	for p.accept("::") {
		if p.kind == stringToken { // the name of a constraint
			p.advance()
		} else {
			p.annotated = append(p.annotated, p.call(p.name()))
		}
	}
	p.annotating = false
	return p.annotated
}
