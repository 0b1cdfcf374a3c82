package cptest

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/cp"
)

// names calls variables as the constraint's fields do, such as Tasks[0].Start. Its keys are the
// names that literals print, such as x3, which any other variable keeps.
type names map[string]string

// maxNameDepth keeps the walk through a constraint out of cycles of pointers.
const maxNameDepth = 8

func intName(x cp.IntVar) string { return fmt.Sprint("x", x.Index()+1) }

func setName(set cp.SetVar) string { return defaultName.FindString(set.Has(0).String()) }

var defaultName = regexp.MustCompile(`[xs]\d+`)

func nameVariables(m *cp.Model, constraint cp.Constraint) names {
	n := names{}
	n.walk(variablesOf(m), reflect.ValueOf(constraint), "", maxNameDepth)
	return n
}

func (n names) walk(vars variables, v reflect.Value, path string, depth int) {
	if !v.IsValid() || depth == 0 {
		return
	}
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[cp.IntVar]():
		give(n, vars.ints, v, intName, path)
	case v.Type() == reflect.TypeFor[cp.SetVar]():
		give(n, vars.sets, v, setName, path)
	case kind == reflect.Pointer || kind == reflect.Interface:
		n.walk(vars, v.Elem(), path, depth-1)
	case kind == reflect.Slice || kind == reflect.Array:
		for i := range v.Len() {
			n.walk(vars, v.Index(i), fmt.Sprintf("%s[%d]", path, i), depth-1)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			name := path
			if field := v.Type().Field(i); !field.Anonymous {
				name = strings.TrimPrefix(path+"."+field.Name, ".")
			}
			n.walk(vars, v.Field(i), name, depth-1)
		}
	}
}

// give names the variable that a field holds, unless it has a name.
func give[V any](n names, vars []V, field reflect.Value, usual func(V) string, name string) {
	for _, x := range vars {
		if field.Equal(reflect.ValueOf(x)) && n[usual(x)] == "" {
			n[usual(x)] = name
		}
	}
}

func (n names) rename(text string) string {
	return defaultName.ReplaceAllStringFunc(text, func(usual string) string {
		if n[usual] == "" {
			return usual
		}
		return n[usual]
	})
}

func (n names) literal(l cp.Literal) string { return n.rename(l.String()) }

func (n names) list(literals []cp.Literal) string {
	if len(literals) == 0 {
		return "nothing"
	}
	texts := make([]string, len(literals))
	for i, l := range literals {
		texts[i] = n.literal(l)
	}
	return strings.Join(texts, " and ")
}

func (n names) solution(vars variables, v cp.Solution) string {
	var parts []string
	for _, x := range vars.ints {
		parts = append(parts, n.literal(x.Equal(v.Value(x))))
	}
	for _, set := range vars.sets {
		parts = append(parts, fmt.Sprint(n.rename(setName(set)), " = ", v.Members(set)))
	}
	return strings.Join(parts, ", ")
}

func (n names) domains(vars variables, s *cp.Store) string {
	var parts []string
	for _, x := range vars.ints {
		values := fmt.Sprintf(" in %d..%d", s.Min(x), s.Max(x))
		if s.Fixed(x) {
			values = fmt.Sprint(" = ", s.Min(x))
		} else if s.Size(x) <= s.Max(x)-s.Min(x) {
			values = fmt.Sprint(" in ", slices.Collect(s.Values(x)))
		}
		parts = append(parts, n.rename(intName(x))+values)
	}
	for _, set := range vars.sets {
		parts = append(parts, fmt.Sprintf("%s has %v and perhaps %v",
			n.rename(setName(set)), slices.Collect(s.Required(set).All()), slices.Collect(s.Undecided(set))))
	}
	return strings.Join(parts, ", ")
}
