package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// solvers are the names, among the published runs, of CP-SAT and CP Optimizer.
var solvers = []string{"ortools", "cpoptimizer"}

// locate finds a set's public files in a folder, with their best values and published runs.
func (s *set) locate(folder string) error {
	best, err := s.readReferences(folder)
	if err != nil {
		return err
	}
	runs, err := s.readRuns(folder)
	if err != nil {
		return err
	}
	for i := range s.files {
		f := &s.files[i]
		if f.generate != "" {
			continue
		}
		found, _ := filepath.Glob(filepath.Join(folder, f.path))
		if len(found) == 0 {
			return fmt.Errorf("there is no %s", filepath.Join(folder, f.path))
		}
		f.path, f.published = found[0], runs[f.run]
		if value, isKnown := best[f.key]; isKnown {
			f.best = &value
		} else if s.references != "" {
			return fmt.Errorf("%s has no value for %s", s.references, f.key)
		}
		if f.run != "" && len(f.published) < len(solvers) {
			return fmt.Errorf("the published runs lack %s of %s", f.run, s.problem)
		}
	}
	return nil
}

// readReferences reads any of the three repositories' lists of best values.
func (s *set) readReferences(folder string) (map[string]float64, error) {
	if s.references == "" {
		return nil, nil
	}
	text, err := os.ReadFile(filepath.Join(folder, s.references))
	if err != nil {
		return nil, err
	}
	best := map[string]float64{}
	add := func(name, number string) {
		if value, err := strconv.ParseFloat(strings.TrimSpace(number), 64); err == nil {
			best[name] = value
		}
	}
	switch filepath.Ext(s.references) {
	case ".json":
		var entries []struct {
			Instance string
			Best     json.Number `json:"upper_bound"`
		}
		err = json.Unmarshal(text, &entries)
		for _, entry := range entries {
			add(entry.Instance, entry.Best.String())
		}
	case ".csv":
		err = eachRecord(text, s.problem, func(field func(string) string) { add(field("instance"), field("bks")) })
	default:
		for line := range strings.Lines(string(text)) {
			name, number, _ := strings.Cut(line, "=")
			add(name, number)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.references, err)
	}
	return best, nil
}

// readRuns returns the published runs of 900 s, by file and solver.
func (s *set) readRuns(folder string) (map[string]map[string]outcome, error) {
	if s.compared == "" {
		return nil, nil
	}
	text, err := os.ReadFile(filepath.Join(folder, "Experiments/data/results.csv"))
	if err != nil {
		return nil, err
	}
	runs := map[string]map[string]outcome{}
	return runs, eachRecord(text, s.problem, func(field func(string) string) {
		if objective, err := strconv.ParseFloat(field("objective"), 64); err == nil && field("time_limit") == "900" {
			if runs[field("instance")] == nil {
				runs[field("instance")] = map[string]outcome{}
			}
			runs[field("instance")][field("solver")] = outcome{Status: strings.ToLower(field("status")), Objective: &objective}
		}
	})
}

// eachRecord visits the rows of one problem in a table of PyJobShop's experiments.
func eachRecord(text []byte, problem string, visit func(field func(name string) string)) error {
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	for i := 1; i < len(records); i++ {
		field := func(name string) string {
			for column, header := range records[0] {
				if header == name {
					return records[i][column]
				}
			}
			return ""
		}
		if field("problem") == problem {
			visit(field)
		}
	}
	return err
}
