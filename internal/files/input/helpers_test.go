package input_test

import (
	"cmp"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
	"github.com/cpsolve/cpsolve/models/binpack"
	"github.com/cpsolve/cpsolve/models/flowshop"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/models/jobshop"
	"github.com/cpsolve/cpsolve/models/parallel"
	"github.com/cpsolve/cpsolve/models/preparation"
	"github.com/cpsolve/cpsolve/models/rcpsp"
)

// The tests go through the problems' own Read functions, as users do.
var readers = map[string]readFunc{
	"batch":       reader(batch.Read),
	"binpack":     reader(binpack.Read),
	"flowshop":    reader(flowshop.Read),
	"general":     reader(general.Read),
	"jobshop":     reader(jobshop.Read),
	"parallel":    reader(parallel.Read),
	"preparation": reader(preparation.Read),
	"rcpsp":       reader(rcpsp.Read),
}

// readFunc returns an instance as JSON, which is compact to compare.
type readFunc func(io.Reader, models.ReadOptions) (string, models.Units, error)

func reader[I any](read func(io.Reader, models.ReadOptions) (I, models.Units, error)) readFunc {
	return func(r io.Reader, options models.ReadOptions) (string, models.Units, error) {
		instance, units, err := read(r, options)
		if err != nil {
			return "", units, err
		}
		encoded, err := json.Marshal(instance)
		return string(encoded), units, err
	}
}

type options = models.ReadOptions

// readCase is a file, and the instance it gives or else the error.
type readCase struct {
	name, problem, text string
	options             options
	want                string
	units               models.Units
	notice              string // part of the notices; none are expected if it is empty
	fault               string // the start of the error
}

func runCases(t *testing.T, defaults readCase, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.withDefaults(defaults).check(t) })
	}
}

func (c readCase) withDefaults(defaults readCase) readCase {
	if c.problem == "" {
		c.problem = defaults.problem
		c.options.Capacity = cmp.Or(c.options.Capacity, defaults.options.Capacity)
	}
	c.options.File = cmp.Or(c.options.File, defaults.options.File)
	c.want = cmp.Or(c.want, defaults.want)
	return c
}

func (c readCase) check(t *testing.T) {
	notices := ""
	c.options.Notice = func(message string) { notices += message + "\n" }
	got, units, err := readers[c.problem](strings.NewReader(c.text), c.options)
	if c.fault != "" {
		require.ErrorAs(t, err, new(*models.InputError))
		require.Equal(t, c.fault, err.Error()[:min(len(c.fault), len(err.Error()))], "the whole error: %v", err)
		return
	}
	require.NoError(t, err)
	require.JSONEq(t, c.want, got)
	require.Equal(t, c.units, units)
	require.Contains(t, notices, c.notice)
	require.Equal(t, c.notice == "", notices == "", notices)
}
