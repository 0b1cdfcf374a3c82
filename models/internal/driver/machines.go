package driver

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/pqueue"
	"github.com/cpsolve/cpsolve/models"
)

// AssignMachines puts timed rows on as few identical machines as they allow.
// A row of length zero takes no room, and goes on the first.
func AssignMachines(rows models.Schedule) {
	byStart := make([]*models.Row, len(rows))
	for i := range rows {
		byStart[i] = &rows[i]
	}
	slices.SortFunc(byStart, func(a, b *models.Row) int { return cmp.Compare(a.Start, b.Start) })
	free := pqueue.Machines(1)
	for _, row := range byStart {
		switch {
		case row.Start == row.End:
			row.Machine = 1
		case free[0].Key <= row.Start:
			row.Machine = free[0].ID + 1
			free.Delay(row.End)
		default:
			row.Machine = len(free) + 1
			free.Push(pqueue.Item{Key: row.End, ID: len(free)})
		}
	}
}
