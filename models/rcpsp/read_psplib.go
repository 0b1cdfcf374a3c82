package rcpsp

import (
	"math"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/internal/input"
)

// The sections of a PSPLIB file, without their spaces.
const (
	precedenceSection = "PRECEDENCERELATIONS"
	requestSection    = "REQUESTS/DURATIONS"
	capacitySection   = "RESOURCEAVAILABILITIES"
)

func isPSPLIB(t *input.Text) bool { return t.Contains("PRECEDENCE RELATIONS") }

// readPSPLIB reads a single-mode file. Its due date and tardiness cost belong
// to another objective, and its horizon is only the sum of the durations.
func readPSPLIB(t *input.Text) {
	jobs, resources := readPreamble(t)
	var successors [][]input.Word
	enterSection(t, precedenceSection)
	for job := 1; job <= jobs && t.OK(); job++ {
		readJobAndMode(t, job, "the number of modes")
		count := t.Count("the number of successors", jobs)
		successors = append(successors, t.RestOfLine(count, "successors"))
	}
	enterSection(t, requestSection)
	for job := 1; job <= jobs && t.OK(); job++ {
		readJobAndMode(t, job, "the mode")
		t.Put("duration", t.Next("the duration"))
		for _, demand := range t.RestOfLine(resources, "demands") {
			t.Put("demands", demand)
		}
		for _, successor := range successors[job-1] {
			t.Put("successors", successor)
		}
		t.EndJob()
	}
	enterSection(t, capacitySection)
	if resources > 0 {
		t.Peek()
		for _, capacity := range t.RestOfLine(resources, "capacities") {
			t.Set("capacities", capacity)
		}
	}
	t.SkipProse()
}

// readPreamble reads the "name : value" lines above the first section, and
// refuses what the problem does not have.
func readPreamble(t *input.Text) (jobs, resources int) {
	jobs, resources = -1, -1
	for words := t.Peek(); len(words) > 0 && !opens(words, precedenceSection); words = t.Peek() {
		line := strings.Join(words, " ")
		switch {
		case strings.HasPrefix(line, "jobs"):
			jobs = readValue(t, "the number of jobs", input.MaxJobs)
		case strings.HasPrefix(line, "- renewable"):
			resources = readValue(t, "the number of resources", input.MaxColumns)
		case strings.HasPrefix(line, "- nonrenewable"), strings.HasPrefix(line, "- doubly"):
			if readValue(t, "the number of resources", input.MaxColumns) > 0 {
				t.Failf("the rcpsp problem has renewable resources only, so multi-mode projects (.mm) cannot be solved")
			}
		case strings.HasPrefix(line, "projects"):
			if readValue(t, "the number of projects", math.MaxInt) > 1 {
				t.Failf("the rcpsp problem has one project only")
			}
		case words[0] == "1" && len(words) > 2 && strings.Trim(words[2], "0?na") != "":
			t.Failf("the project has a release date, which the rcpsp problem does not have")
		}
		t.SkipRest()
	}
	if jobs < 0 || resources < 0 {
		t.Failf("the numbers of jobs and of renewable resources must come before this section")
	}
	return jobs, resources
}

// readValue reads the number after the colon of a line.
func readValue(t *input.Text, what string, limit int) int {
	for t.OK() && !strings.HasSuffix(t.Next(what).Text, ":") {
		if t.AtLineEnd() {
			t.Failf("expected a colon and %s", what)
		}
	}
	return t.Count(what, limit)
}

func opens(words []string, section string) bool {
	return strings.HasPrefix(strings.Join(words, ""), section)
}

// enterSection moves to the first line of numbers of the next section.
func enterSection(t *input.Text, section string) {
	for words := t.Peek(); !opens(words, section); words = t.Peek() {
		if len(words) == 0 || !slices.Contains([]byte("*-"), words[0][0]) {
			t.Failf("expected the section %s next", section)
			return
		}
		t.SkipLine()
	}
	t.SkipProse()
}

func readJobAndMode(t *input.Text, job int, mode string) {
	if found := t.Count("the job's number", math.MaxInt); found != job {
		t.Failf("expected job %d, found job %d", job, found)
	}
	if t.Count(mode, math.MaxInt) != 1 {
		t.Failf("job %d must have exactly one mode: multi-mode projects are not supported", job)
	}
}
