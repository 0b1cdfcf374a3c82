package jobshop

import (
	"io"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON, CSV, or the formats of
// OR-Library and Taillard.
// Decimals are scaled to whole numbers, as the returned units tell. A fault in
// the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

var reader = input.Register(build, input.Format{
	Problem:  "jobshop",
	Settings: []input.Field{input.MachineNames},
	Job: []input.Field{
		{
			Name: "machines", Kind: input.Machine, List: true, Headers: []string{"machine", "route", "routing"},
			Fallbacks: []string{"workcentre", "workcenter", "workstation", "station", "resource", "equipment", "machinename", "machineid", "machineno"},
		},
		{
			Name: "durations", Kind: input.Time, List: true, Headers: []string{"duration", "processingtimes", "processingtime", "times", "time"},
			Fallbacks: slices.Concat(input.Duration.Headers, input.Duration.Fallbacks),
		},
		input.Steps,
		input.MinLags,
		input.MaxLags,
	},
	Parse:     readShop,
	Resembles: resemblesShop,
})

func build(d *input.Document) *Instance {
	return &Instance{MachineNames: d.Labels("machine_names"), Jobs: input.Jobs(d, func(job input.Record) Job {
		return Job{
			Name:      job.Name(),
			Machines:  job.Ints("machines"),
			Durations: job.Ints("durations"),
			MinLags:   job.Ints("min_lags"),
			MaxLags:   job.Limits("max_lags"),
		}
	})}
}

func readShop(t *input.Text) {
	shop := t.Shop()
	read := shop.Routes
	if shop.Captioned {
		read = shop.CaptionedRoutes
	}
	for _, route := range read() {
		for _, operation := range route {
			t.PutInt("machines", operation.Machine, operation.Duration)
			t.Put("durations", operation.Duration)
		}
		t.EndJob()
	}
}

func resemblesShop(t *input.Text) bool {
	if t.HasWidths(6) && t.HasCaption() {
		return true
	}
	return t.HasWidths(2) && t.Shop().StartsWithRoute()
}
