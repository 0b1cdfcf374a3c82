package audit

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/models"
)

// Machines reports rows that are on none of count machines, or that overlap on one.
func (r *Report) Machines(count int, rows []models.Row) {
	onMachine := map[int][]models.Row{}
	for _, row := range rows {
		if row.Machine < 1 || row.Machine > count {
			r.Broken("job %s is on machine %d, but the machines are 1 to %d", row.Job, row.Machine, count)
			continue
		}
		onMachine[row.Machine] = append(onMachine[row.Machine], row)
	}
	for _, machine := range slices.Sorted(maps.Keys(onMachine)) {
		r.Apart(fmt.Sprint("machine ", machine), onMachine[machine])
	}
}
