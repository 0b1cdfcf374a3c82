package report

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/xlsx"
	"github.com/cpsolve/cpsolve/models"
)

// PlanSheet names the sheet that holds a workbook's schedule.
const PlanSheet = "Plan"

// Workbook writes an entry's schedule and verdict, and for a planner its orders and loads.
func Workbook(w io.Writer, e Entry) error {
	verdict := xlsx.Sheet{Name: "Result", Rows: [][]any{{"file", e.Title()}}}
	for _, fact := range e.facts() {
		verdict.Rows = append(verdict.Rows, []any{fact[0], fact[1]})
	}
	for _, rule := range e.Conflict.Names {
		verdict.Rows = append(verdict.Rows, []any{"conflict", rule})
	}
	if e.Overview == nil {
		return xlsx.Write(w, e.scheduleSheet(), verdict)
	}
	return xlsx.Write(w, e.planSheet(), e.ordersSheet(), e.loadSheet(), verdict)
}

// scheduleSheet has the columns of CSV.
func (e Entry) scheduleSheet() xlsx.Sheet {
	names := e.names(func(name string) string { return name })
	if e.hasMachineNames() {
		names = append(names, field{"machine_name", e.machineName})
	}
	sheet := xlsx.Sheet{Name: PlanSheet}
	for r, record := range e.table(append(names, e.fields()...)) {
		cells := make([]any, len(record))
		for i, text := range record {
			cells[i] = text
			if number, err := strconv.ParseFloat(text, 64); err == nil && r > 0 && i >= len(names) {
				cells[i] = number
			}
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	return sheet
}

func (e Entry) planSheet() xlsx.Sheet {
	rows := [][]any{{"Machine", "Order", "Operation", "Start time", "End time", "With", "Batch", e.withUnit("Setup"), e.withUnit("Start"), e.withUnit("End"), "Mode"}}
	for _, r := range inWorkingOrder(e.Schedule) {
		rows = append(rows, []any{
			r.MachineName, r.Job, r.Task, e.dateCell(r.Start), e.dateCell(r.End), r.With,
			unlessZero(float64(r.Batch)), unlessZero(e.amount(r.Setup)), e.amount(r.Start), e.amount(r.End), r.Mode,
		})
	}
	return xlsx.Sheet{Name: PlanSheet, Rows: withoutEmptyColumns(rows)}
}

func (e Entry) ordersSheet() xlsx.Sheet {
	moment := func(time int) any { return cmp.Or(e.dateCell(time), any(e.amount(time))) }
	rows := [][]any{{"Order", "Starts", "Ends", "Due", "Late", e.withHours("Late by")}}
	for _, o := range e.Overview.orders {
		row := []any{o.name, moment(o.start), moment(o.end), nil, nil, nil}
		if o.due != nil {
			row[3], row[4], row[5] = moment(*o.due), "no", unlessZero(e.hours(max(o.lateness(), 0)))
		}
		if o.lateness() > 0 {
			row[4] = "yes"
		}
		rows = append(rows, row)
	}
	return xlsx.Sheet{Name: "Orders", Rows: withoutEmptyColumns(rows)}
}

func (e Entry) loadSheet() xlsx.Sheet {
	rows := [][]any{{"Resource", "Operations", e.withHours("Work"), e.withHours("Setups"), e.withHours("Open"), "Busy"}}
	for _, l := range e.Overview.loads {
		rows = append(rows, []any{l.name, l.rows, e.hours(l.busy), e.hours(l.setup), e.hours(l.open), xlsx.Share(l.share())})
	}
	return xlsx.Sheet{Name: "Load", Rows: rows}
}

func (e Entry) amount(time int) float64 { return float64(time) / math.Pow10(e.Units.Time.Decimals) }

// hours and withHours give the sums of a dated plan in hours, and any others in their unit.
func (e Entry) hours(time int) float64 {
	if !e.isDated() {
		return e.amount(time)
	}
	return math.Round(100*e.amount(time)/60) / 100
}

func (e Entry) withHours(header string) string {
	if e.isDated() {
		e.Units.Time = models.Unit{Name: "h"}
	}
	return e.withUnit(header)
}

func (e Entry) dateCell(time int) any {
	if !e.isDated() {
		return nil
	}
	return e.Units.Date(time)
}

func unlessZero(value float64) any {
	if value == 0 {
		return nil
	}
	return value
}

func withoutEmptyColumns(rows [][]any) [][]any {
	for i := len(rows[0]) - 1; i >= 0; i-- {
		if !slices.ContainsFunc(rows[1:], func(row []any) bool { return row[i] != nil && row[i] != "" }) {
			for r := range rows {
				rows[r] = slices.Delete(rows[r], i, i+1)
			}
		}
	}
	return rows
}
