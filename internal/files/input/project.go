package input

import (
	"math"
	"slices"
	"strings"
)

// Project is a file of PSPLIB or MMLIB.
type Project struct {
	Jobs []ProjectJob
	// Capacities has those of the Renewable resources first, and then the nonrenewable ones.
	Capacities []Word
	Renewable  int
}

// ProjectJob has at least one mode. Its successors count from 1.
type ProjectJob struct {
	Modes      []ProjectMode
	Successors []Word
}

// ProjectMode has a demand for each resource.
type ProjectMode struct {
	Duration Word
	Demands  []Word
}

// The sections of a project, without their spaces.
const (
	precedenceSection = "PRECEDENCERELATIONS"
	requestSection    = "REQUESTS/DURATIONS"
	capacitySection   = "RESOURCEAVAILABILITIES"
)

// IsProject tells whether a text has the sections of a [Project].
func (t *Text) IsProject() bool { return t.Contains("PRECEDENCE RELATIONS") }

// Project consumes a whole project of at most so many jobs and modes. Its due date and
// tardiness cost belong to another objective, and its horizon is only the sum of the
// durations. It returns no job after a fault.
func (t *Text) Project(mostJobs, mostModes int) Project {
	jobs, renewable, nonrenewable := readPreamble(t, mostJobs)
	project, resources := Project{Renewable: renewable}, renewable+nonrenewable
	var modes []int
	enterSection(t, precedenceSection)
	for j := 0; j < jobs && t.OK(); j++ {
		t.Expect("job", j+1)
		modes = append(modes, t.Count("the number of modes", mostModes))
		if mostModes -= modes[j]; modes[j] == 0 {
			t.Failf("job %d has no mode", j+1)
		}
		count := t.Count("the number of successors", jobs)
		project.Jobs = append(project.Jobs, ProjectJob{Successors: t.RestOfLine(count, "successors")})
	}
	enterSection(t, requestSection)
	for j := 0; j < jobs && t.OK(); j++ {
		t.Expect("job", j+1)
		for mode := 1; mode <= modes[j] && t.OK(); mode++ {
			t.Expect("mode", mode)
			project.Jobs[j].Modes = append(project.Jobs[j].Modes, t.ProjectMode(resources))
		}
	}
	enterSection(t, capacitySection)
	project.Capacities = t.Line(resources, "capacities")
	if t.SkipProse(); !t.OK() {
		return Project{}
	}
	return project
}

// ProjectMode consumes a duration, and the demands that end its line.
func (t *Text) ProjectMode(resources int) ProjectMode {
	duration := t.Next("the duration")
	return ProjectMode{duration, t.RestOfLine(resources, "demands")}
}

// readPreamble reads the "name : value" lines above the first section, and
// refuses what no problem has.
func readPreamble(t *Text, mostJobs int) (jobs, renewable, nonrenewable int) {
	jobs, renewable = -1, -1
	for words := t.Peek(); len(words) > 0 && !opens(words, precedenceSection); words = t.Peek() {
		line := strings.Join(words, " ")
		switch {
		case strings.HasPrefix(line, "jobs"):
			jobs = readStated(t, "the number of jobs", mostJobs)
		case strings.HasPrefix(line, "- renewable"):
			renewable = readStated(t, "the number of resources", MaxColumns)
		case strings.HasPrefix(line, "- nonrenewable"):
			nonrenewable = readStated(t, "the number of resources", MaxColumns)
		case strings.HasPrefix(line, "- doubly"):
			if readStated(t, "the number of resources", MaxColumns) > 0 {
				t.Failf("doubly constrained resources cannot be read: give each as a renewable and a nonrenewable one")
			}
		case strings.HasPrefix(line, "projects"):
			if readStated(t, "the number of projects", math.MaxInt) > 1 {
				t.Failf("the file must hold one project only")
			}
		case words[0] == "1" && len(words) > 2 && strings.Trim(words[2], "0?na") != "":
			t.Failf("the project has a release date, which cannot be read from this format")
		}
		t.SkipRest()
	}
	if jobs < 0 || renewable < 0 {
		t.Failf("the numbers of jobs and of renewable resources must come before this section")
	}
	return jobs, renewable, nonrenewable
}

// readStated reads the number after the colon of a line.
func readStated(t *Text, what string, limit int) int {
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
func enterSection(t *Text, section string) {
	for words := t.Peek(); !opens(words, section); words = t.Peek() {
		if len(words) == 0 || !slices.Contains([]byte("*-"), words[0][0]) {
			t.Failf("expected the section %s next", section)
			return
		}
		t.SkipLine()
	}
	t.SkipProse()
}
