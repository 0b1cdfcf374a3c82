package parallel

import (
	"io"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON or CSV.
// Decimals are scaled to whole numbers, as the returned units tell. A fault in
// the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

var reader = input.Register(build, input.Format{
	Problem:  "parallel",
	Settings: []input.Field{input.Machines},
	Job: []input.Field{
		{Name: "release", Kind: input.Time, Moment: true, Optional: true, Headers: []string{
			"releasedate", "releasetime", "ready", "readytime", "earlieststart", "arrival", "head", "r", "rj",
		}},
		input.Duration,
		{Name: "tail", Kind: input.Time, Optional: true, Headers: []string{"tailtime", "deliverytime", "q", "qj"}},
	},
})

func build(d *input.Document) *Instance {
	return &Instance{
		Machines: d.Int("machines"),
		Jobs: input.Jobs(d, func(job input.Record) Job {
			return Job{Name: job.Name(), Release: job.Int("release"), Duration: job.Int("duration"), Tail: job.Int("tail")}
		}),
	}
}
