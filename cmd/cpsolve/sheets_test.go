package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

const routing = `Shifts,Mon-Fri 06:00-14:00
Order,Op,Machine,Duration,Operator,Due
=A1,10,Saw,1:30,Ana,2027-01-08 14:00
=A1,20,Lathe,2:00:30,,
007,10,Saw,0:20,,2027-01-11
`

const friday = " --plan-start 2027-01-08T12:00"

func TestAPlanLeadsWithTheLateOrders(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": routing})
	text := cpsolve(t, "solve a.csv --workers 1"+friday).stdout
	require.True(t, strings.HasPrefix(text, `1 of 2 orders is late. The plan ends Mon 2027-01-11 07:30:30.
  order  due                   ends                     late by
  =A1    Fri 2027-01-08 14:00  Mon 2027-01-11 07:30:30  2 d 17 h 31 min

Saw  (2 operations, busy 52%)
  start time            end time              operation  with
  Fri 2027-01-08 12:00  Fri 2027-01-08 13:30  =A1 10     Ana
`), text)
	require.Contains(t, cpsolve(t, "solve a.csv --output json"+friday).stdout,
		`"start":0,"end":90,"start_time":"2027-01-08T12:00","end_time":"2027-01-08T13:30"}`)
}

func TestAWorkbookHasRealDatesAndKeepsNamesAsText(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": routing})
	require.Zero(t, cpsolve(t, "solve a.csv --save plan.xlsx"+friday).status)
	book, err := excelize.OpenFile("plan.xlsx", excelize.Options{RawCellValue: true})
	require.NoError(t, err)
	defer book.Close()
	require.Equal(t, []string{"Plan", "Orders", "Load", "Result"}, book.GetSheetList())
	rows, err := book.GetRows("Plan")
	require.NoError(t, err)
	require.Equal(t, []string{"Saw", "=A1", "=A1 10", "46395.5"}, rows[1][:4])
	require.Equal(t, "007", rows[2][1])
	formula, err := book.GetCellFormula("Plan", "B2")
	require.NoError(t, err)
	require.Empty(t, formula)
	require.Equal(t, "valid: tardiness 3930.5, then makespan 4050.5\n", cpsolve(t, "check a.csv plan.xlsx").stdout)
}

func TestEveryOutputStartsTheNextPlan(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": routing, "b.csv": routing + "Rush,10,Saw,0:30,,2027-01-08 13:00\n"})
	for _, form := range []string{"text", "json", "csv", "xlsx"} {
		require.NoError(t, os.WriteFile("old", []byte(cpsolve(t, "solve a.csv --output "+form+friday).stdout), 0o644))
		for _, flags := range []string{"--now 2027-01-08T12:10" + friday, "--now 12:10", "--plan-start 2027-01-08T12:10"} {
			o := cpsolve(t, "solve b.csv --output csv --start old "+flags)
			require.Contains(t, o.stderr, "1 begun, 2 still to do, 1 new, 0 dropped", form)
			require.Contains(t, o.stdout, "'=A1 10,1,1,0,90,Saw,Ana,2027-01-08T12:00,2027-01-08T13:30\nRush,Rush 10,1,1,90,120,", form)
		}
	}
}

func TestAnEarlierPlanMayHaveAnotherUnit(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": "Order,Machine,Time\nA,Saw,2 h\n", "b.csv": "Order,Machine,Time\nA,Saw,2 h\nB,Saw,20 min\n"})
	for _, form := range []string{"text", "json", "csv", "xlsx"} {
		require.NoError(t, os.WriteFile("old", []byte(cpsolve(t, "solve a.csv --output "+form).stdout), 0o644))
		require.Contains(t, cpsolve(t, "solve b.csv --output csv --start old --now 30").stdout, "B,B,1,1,120,140,Saw,min", form)
	}
}

func TestAnOvenListIsReplanned(t *testing.T) {
	const lots = "Capacity,10\nLot,Duration,Size,Due\nA,4,6,4\nB,3,6,9\n"
	inFolder(t, map[string]string{"a.csv": lots, "b.csv": lots + "C,1,6,1\n"})
	require.Equal(t, "batch", cpsolve(t, "solve a.csv --output json --save old.json").result(t).Problem)
	require.EqualValues(t, "1", cpsolve(t, "solve b.csv --output json --start old.json").result(t).Objective)
	require.EqualValues(t, "4", cpsolve(t, "solve b.csv --output json --start old.json --now 1 --save new.json").result(t).Objective)
	require.Zero(t, cpsolve(t, "check b.csv new.json").status)
}

func TestTemplatesAreSolvedAsTheyAre(t *testing.T) {
	inFolder(t, nil)
	for kind, summary := range map[string]string{"routing": "3 orders, 8 operations", "project": "7 tasks", "oven": "2 ovens"} {
		require.Zero(t, cpsolve(t, "template "+kind+" "+kind+".xlsx").status)
		o := cpsolve(t, "solve --output json "+kind+".xlsx")
		require.Equal(t, "optimal", o.result(t).Status)
		require.Contains(t, o.stderr, summary)
		require.NotContains(t, o.stderr, "skipped")
	}
	require.Contains(t, cpsolve(t, "template oven oven.xlsx").stderr, "exists already")
}

// The workbook is in the form that LibreOffice saves.
func TestTheExampleWorkbookHoldsTheExampleTables(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "plan.json")
	t.Chdir("../../examples/factory")
	require.EqualValues(t, "2631", cpsolve(t, "solve ../factory.xlsx --plan-start 2027-01-04 --output json --save "+saved).result(t).Objective)
	require.Zero(t, cpsolve(t, "check routing.csv --orders orders.csv --resources resources.csv --setups setups.csv "+saved).status)
}

func TestMisuseOfSheetFlags(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": routing, "oven.json": oven})
	for line, message := range map[string]string{
		"solve a.csv --now 5":                   "pass it with --start",
		"solve a.csv a.csv --save plan.xlsx":    "a workbook holds one schedule",
		"solve oven.json --resources a.csv":     "applies to a planner's sheet only",
		"solve a.csv --start a.csv":             "this is no result",
		"solve a.csv --objective late" + friday: `no term "late"`,
		"solve oven.json" + friday:              "--plan-start does not apply",
	} {
		o := cpsolve(t, line)
		require.Equal(t, exitBadInput, o.status, line)
		require.Contains(t, o.stderr, message)
	}
}
