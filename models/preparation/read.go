package preparation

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
	Problem:  "preparation",
	Settings: []input.Field{input.Machines},
	Job: []input.Field{
		{Name: "preparation", Kind: input.Time, Headers: []string{"preparationtime", "prep", "preptime", "setup", "setuptime"}},
		input.Duration,
		{Name: "resources", Kind: input.Label, List: true, Optional: true, Headers: []string{"resource", "tools", "tool"}},
	},
})

func build(d *input.Document) *Instance {
	return &Instance{
		Machines: d.Int("machines"),
		Jobs: input.Jobs(d, func(job input.Record) Job {
			return Job{
				Name:        job.Name(),
				Preparation: job.Int("preparation"),
				Duration:    job.Int("duration"),
				Resources:   job.Labels("resources"),
			}
		}),
	}
}
