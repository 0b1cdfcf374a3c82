package driver

import (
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
	params  map[string]string
}

// Choice returns the value of a [Choice] setting.
func (s Settings) Choice(name string) string { return s.params[name] }

// Int returns the value of an [Int] setting.
func (s Settings) Int(name string) int {
	value, _ := strconv.Atoi(s.params[name]) // accepted by resolve
	return value
}

// Float returns the value of a [Float] setting.
func (s Settings) Float(name string) float64 {
	value, _ := strconv.ParseFloat(s.params[name], 64) // accepted by resolve
	return value
}

// resolve checks the given settings and fills in the defaults.
func resolve(method string, params []Param, given map[string]string) (map[string]string, error) {
	values := make(map[string]string, len(params))
	names := make([]string, len(params))
	for i, param := range params {
		names[i] = param.Name
		values[param.Name] = param.Default
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		i := slices.Index(names, name)
		switch {
		case len(params) == 0:
			return nil, badOption("method %s takes no parameters, so not %q", method, name)
		case i < 0:
			return nil, badOption("method %s has no parameter %q; it has %s", method, name, strings.Join(names, ", "))
		case !params[i].accepts(given[name]):
			return nil, badOption("%s must be %s, not %q", name, params[i].wanted, given[name])
		}
		values[name] = given[name]
	}
	return values, nil
}

func badOption(format string, args ...any) error {
	return fmt.Errorf("%w: %w", models.ErrOptions, fmt.Errorf(format, args...))
}
