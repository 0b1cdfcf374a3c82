package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/xlsx"
)

// templates make the sheets of a workbook whose plan begins on a Monday.
var templates = map[string]func(monday time.Time) []xlsx.Sheet{
	"routing": routingTemplate,
	"project": projectTemplate,
	"oven":    ovenTemplate,
}

func newTemplateCommand() *cobra.Command {
	kinds := slices.Sorted(maps.Keys(templates))
	return &cobra.Command{
		Use:   "template " + strings.Join(kinds, "|") + " FILE.xlsx",
		Short: "Write a small filled-in workbook to start from",
		Long: `Write a small filled-in workbook whose plan begins next Monday. Solve it as it is,
then put your own rows in, and delete the columns and sheets that you do not need.`,
		Example: `  cpsolve template routing routing.xlsx
  cpsolve solve routing.xlsx --gantt plan.html`,
		Args:      needArgs(2, 2),
		ValidArgs: kinds,
		RunE: func(cmd *cobra.Command, args []string) error {
			template, path := templates[strings.ToLower(args[0])], args[1]
			switch _, err := os.Lstat(path); {
			case template == nil:
				return usageError(cmd, fmt.Errorf("there is no template %q, only %s", args[0], strings.Join(kinds, ", ")))
			case !isWorkbook(path):
				return fmt.Errorf("%s: the name must end in .xlsx", path)
			case err == nil:
				return fmt.Errorf("%s exists already, and may hold your work: choose another name", path)
			}
			return atomicfile.Write(path, func(w io.Writer) error { return xlsx.Write(w, template(nextMonday(time.Now()))...) })
		},
	}
}

func nextMonday(now time.Time) time.Time {
	year, month, day := now.Date()
	return time.Date(year, month, day+7-(int(now.Weekday())+6)%7, 0, 0, 0, 0, time.UTC)
}

// calendarRows say above a header what --plan-start and --shifts would.
func calendarRows(monday time.Time, shifts string) [][]any {
	return [][]any{{"Plan start", xlsx.Day(monday)}, {"Shifts", shifts}, nil}
}

func routingTemplate(monday time.Time) []xlsx.Sheet {
	day := func(n int) xlsx.Day { return xlsx.Day(monday.AddDate(0, 0, n)) }
	return []xlsx.Sheet{
		{Name: "Routing", Above: calendarRows(monday, "Mon-Fri 06:00-14:00"), Rows: [][]any{
			{"Order", "Step", "Operation", "Machine", "Setup (min)", "Time per piece (min)", "Operator"},
			{"WO-101", 10, "Cut", "Saw", 10, 1.5},
			{"WO-101", 20, "Turn", "Lathe 1 | Lathe 2", 30, 6, "Turner"},
			{"WO-101", 30, "Paint", "Booth", 0, 2},
			{"WO-102", 10, "Cut", "Saw", 10, 2},
			{"WO-102", 20, "Turn", "Lathe 1", 45, 8, "Turner"},
			{"WO-102", 30, "Paint", "Booth", 0, 3},
			{"WO-103", 10, "Turn", "Lathe 1 | Lathe 2", 20, 4, "Turner"},
			{"WO-103", 20, "Paint", "Booth", 0, 1.5},
		}},
		{Name: "Orders", Rows: [][]any{
			{"Order", "Quantity", "Release", "Due", "Weight", "Family"},
			{"WO-101", 40, day(0), day(1), 1, "white"},
			{"WO-102", 25, day(0), day(0), 2, "black"},
			{"WO-103", 60, day(1), day(2), 1, "white"},
		}},
		{Name: "Resources", Rows: [][]any{
			{"Name", "Capacity", "Shifts", "Closed"},
			{"Saw", 1},
			{"Lathe 1", 1},
			{"Lathe 2", 1, nil, day(1)},
			{"Booth", 1, "Mon-Fri 08:00-16:00"},
			{"Turner", 2},
		}},
		{Name: "Setups", Rows: [][]any{
			{"Machine", "From", "To", "Time (min)"},
			{"Booth", "white", "black", 10},
			{"Booth", "black", "white", 40},
		}},
	}
}

func projectTemplate(monday time.Time) []xlsx.Sheet {
	return []xlsx.Sheet{
		{Name: "Tasks", Above: calendarRows(monday, "Mon-Fri 08:00-12:00, 13:00-17:00"), Rows: [][]any{
			{"ID", "Task", "Duration", "Predecessors", "Assigned to"},
			{1, "Survey", "1 day", nil, "Surveyor"},
			{2, "Dig", "3 days", "1", "Builders[2], Digger"},
			{3, "Lay drains", "2 days", "2SS+1 day", "Builders"},
			{4, "Pour slab", "4 hrs", "2;3", "Builders[3]"},
			{5, "Put up walls", "5 days", "4FS+3 edays", "Builders[2]"},
			{6, "Put up fence", "2 days", "1", "Builders, Digger"},
			{7, "Hand over", "2 hrs", "5;6", "Surveyor"},
		}},
		{Name: "Resources", Rows: [][]any{
			{"Name", "Capacity", "Closed"},
			{"Surveyor", 1},
			{"Builders", 3},
			{"Digger", 1, xlsx.Day(monday.AddDate(0, 0, 7))},
		}},
	}
}

func ovenTemplate(monday time.Time) []xlsx.Sheet {
	hour := func(n int) time.Time { return monday.Add(time.Duration(n) * time.Hour) }
	return []xlsx.Sheet{
		{Name: "Lots", Above: calendarRows(monday, "Mon-Fri 06:00-22:00"), Rows: [][]any{
			{"Lot", "Duration (h)", "Size (kg)", "Family", "Release", "Due"},
			{"Axles", 4, 300, "harden", hour(6), hour(14)},
			{"Gears", 3.5, 150, "harden", hour(6), hour(12)},
			{"Shafts", 4, 250, "harden", hour(9), hour(20)},
			{"Springs", 2, 100, "temper", hour(8), hour(12)},
			{"Bolts", 2.5, 180, "temper", hour(6), hour(18)},
			{"Plates", 6, 450, "anneal", hour(10), hour(24 + 12)},
		}},
		{Name: "Resources", Rows: [][]any{
			{"Name", "Capacity (kg)", "Oven"},
			{"Large oven", 500, "yes"},
			{"Small oven", 300, "yes"},
		}},
	}
}
