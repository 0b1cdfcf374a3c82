package flowshop

import (
	"io"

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
	Problem:  "flowshop",
	Settings: []input.Field{input.MachineNames},
	Job: []input.Field{
		{Name: "durations", Kind: input.Time, List: true, Spread: true, Headers: []string{
			"duration", "processingtime", "time", "p", "machine", "m", "stage",
		}},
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
			Durations: job.Ints("durations"),
			MinLags:   job.Ints("min_lags"),
			MaxLags:   job.Limits("max_lags"),
		}
	})}
}

// readShop tells the two formats apart by their size: OR-Library has twice the
// numbers. Its first row shows it too, which matters if the file is cut short.
func readShop(t *input.Text) {
	shop := t.Shop()
	if !shop.Captioned && (shop.Numbers() == 2*shop.Jobs*shop.Machines || shop.Machines > 1 && shop.StartsInOrder()) {
		readByJob(shop)
	} else {
		readByMachine(shop)
	}
}

func resemblesShop(t *input.Text) bool {
	if t.HasWidths(5) && t.HasCaption() {
		return true
	}
	if !t.HasWidths(2) {
		return false
	}
	shop := t.Shop()
	if shop.AllInOrder() {
		return true
	}
	isMatrix := shop.Numbers() == shop.Jobs*shop.Machines && t.HasWidths(shop.Jobs)
	if isMatrix && !t.Contains("initial seed") { // Taillard's caption for flow shops, as a comment.
		t.Assume("read as a flow shop with a row for each machine; an open shop looks the same. Pass --problem flowshop to confirm, or --problem general for an open shop")
	}
	return isMatrix
}

// readByJob reads OR-Library's format, which could hold any routes.
func readByJob(shop input.Shop) {
	for _, route := range shop.Routes() {
		for k, operation := range route {
			if operation.Machine != k+1 {
				shop.FailAt(operation.Duration, "this job does not visit the machines in order, so this is no flow shop: pass --problem jobshop")
			}
			shop.Put("durations", operation.Duration)
		}
		shop.EndJob()
	}
}

// readByMachine reads Taillard's format.
func readByMachine(shop input.Shop) {
	if shop.Jobs != shop.Machines && shop.HasBlock(shop.Jobs, shop.Machines) {
		shop.Failf("expected a row for each of the %d machines, as Taillard has, but found one for each of the %d jobs: add a header and read it as CSV",
			shop.Machines, shop.Jobs)
	}
	rows := shop.Rows(shop.Machines, shop.Jobs, "a machine's duration for each job")
	for job := 0; job < shop.Jobs && shop.OK(); job++ {
		for _, row := range rows {
			shop.Put("durations", row[job])
		}
		shop.EndJob()
	}
}
