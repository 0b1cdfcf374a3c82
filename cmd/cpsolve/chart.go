package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/search"
)

// chartWriter returns nil unless the path's extension is that of a chart.
func chartWriter(path string) func(*gantt.Chart, io.Writer) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return (*gantt.Chart).WriteSVG
	case ".html", ".htm":
		return (*gantt.Chart).WriteHTML
	}
	return nil
}

// checkGantt refuses a chart that cannot be drawn, before the search begins.
func (r *runner) checkGantt() error {
	switch {
	case r.gantt == "":
		return nil
	case chartWriter(r.gantt) == nil:
		return fmt.Errorf("--gantt %s: the name must end in .svg or .html", r.gantt)
	case r.several:
		return errors.New("--gantt draws one schedule: give one file, and --instance if it holds several")
	}
	return nil
}

func (r *runner) draw(entry report.Entry) error {
	chart, err := r.last.Chart(entry.Schedule, entry.Units)
	if err != nil {
		return fmt.Errorf("drawing %s: %w", r.gantt, err)
	}
	chart.Title, chart.Subtitle = filepath.Base(entry.Title()), entry.Verdict()
	if !chart.Start.IsZero() {
		chart.Subtitle = datedVerdict(chart, entry)
	}
	return atomicfile.Write(r.gantt, func(w io.Writer) error { return chartWriter(r.gantt)(chart, w) })
}

// datedVerdict does without the objective, since a count of minutes tells a planner nothing.
func datedVerdict(chart *gantt.Chart, entry report.Entry) string {
	end := 0
	for _, row := range entry.Schedule {
		end = max(end, row.End)
	}
	if entry.Status == search.Optimal {
		return "The plan ends " + chart.Moment(end) + ". It is proved optimal."
	}
	return "The plan ends " + chart.Moment(end) + ". A better one may exist."
}
