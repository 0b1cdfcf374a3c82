package binpack

import (
	"io"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON, CSV or the formats of
// Scholl et al. and OR-Library.
// Decimals are scaled to whole numbers, as the returned units tell. A fault in
// the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

var reader = input.Register(build, input.Format{
	Problem:  "binpack",
	Settings: []input.Field{input.Capacity},
	Job: []input.Field{
		{Name: "size", Kind: input.Size, AtMost: "capacity", Headers: []string{"itemsize", "weight", "volume", "length"}},
	},
	Parse: readSizes,
	Resembles: func(t *input.Text) bool {
		return t.HasWidths(1, 1, 1) || t.HasWidths(3, 1, 1)
	},
})

func build(d *input.Document) *Instance {
	return &Instance{
		Capacity: d.Int("capacity"),
		Jobs: input.Jobs(d, func(job input.Record) Job {
			return Job{Name: job.Name(), Size: job.Int("size")}
		}),
	}
}

// readSizes reads the number of items, the capacity and the sizes. OR-Library
// begins instead with a name, and a line of capacity, items and best known value.
func readSizes(t *input.Text) {
	t.SkipProse()
	var items int
	if t.HasWidths(3, 1) && t.HasTitle() {
		t.Set("capacity", t.Next("the capacity"))
		items = t.Count("the number of items", input.MaxJobs)
		t.SkipLine()
	} else {
		items = t.Count("the number of items", input.MaxJobs)
		t.Set("capacity", t.Next("the capacity"))
	}
	for _, row := range t.Rows(items, 1, "the size of an item") {
		t.Put("size", row[0])
		t.EndJob()
	}
}
