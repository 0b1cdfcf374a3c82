package parallel

import (
	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows each job between its release date and the
// end of its tail.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	for j, job := range in.Jobs {
		row := sheet.Rows[j][0]
		details := []string{sheet.Date("released", job.Release), sheet.Time("tail", job.Tail), sheet.Date("delivered", row.End+job.Tail)}
		sheet.Add(row, gantt.Wait, job.Release, row.Start, details...)
		sheet.Add(row, gantt.Work, row.Start, row.End, details...)
		sheet.Add(row, gantt.Tail, row.End, row.End+job.Tail, details...)
	}
	sheet.AddMachines()
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "job", gantt.Wait: "released, and waiting", gantt.Tail: "tail"}
	return sheet.Chart, nil
}
