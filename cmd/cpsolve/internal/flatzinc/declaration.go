package flatzinc

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// declared is the type of a declaration, or of the elements of an array.
type declared struct {
	kind    Kind // as a constant: Int, Bool, IntSet or Float
	isVar   bool
	bounded bool
	domain  Set
}

// variableKind returns the kind of a variable of this type.
func (t declared) variableKind() Kind { return t.kind + IntVar - Int }

func (t declared) accepts(kind Kind) bool {
	return kind == t.kind || t.isVar && kind == t.variableKind() || t.kind == Float && kind == Int
}

func (p *parser) declaration(line int) {
	length, isArray := 0, p.accept("array")
	if isArray {
		p.expect("[")
		indexes := p.rangeFrom(p.integer())
		if indexes.Min != 1 {
			p.failf("an array's indexes must start at 1")
		}
		length = max(indexes.Max, 0)
		p.expect("]")
		p.expect("of")
	}
	t := p.declaredType(isArray && length == 0)
	p.expect(":")
	name := p.name()
	if _, taken := p.symbols[name]; taken {
		p.failf("%.40q is declared twice", name)
	}
	annotations := p.annotations()

	var value Value
	if t.isVar && !isArray && !p.at("=") {
		value = p.variable(name, t, annotations, line)
	} else {
		p.expect("=")
		value = p.expression()
		p.checkAssignment(t, value, isArray, length, line)
	}
	p.symbols[name] = value
	p.output(Output{Name: name, Value: value, Line: line}, annotations)
}

// declaredType refuses float variables, except for an array that holds none.
func (p *parser) declaredType(emptyArray bool) declared {
	t := declared{isVar: p.accept("var")}
	if p.accept("set") {
		p.expect("of")
		t.kind = IntSet
	}
	switch {
	case p.accept("int"):
	case t.kind == Int && p.accept("bool"):
		t.kind = Bool
	case t.kind == Int && (!t.isVar || emptyArray) && p.accept("float"):
		t.kind = Float
	case t.kind == Int && emptyArray && p.kind == floatToken:
		t.kind = Float
		p.skipFloatRange()
	case p.at("float") || p.kind == floatToken:
		p.failf(NoFloats)
	case p.kind == intToken || p.at("{"):
		t.bounded, t.domain = true, p.set()
	default:
		p.unexpected("a declaration, a constraint or a solve item")
	}
	return t
}

func (p *parser) skipFloatRange() {
	p.advance()
	p.expect("..")
	if p.kind != floatToken {
		p.unexpected("a float")
	}
	p.advance()
}

func (p *parser) variable(name string, t declared, annotations []Call, line int) Value {
	v := Variable{Name: name, Kind: t.variableKind(), Bounded: t.bounded, Domain: t.domain, Line: line}
	if v.Kind == SetVar && !v.Bounded {
		p.failf("the set variable %s needs a finite universe, such as \"var set of 1..10\"", name)
	}
	v.Introduced = slices.ContainsFunc(annotations, func(a Call) bool { return a.Name == "var_is_introduced" })
	p.file.Variables = append(p.file.Variables, v)
	return makeValue(v.Kind, len(p.file.Variables)-1)
}

// checkAssignment checks the value's type, and turns a declared domain into constraints.
func (p *parser) checkAssignment(t declared, value Value, isArray bool, length, line int) {
	elements := []Value{value}
	if isArray {
		if value.Kind() != Array {
			p.failf("expected an array, not %v", value.Kind())
			return
		}
		if elements = p.file.Array(value); len(elements) != length {
			p.failf("the array has %d elements, but is declared with %d", len(elements), length)
		}
	}
	var domain Value
	if t.bounded {
		domain = p.addSet(t.domain)
	}
	for _, element := range elements {
		if kind := element.Kind(); !t.accepts(kind) {
			p.failf("expected %v, not %v", t.kind, kind)
			return
		}
		if t.bounded {
			name := [...]string{Int: "set_in", IntSet: "set_subset"}[t.kind]
			p.file.Constraints = append(p.file.Constraints, Constraint{Call: Call{name, []Value{element, domain}}, Line: line})
		}
	}
}

func (p *parser) output(output Output, annotations []Call) {
	for _, annotation := range annotations {
		if annotation.Name != "output_var" && annotation.Name != "output_array" {
			continue
		}
		if isArray := output.Value.Kind() == Array; isArray != (annotation.Name == "output_array") {
			p.failf("%s does not suit %v", annotation.Name, output.Value.Kind())
		} else if isArray {
			output.Dimensions = p.dimensions(annotation.Args, len(p.file.Array(output.Value)))
		}
		p.file.Outputs = append(p.file.Outputs, output)
		return
	}
}

// dimensions reads the argument of output_array.
func (p *parser) dimensions(args []Value, length int) []cp.Range {
	var dimensions []cp.Range
	cells := 1.0 // a float cannot overflow into a match
	if len(args) == 1 && args[0].Kind() == Array {
		for _, indexes := range p.file.Array(args[0]) {
			if indexes.Kind() != IntSet || len(p.file.Set(indexes)) > 1 {
				p.failf("output_array takes ranges")
				return nil
			}
			dimension := cp.Range{Min: 1, Max: 0}
			if set := p.file.Set(indexes); len(set) == 1 {
				dimension = set[0]
			}
			dimensions = append(dimensions, dimension)
			cells *= float64(dimension.Max - dimension.Min + 1)
		}
	}
	if dimensions == nil || cells != float64(length) {
		p.failf("the ranges of output_array do not match the array's %d elements", length)
	}
	return dimensions
}
