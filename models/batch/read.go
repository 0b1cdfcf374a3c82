package batch

import (
	"io"
	"math"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON, CSV or Daste's format.
// Decimals are scaled to whole numbers, as the returned units tell. A fault in
// the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

var reader = input.Register(build, input.Format{
	Problem:  "batch",
	Settings: []input.Field{input.Capacity},
	Job: []input.Field{
		input.Duration,
		{
			Name: "size", Kind: input.Size, AtMost: "capacity",
			Headers: []string{"jobsize", "volume", "space", "s", "sj"}, Fallbacks: []string{"weight", "mass"},
		},
		{Name: "due", Kind: input.Time, Moment: true, Signed: true, Headers: []string{"duedate", "duetime", "dueby", "deadline", "d", "dj"}},
		{Name: "family", Kind: input.Label, Optional: true, Headers: []string{"jobfamily", "productfamily", "recipe"}},
	},
	Parse:     readDaste,
	Resembles: func(t *input.Text) bool { return t.HasWidths(1, 1, 4) },
})

func build(d *input.Document) *Instance {
	return &Instance{
		Capacity: d.Int("capacity"),
		Jobs: input.Jobs(d, func(job input.Record) Job {
			return Job{
				Name:     job.Name(),
				Duration: job.Int("duration"),
				Size:     job.Int("size"),
				Due:      job.Int("due"),
				Family:   job.Label("family"),
			}
		}),
	}
}

// readDaste reads the number of jobs, the capacity, and a row for each job. The
// format has a place for weights, which the maximum lateness does not use.
func readDaste(t *input.Text) {
	jobs := t.Count("the number of jobs", input.MaxJobs)
	t.Set("capacity", t.Next("the capacity"))
	weighted := false
	for _, row := range t.Rows(jobs, 4, "duration, size, weight and due date") {
		t.Put("duration", row[0])
		t.Put("size", row[1])
		t.Put("due", row[3])
		t.EndJob()
		if t.Int(row[2], "the weight", math.MaxInt) != 1 && !weighted {
			weighted = true
			t.NoticeAt(row[2], "skipped the weights, which Daste's format has but the problem does not use")
		}
	}
}
