package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	choices []string
}

func addChoice(cmd *cobra.Command, value *string, name, usage string, choices ...string) {
	cmd.Flags().Var(choice{value, choices}, name, usage+": "+strings.Join(choices, ", "))
	complete(cmd, name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(text string) error {
	if *c.value = strings.ToLower(text); !slices.Contains(c.choices, *c.value) {
		return fmt.Errorf("expected one of %s", strings.Join(c.choices, ", "))
	}
	return nil
}

func complete(cmd *cobra.Command, flag string, completion cobra.CompletionFunc) {
	_ = cmd.RegisterFlagCompletionFunc(flag, completion) // It fails only for a flag that does not exist.
}

// timeLimit is a duration in which a bare number means seconds.
type timeLimit time.Duration

func (t *timeLimit) String() string { return fmt.Sprint(time.Duration(*t).Seconds(), "s") }
func (t *timeLimit) Type() string   { return "duration" }

func (t *timeLimit) Set(text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit < 0 {
		return errors.New("expected a time such as 10s, 1.5m or 2h, or 0 for none")
	}
	*t = timeLimit(limit)
	return nil
}

// gap is a fraction, which may be given as a percentage.
type gap float64

func (g *gap) String() string { return fmt.Sprint(float64(*g)) }
func (g *gap) Type() string   { return "percent" }

func (g *gap) Set(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(value >= 0) || math.IsInf(value, 0) || !isPercent && value >= 1 {
		return errors.New("expected a percentage such as 1%, or a fraction such as 0.01")
	}
	if isPercent {
		value /= 100
	}
	*g = gap(value)
	return nil
}

// pairs collects settings such as name=value.
type pairs struct {
	values     map[string]string
	form, hint string
}

func (p pairs) String() string { return "" }
func (p pairs) Type() string   { return p.form }

func (p pairs) Set(text string) error {
	name, value, found := strings.Cut(text, "=")
	if !found || name == "" {
		return fmt.Errorf("expected %s; %s", p.form, p.hint)
	}
	p.values[name] = value
	return nil
}

// positive is a flag that refuses zero, which a generator would silently take
// for its default.
type positive[N int | float64] struct{ value *N }

func addPositive[N int | float64](cmd *cobra.Command, value *N, name string, fallback N, usage string) {
	*value = fallback
	cmd.Flags().Var(positive[N]{value}, name, usage)
}

func (p positive[N]) String() string { return fmt.Sprint(*p.value) }
func (p positive[N]) Type() string   { return "number" }

func (p positive[N]) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0) {
		return errors.New("expected a number above 0")
	}
	if *p.value = N(value); float64(*p.value) != value {
		return errors.New("expected a whole number")
	}
	return nil
}
