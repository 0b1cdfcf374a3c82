package driver

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Param is a setting of a method, with the values it accepts.
type Param struct {
	models.Param
	wanted  string
	accepts func(text string) bool
	brings  map[string][]Param // the parameters that come with each of its values
}

// Choice is a setting that takes one of a few words.
func Choice(name, summary, fallback string, choices ...string) Param {
	return Param{
		Param:   models.Param{Name: name, Summary: summary, Default: fallback, Choices: choices},
		wanted:  "one of " + strings.Join(choices, ", "),
		accepts: func(text string) bool { return slices.Contains(choices, text) },
	}
}

// Int is a setting that takes a whole number from low to high.
func Int(name, summary string, fallback, low, high int) Param {
	return Param{
		Param:  models.Param{Name: name, Summary: summary, Default: strconv.Itoa(fallback)},
		wanted: fmt.Sprintf("a whole number from %d to %d", low, high),
		accepts: func(text string) bool {
			value, err := strconv.Atoi(text)
			return err == nil && low <= value && value <= high
		},
	}
}

// Float is a setting that takes a number from low to high.
func Float(name, summary string, fallback, low, high float64) Param {
	return Param{
		Param:  models.Param{Name: name, Summary: summary, Default: fmt.Sprint(fallback)},
		wanted: fmt.Sprintf("a number from %g to %g", low, high),
		accepts: func(text string) bool {
			value, err := strconv.ParseFloat(text, 64)
			return err == nil && low <= value && value <= high
		},
	}
}

// Settings are the checked options of one run.
type Settings struct {
	Workers int // at least 1
	Seed    int
	gap     float64
	params  map[string]string // the value of each of the method's parameters
	others  map[string]string // the values given for those of its helpers
}

// with returns the settings of a method that has these parameters, some of them given.
func (s Settings) with(params []Param, given map[string]string) Settings {
	s.params, s.others = map[string]string{}, maps.Clone(given)
	for _, param := range params {
		s.params[param.Name] = cmp.Or(given[param.Name], param.Default)
		delete(s.others, param.Name)
	}
	return s
}

// Choice returns the value of a [Choice] setting.
func (s Settings) Choice(name string) string { return s.params[name] }

// Int returns the value of an [Int] setting.
func (s Settings) Int(name string) int {
	value, _ := strconv.Atoi(s.params[name]) // accepted by check
	return value
}

// Float returns the value of a [Float] setting.
func (s Settings) Float(name string) float64 {
	value, _ := strconv.ParseFloat(s.params[name], 64) // accepted by check
	return value
}

// check reports the first given value that a method does not take.
func check(method string, own []Param, given map[string]string) error {
	params := slices.Clone(own)
	for _, param := range own {
		value := cmp.Or(given[param.Name], param.Default)
		if !param.accepts(value) {
			return param.refuse(value) // first, since it may be why other names are unknown
		}
		params = append(params, param.brings[value]...)
	}
	var names []string
	for _, param := range params {
		if !slices.Contains(names, param.Name) {
			names = append(names, param.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		i := slices.IndexFunc(params, func(param Param) bool { return param.Name == name })
		switch {
		case len(params) == 0:
			return badOption("method %s takes no parameters, so not %q", method, name)
		case i < 0:
			return badOption("method %s has no parameter %q; it has %s", method, name, strings.Join(names, ", "))
		case !params[i].accepts(given[name]):
			return params[i].refuse(given[name])
		}
	}
	return nil
}

func (p Param) refuse(value string) error {
	return badOption("%s must be %s, not %q", p.Name, p.wanted, value)
}

func badOption(format string, args ...any) error {
	return fmt.Errorf("%w: %w", models.ErrOptions, fmt.Errorf(format, args...))
}
