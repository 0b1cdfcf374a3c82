package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
)

// readDues reads cells as the due dates of a table, and writes them back plainly.
func readDues(separator string, mark rune, cells ...string) (string, error) {
	text := strings.Join([]string{"duration", "size", "due"}, separator)
	for _, cell := range cells {
		text += fmt.Sprintf("\n1%s1%[1]s\"%s\"", separator, cell)
	}
	in, units, err := batch.Read(strings.NewReader(text), options{Capacity: "1", DecimalMark: mark})
	if err != nil {
		return "", err
	}
	var dues []string
	for _, job := range in.Jobs {
		dues = append(dues, units.Time.Format(job.Due))
	}
	return strings.Join(dues, " "), nil
}

func TestTypedNumbers(t *testing.T) {
	for _, c := range []struct {
		separator string
		mark      rune
		cells     []string
		want      string
	}{
		{",", 0, []string{"1.234", ".5", "2."}, "1.234 0.5 2"},
		{"\t", 0, []string{"1.234"}, "1.234"},
		{";", 0, []string{"1,5", "0,125", "1234,567", "-2,25"}, "1.5 0.125 1234.567 -2.25"},
		{";", 0, []string{"1,234", "1,5"}, "1.234 1.5"},
		{";", 0, []string{"1.234", "1.5"}, "1.234 1.5"},
		{";", 0, []string{"1.234", "1.234,5"}, "1234 1234.5"},
		{",", 0, []string{"1,234", "1,234,567", "1,234.5"}, "1234 1234567 1234.5"},
		{";", 0, []string{"1\u00a0234,5", "1'234.5", "12 000"}, "1234.5 1234.5 12000"},
		{";", ',', []string{"1,234", "1.234"}, "1.234 1234"},
		{";", '.', []string{"1,234", "1.234"}, "1234 1.234"},
		{";", 0, []string{"1,5E+2", "1e-3"}, "150 0.001"},
	} {
		got, err := readDues(c.separator, c.mark, c.cells...)
		require.NoError(t, err, c.cells)
		require.Equal(t, c.want, got)
	}
}

func TestRefusedNumbers(t *testing.T) {
	for cause, cells := range map[string][]string{
		"is ambiguous":            {"1,234", "1.234", "-12,000"},
		"is a calendar date":      {"2024-03-01", "01/03/2024", "1.3.2024", "1.3.24", "2024-03-01 08:00", "1-Mar", "March 1, 2024"},
		"is a clock time":         {"1:30", "08:00:00"},
		"put the unit":            {"5 h", "1,5h", "12%"},
		"error of a formula":      {"#DIV/0!", "#N/A"},
		"formula without a value": {"=B2*2"},
		"not in groups of three":  {"1,23,4567", "1 2"},
		"is not a number":         {"NaN", "Inf", "soon", "--1", "5²", "(5)", "5-", "0x10", "1_000", "."},
		"is too large":            {"99999999999999999999", "1e19", "1e3000", "2000000000000000"},
	} {
		for _, cell := range cells {
			_, err := readDues(";", 0, cell)
			require.ErrorContains(t, err, "input:2: ", cell)
			require.ErrorContains(t, err, cause, cell)
		}
	}
}

func TestDecimalCommaElsewhereMakesAPointAmbiguous(t *testing.T) {
	_, err := readDues("\t", 0, "1,5", "1.234")
	require.ErrorContains(t, err, `input:3: due "1.234" is ambiguous`)
}

func TestScalingThatOverflows(t *testing.T) {
	_, err := readDues(",", 0, "0.000000001", "100000000000000")
	require.ErrorContains(t, err, "input:3: due 100000000000000 is too large beside numbers with 9 decimals")
}

func TestTimesAndSizesScaleApart(t *testing.T) {
	in, units, err := batch.Read(strings.NewReader("duration,size,due\n1.5,0.25,3\n"), options{Capacity: "0,5"})
	require.NoError(t, err)
	require.Equal(t, &batch.Instance{Capacity: 50, Jobs: []batch.Job{{Duration: 15, Size: 25, Due: 30}}}, in)
	require.Equal(t, models.Units{Time: models.Unit{Decimals: 1}, Size: models.Unit{Decimals: 2}}, units)
}

// The cells are durations under a stated mark, since the reader rightly refuses due dates
// such as 28.01, and 1.001 beside 100.
func TestDecimalsSurviveARoundTrip(t *testing.T) {
	number := rapid.StringMatching(`[1-9][0-9]{0,4}(\.[0-9]{0,8}[1-9])?|0\.[0-9]{0,8}[1-9]`)
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(number, 1, 5).Draw(t, "cells")
		text := "job,duration,size,due\n"
		for j, cell := range cells {
			text += fmt.Sprintf("J%d,%s,1,0\n", j, cell)
		}
		in, units, err := batch.Read(strings.NewReader(text), options{Capacity: "1", DecimalMark: '.'})
		require.NoError(t, err)
		for j, cell := range cells {
			require.Equal(t, cell, units.Time.Format(in.Jobs[j].Duration))
		}
	})
}
