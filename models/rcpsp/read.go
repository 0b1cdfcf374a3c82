package rcpsp

import (
	"io"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON, CSV, Patterson's format or
// PSPLIB's .sm.
// Decimals are scaled to whole numbers, as the returned units tell. A fault in
// the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

var reader = input.Register(build, input.Format{
	Problem:  "rcpsp",
	Settings: []input.Field{{Name: "capacities", Kind: input.Size, List: true, NeededBy: "demands"}},
	Job: []input.Field{
		input.Duration,
		{Name: "demands", Kind: input.Size, List: true, Optional: true, Headers: []string{"demand", "r"}},
		input.Successors,
		input.Predecessors,
	},
	Parse: func(t *input.Text) {
		if t.IsProject() {
			readPSPLIB(t)
		} else {
			readPatterson(t)
		}
	},
	Resembles: func(t *input.Text) bool { return t.IsProject() || resemblesPatterson(t) },
})

func build(d *input.Document) *Instance {
	in := &Instance{
		Capacities: d.Ints("capacities"),
		Jobs: input.Jobs(d, func(job input.Record) Job {
			return Job{
				Name:       job.Name(),
				Duration:   job.Int("duration"),
				Demands:    job.Ints("demands"),
				Successors: job.Ints("successors"),
			}
		}),
	}
	for j, predecessors := range input.Jobs(d, func(job input.Record) []int { return job.Ints("predecessors") }) {
		for _, p := range predecessors {
			if before := &in.Jobs[p-1]; !slices.Contains(before.Successors, j+1) {
				before.Successors = append(before.Successors, j+1)
			}
		}
	}
	return in
}

// readPSPLIB reads a project with one mode for each job and only renewable resources.
func readPSPLIB(t *input.Text) {
	project := t.Project(input.MaxJobs, input.MaxValues)
	if len(project.Capacities) > project.Renewable {
		t.FailAt(project.Capacities[0], "the rcpsp problem has renewable resources only: pass --problem general")
	}
	for _, capacity := range project.Capacities {
		t.Set("capacities", capacity)
	}
	for j, job := range project.Jobs {
		if len(job.Modes) > 1 {
			t.FailAt(job.Modes[1].Duration, "job %d must have exactly one mode in the rcpsp problem: pass --problem general", j+1)
		}
		t.Put("duration", job.Modes[0].Duration)
		for _, demand := range job.Modes[0].Demands {
			t.Put("demands", demand)
		}
		for _, successor := range job.Successors {
			t.Put("successors", successor)
		}
		t.EndJob()
	}
}

// readPatterson reads the numbers of jobs and resources, the capacities, and
// then each job. A long list of successors may run over several lines, but a
// job that ends in the middle of a line has been miscounted.
func readPatterson(t *input.Text) {
	jobs := t.Count("the number of jobs", input.MaxJobs)
	resources := t.Count("the number of resources", input.MaxColumns)
	for range resources {
		t.Set("capacities", t.Next("a capacity"))
	}
	byLine := t.AtLineEnd()
	for job := 1; job <= jobs && t.OK(); job++ {
		t.Put("duration", t.Next("a job"))
		for range resources {
			t.Put("demands", t.Next("a demand"))
		}
		for range t.Count("the number of successors", jobs) {
			t.Put("successors", t.Next("a successor"))
		}
		t.EndJob()
		if byLine && !t.AtLineEnd() {
			t.Failf("job %d ends in the middle of this line: it needs a duration, %d demands, and as many successors as it announces", job, resources)
		}
	}
}

func resemblesPatterson(t *input.Text) bool {
	if !t.HasWidths(2) {
		return false
	}
	t.SkipProse()
	t.Next("the number of jobs")
	resources := t.Count("the number of resources", input.MaxColumns)
	if !t.HasWidths(resources) {
		return false
	}
	t.SkipLine()
	return len(t.Peek()) >= resources+2
}
