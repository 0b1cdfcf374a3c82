package input_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/rcpsp"
)

// sheet is a table, with " / " between its rows, and what must come of it.
type sheet struct {
	text    string
	options options
	want    string // the instance, if it differs from that of the group
	says    string // part of the notices, or with refused of the error; none are expected if it is empty
	refused bool
}

func refused(text, says string) sheet { return sheet{text: text, says: says, refused: true} }

func checkSheets(t *testing.T, problem string, flags options, want string, sheets ...sheet) {
	t.Helper()
	for _, s := range sheets {
		t.Run(s.text, func(t *testing.T) {
			o, notices := s.options, ""
			o.File, o.Capacity, o.Machines = "t.csv", flags.Capacity, flags.Machines
			o.Notice = func(message string) { notices += message + "\n" }
			got, _, err := readers[problem](strings.NewReader(strings.ReplaceAll(s.text, " / ", "\n")), o)
			if s.refused {
				require.ErrorContains(t, err, s.says)
				return
			}
			require.NoError(t, err)
			if want := cmp.Or(s.want, want); want != "" {
				require.JSONEq(t, want, got)
			}
			require.Contains(t, notices, s.says)
			require.Equal(t, s.says == "", notices == "", notices)
		})
	}
}

func told(header, field string) options { return options{Columns: map[string]string{header: field}} }

func TestARowForEachOperation(t *testing.T) {
	const want = `{"machine_names":["Shear","Press 2"],"jobs":[
		{"name":"K7","machines":[1,2],"durations":[12,8]},{"name":"K9","machines":[2,1],"durations":[5,6]}]}`
	checkSheets(t, "jobshop", options{}, want,
		sheet{text: "Job,Machine,Time / K7,Shear,12 / K7,Press 2,8 / K9,Press 2,5 / K9,Shear,6", says: `of its "Job", ordered as listed`},
		sheet{text: "Part,Resource,Run time / K7,Shear,12 / ,Press 2,8 / K9,press 2,5 / ,SHEAR,6", says: `of its "Part"`},
		sheet{text: "Work center,Lot,Seq,Hours / Shear,K7,9,12 / Shear,K9,10,6 / Press 2,K7,10,8 / Press 2,K9,9,5", says: `ordered by "Seq"`},
		sheet{text: "Job,Operation,Op no,Machine,Time / K7,Bend,OP20,Press 2,8 / K7,Trim,OP5,Shear,12 / K9,Bend,OP5,Press 2,5 / K9,Trim,OP20,Shear,6", says: `by "Op no"`},
		sheet{text: "Job,Op,Machine,Time / K7,X,Press 2,8 / K7,IX,Shear,12 / K9,II,Shear,6 / K9,I,Press 2,5", says: `ordered by "Op"`},
		refused("Job,Machine,Time / K7,M01,1 / K9,M1,1", `t.csv:3: Machine "M1" may or may not be "M01" of line 2`),
		sheet{text: "ID,Order,Task,Machine,Time / 1,K7,Trim,Shear,12 / 2,K7,Bend,Press 2,8 / 3,K9,Bend,Press 2,5 / 4,K9,Trim,Shear,6", says: `of its "Order"`},
		sheet{text: "Job,Arbeit,Machine,Time / K7,Trim,Shear,12 / K7,Bend,Press 2,8 / K9,Bend,Press 2,5 / K9,Trim,Shear,6", says: `skipped the column "Arbeit"`},
		sheet{text: "Job,Machine,Time / K7,Shear,12 / K7,Press 2,8 / K7 total,,20 / K9,Press 2,5 / K9,Shear,6 / K9 total,,11 / Grand total,,31", says: "t.csv:8: skipped the row of totals"},
		sheet{text: "Ordre,Machine,Time / K7,Shear,12 / K7,Press 2,8 / K9,Press 2,5 / K9,Shear,6", options: told("ordre", "job"), says: `of its "Ordre"`},
		sheet{text: `Job,Route,Times / K7,Shear > Press 2,12 8 / K9,"Press 2, Shear",5;6`},
		sheet{text: "Job,Machine 1,Time 1,Machine 2,Time 2 / K7,Shear,12,Press 2,8 / K9,Press 2,5,Shear,6"},
		sheet{text: "Job,Machine,Time / a,4,1 / a,2,3", want: `{"jobs":[{"name":"a","machines":[4,2],"durations":[1,3]}]}`, says: "as listed"},
		sheet{text: "Job,Machine,Time / a,4,1 / a,4,1", want: `{"jobs":[{"name":"a","machines":[4,4],"durations":[1,1]}]}`, says: "repeats line 2"},
		sheet{text: "Job,Machine,Time / a,Mill 2,1 450", want: `{"machine_names":["Mill 2"],"jobs":[{"name":"a","machines":[1],"durations":[1450]}]}`},
		refused("Ordre,Machine,Time / K7,1,12 / K7,2,8", `t.csv:1: column "Ordre" suggests a row for each operation`),
		refused("Step,Machine,Time / 1,1,12 / 2,2,8", "none says which job"),
		refused("Order,Part,Machine,Time / K7,lid,1,12 / K7,lid,2,8 / K7,pot,1,3", "group the operations differently"),
		refused("Job,Op,Machine,Time / K7,1,Shear,12 / K7,1,Laser,8", `t.csv:3: Op "1" comes twice in this job`),
		refused("Job,Op,Machine,Time / K7,1,Shear,12 / K7,,Laser,8", `t.csv:3: the cell under "Op" is not numbered`),
		refused("Job,Machine,Time / K7,Shear or Laser,12", "names several machines"),
		refused("Job,Machine,Time / ,Shear,12 / K7,Laser,8 / K7,Shear,1", `t.csv:2: the cell under "Job" is empty`),
		refused("Job,Machine,Time,Max wait / K7,1,12, / K7,2,8,3", "before or after"),
		refused("Job,Machine,Time,Wer / a,1,1,Ida / a,2,2,Tom / b,2,3,Ida / b,1,4,Tom", `several rows have "Ida"`),
	)
	checkSheets(t, "parallel", options{Machines: "2"}, "",
		refused("Order,Operation,Time / K7,Trim,12 / K7,Bend,8", `column "Operation"`),
		refused("Order,Arbeit,Time / K7,Trim,12 / K7,Bend,8", `it tells apart the rows of one "Order"`),
		sheet{text: "Lot,Time / K7,12 / K8,1 / K7,12", says: `t.csv:4: Lot "K7" is repeated`},
		sheet{text: "No.,Lot,Time / 1,K7,12 / 2,K7,12", says: `t.csv:3: Lot "K7" is repeated`},
		sheet{text: "Lot,Time / K7,12 / ,1", says: `t.csv:3: the cell under "Lot" is empty`},
	)
}

func TestLinksBetweenRows(t *testing.T) {
	for _, text := range []string{
		"ID,Task,Time,Successors / 2,a,1,7 / 7,b,2,3 / 3,c,4, / 1,d,1,",
		"Task,Ref,Time,Predecessors / a,10,1, / b,020,2,10.0 / c,30,4,20FS / d,40,1,-",
		"Lfd,Time,Depends on / 4,1, / 1,2,4 / 2,4,1 / 3,1,",
		"WBS,Task,Time,Predecessors / 1.1,a,1, / 1.2,b,2,1.1 / 1.10,c,4,1.2 / 2,d,1,",
		"ID,Task,Time,Vorgänger / 1,Lay base,1,none / 2,Fit and seal,2,lay base / 3,Test,4,\"Lay base, Fit and seal\" / 4,Tidy,1,",
		"Task,Time,Braucht / Lay base,1, / Fit,2,Lay base / Test,4,Fit & Lay base / Tidy,1,",
		"Task,Time,Then / Lay,1,Fit / Fit,2,Test / Test,4, / Tidy,1,",
		"Task,Time,Successors / 4711,1,2 / 4712,2,3 / 4713,4, / 4714,1,",
		",Task,Time,Successors / 0,a,1,2 / 1,b,2,3 / 2,c,4, / 3,d,1,",
	} {
		for _, ignored := range [][]string{nil, {"ID", "Ref"}} {
			in, _, err := rcpsp.Read(strings.NewReader(strings.ReplaceAll(text, " / ", "\n")), options{File: "t.csv", Ignore: ignored})
			require.NoError(t, err, text)
			result, err := in.Solve(t.Context(), models.Options{Workers: 1})
			require.NoError(t, err)
			require.Equal(t, 7, *result.Objective, text)
			require.Contains(t, in.Jobs[0].Successors, 2, text)
		}
	}
	checkSheets(t, "rcpsp", options{}, "",
		refused("ID,Time,Successors / 1,1,2 / 5,1, / 900,1,", `t.csv:2: Successors "2" is not in the column "ID"`),
		refused("ID,Time,Successors / T1,1,2 / T5,1,", `is not in the column "ID"`),
		refused("Task,Time,Successors / Fit,1, / Lay,1,Fit 1", `"Fit 1" is not the name`),
		refused("ID,Task,Time,Successors / 1,Fit,1, / 2,Fit,1, / 3,Lay,1,Fit", "several rows have this name"),
		refused("ID,Time,Predecessors / 1,1, / 2,1,1SS+2 days", "has a kind of link or a lag"),
		refused("ID,Time,Needs / 1,1, / 2,1,1", `--column "Needs=predecessors"`),
		refused("Task,Time,Gate / Lay,1,Fit / Fit,1,", `t.csv:2: column "Gate": "Fit" names another row`),
		refused("Task,Time,Gate / Lay base,1, / Fit,1,once Lay base is dry", "names another row"),
		refused("Task,Time,Parent / Roof,1, / Fit,1,Roof", "names another row"),
		refused("Task,Time,Notes / Lay,1, / Fit,1,Lay", "names another row"),
		sheet{text: "ID,Time,Needs / 1,1, / 2,1,1", options: told("Needs", "predecessors")},
		sheet{text: "Task,Time,Notes / Lay,1, / Fit,1,ask who did Lay", says: `skipped the column "Notes"`},
	)
}

func TestColumnsThatTieRowsTogether(t *testing.T) {
	checkSheets(t, "rcpsp", options{}, "",
		refused("Task,Time,Qui / a,1,Ida / b,1,Tom / c,1,ida", `t.csv:4: column "Qui": several rows have "ida"`),
		refused("Task,Time,Qui / a,1,Ida[50%] / b,1,Tom & Ida", `several rows have "Ida"`),
		refused("Task,Time,Project engineer / a,1,Ida / b,1,Ida", `the rows that have "Ida"`),
		refused("Task,Time, / a,1,Ida / b,1,Ida", "column 3 has no header"),
		refused("Task,Time,Wann / a,1,Fri 5 Mar / b,1,", `holds dates such as "Fri 5 Mar"`),
		refused("Task,Time,Qui / a,1,2 / b,1,n/a / c,1,n/a", `column "Qui"`),
		sheet{text: "Task,Time,Owner,Status / a,1,Ida,open / b,1,Tom,open", says: `skipped the column "Owner"`},
		sheet{text: "Task,Time,Qui / a,1,- / b,1,- / c,1,Ida", says: `skipped the column "Qui"`},
	)
	checkSheets(t, "batch", options{Capacity: "9"}, "",
		refused("Lot,Time,Size,Due,Alloy / a,1,1,1,brass / b,1,1,1,tin / c,1,1,1,tin", `several rows have "tin"`),
		refused("Lot,Time,Size,Due,Family / a,1,1,1,#BEZUG!", "is the error of a formula"),
		refused("Lot,Time,Size,Due / #N/A,1,1,1", "is the error of a formula"),
		refused("Lot,Time,Size,Due,Weight (kg) / a,1,1,1,5", `column "Weight (kg)"`),
		sheet{text: "Lot,Time,Size,Due,Plant / a,1,1,1,East / b,1,1,1,East", says: `skipped the column "Plant"`},
		sheet{text: "Time,Mass (t),Due / 1,2,3", want: `{"capacity":9,"jobs":[{"duration":1,"size":2,"due":3}]}`},
	)
}

func TestAdviceNeverDropsARule(t *testing.T) {
	for _, c := range []struct{ problem, text, machines, advice string }{
		{"flowshop", "Job,Route,Durations\na,2 1,3 4", "", "--problem jobshop"},
		{"flowshop", "Job,Machine,Time\na,2,3", "", "--problem jobshop"},
		{"flowshop", "Station,J1,J2\nShear,2,3", "", ""},
		{"parallel", "Job,Time,Predecessors\na,1,\nb,1,a", "2", ""},
		{"parallel", "Job,Time,Machine\na,1,1\nb,1,1", "2", ""},
		{"parallel", "Job,Time,Après\nLay,1,\nFit,1,Lay", "2", ""},
		{"rcpsp", "Job,Time,Assigned to\na,1,Ida\nb,1,Ida", "", ""},
	} {
		_, _, err := readers[c.problem](strings.NewReader(c.text), options{File: "t.csv", Machines: c.machines})
		require.ErrorContains(t, err, "would not respect it", c.text)
		require.ErrorContains(t, err, c.advice, c.text)
		require.NotRegexp(t, "--ignore|delete|--problem rcpsp", err.Error())
	}
}

func TestSayingWhatAColumnMeans(t *testing.T) {
	checkSheets(t, "binpack", options{Capacity: "9"}, `{"capacity":9,"jobs":[{"name":"a","size":4}]}`,
		sheet{text: "Item;Größe (cm) / a;4", options: told("größe", "size")},
		sheet{text: "Item;Size / a;4", options: told("Taille", "size"), refused: true, says: `there is no column "Taille"`},
		sheet{text: "Item;Taille / a;4", options: told("Taille", "due"), refused: true, says: `the binpack problem has no "due"`},
	)
}

func TestRowsOfSums(t *testing.T) {
	const rows, skipped = "Job,Time / K1,7 / K2,11 / K3,4", "skipped the row of totals"
	checkSheets(t, "parallel", options{Machines: "2"},
		`{"machines":2,"jobs":[{"name":"K1","release":0,"duration":7,"tail":0},{"name":"K2","release":0,"duration":11,"tail":0},{"name":"K3","release":0,"duration":4,"tail":0}]}`,
		sheet{text: rows + " / Totaal:,22", says: "t.csv:5: " + skipped},
		sheet{text: rows + " / Sum of 3 jobs,22", says: skipped},
		sheet{text: rows + " / Skupaj,22", says: skipped},
		sheet{text: rows + " / ,22", says: skipped},
		sheet{text: "Job,Time / Total,22 / K1,7 / K2,11 / K3,4", says: "t.csv:2: " + skipped},
		sheet{text: "Job,Time / K1,7 / K2,11 / ,18 / K3,4 / Subtotal,4 / ,22", says: "t.csv:7: " + skipped},
		refused(rows+" / Total time,21", `"Total time" looks like a row of totals`),
		refused(rows+" / Average,7.3", `"Average" looks like a row of totals`),
		refused("Job,Time / Lid,7 / Pot,11 / Pan,4 / Skupaj,22", "t.csv:5: this row holds the sum of other rows"),
	)
	checkSheets(t, "parallel", options{Machines: "2"}, "",
		sheet{text: rows + " / K4,22"},
		sheet{text: rows + " / Total rebuild,9"},
		sheet{text: "Job,Time / Lid,7 / Pot,11 / Pan,18 / Cup,2"},
		sheet{text: "Job,Time / Lid,7 / Pot,11 / Pan,18", says: "t.csv:4: this row is read as a job"},
	)
}

func TestNumbersThatAreNoMachines(t *testing.T) {
	const want = `{"machine_names":["Cast","Machine"],"jobs":[{"name":"a","durations":[9,14]},{"name":"b","durations":[20,1440]}]}`
	checkSheets(t, "flowshop", options{}, want,
		sheet{text: "Job,Cast (min),Machine (min) / a,9,14 / b,20,1440", says: "the machines are"},
		sheet{text: "Job,Cast,Machine,Summe / a,9,14,23 / b,20,1440,1460", says: `skipped the column "Summe"`},
		refused("Job,Stück,Cast / a,90,14", `column "Stück"`),
		refused("Job,Cast,No of parts / a,90,14", "is named like a number or a count"),
		refused("Job,Cast,Charge (kg) / a,90,14", "is not in a unit of time"),
		refused("Job,Kosov,Cast (h),Trim (h) / a,90,1,4", `column "Kosov" lacks the unit`),
		refused("Job,Kosov,Cast,Trim,Total / a,90,1,4,5", `column "Kosov" is left out of the sum`),
		refused("Job,Cast,Trim,Pack,Lead / a,1,4,2,7 / b,3,3,9,15", `column "Lead" is the sum`),
		refused("Nalog,Cast / 5,9 / 6,2 / 7,4 / 8,1", "counts the rows"),
		refused("Job,Cast,Ship / a,9,46401 / b,2,46408", "like dates or order numbers"),
		refused("Job,Cast,Ship / a,9,30.03 / b,2,04.04", "looks like a calendar date"),
	)
	checkSheets(t, "flowshop", options{}, "",
		sheet{text: "Job,Cast,Cure / a,9,1440 / b,2,1440", says: "the machines are"},
		sheet{text: "Job,Cast,Count / a,9,1", options: told("Count", "duration"), says: `"Cast", "Count"`},
	)
}

func TestNumbersInDisguise(t *testing.T) {
	dues := func(cells ...string) string { return "Time;Size;Due / 2;1;" + strings.Join(cells, " / 5;1;") }
	const date = "looks like a calendar date"
	checkSheets(t, "batch", options{Capacity: "5000"}, "",
		refused(dues("30.03", "04.04"), `t.csv:2: Due "30.03" `+date),
		refused(dues("03.30", "04.14"), date),
		refused(dues("12,10", "19,11", "23,12"), date),
		refused(dues("30.3."), "is a calendar date"),
		refused(dues("20260330"), date),
		refused(dues("30032026", "4042026"), date),
		refused(dues("0", "46111,5"), `t.csv:3: Due "46111,5" `+date),
		refused(dues("0715", "1600"), "looks like a clock time"),
		refused("Time [hh.mm],Size,Due / 1.15,1,2", "holds clock times"),
		refused("Time,Size,Due (TT.MM.) / 1,1,2.5", "holds calendar dates"),
		refused("Time,Size,Due / 1,2.400,2 / 1,750,2", `t.csv:2: Size "2.400" is ambiguous`),
		sheet{text: dues("15.06"), says: "if it is a date"},
		sheet{text: dues("260330", "260404"), says: "if it is a date"},
		sheet{text: "Time,Size,Due / 30000,1,46111", says: "if it is a date"},
		sheet{text: "Time,Size,Due / 2.15,1,7.30", says: "if it is h.mm"},
		sheet{text: "Time,Size,Due / 1,2.400,2", says: "is read with a decimal point"},
		sheet{text: "Time,Size,Due / 1,2.400,2 / 1,750,2", options: options{DecimalMark: ','}},
		sheet{text: dues("8.5", "12.1", "6.2")},
		sheet{text: dues("8.25", "12.50")},
		sheet{text: dues("2.15", "7.80")},
		sheet{text: dues("99999", "20")},
	)
}

func TestComputedNumbers(t *testing.T) {
	checkSheets(t, "binpack", options{Capacity: "2"}, "",
		sheet{text: "Size / 0.30000000000000004 / 0.0999999999999996", want: `{"capacity":20,"jobs":[{"size":3},{"size":1}]}`},
		sheet{text: "Size / 0.666666666666667", want: `{"capacity":2000000000,"jobs":[{"size":666666666}]}`, says: "is rounded to 9 decimals"},
	)
}

func TestNamesWithSpaces(t *testing.T) {
	tools := func(cell string) string { return `Setup,Time,Tools / 1,2,"` + cell + `"` }
	want := func(names string) string {
		return `{"machines":2,"jobs":[{"preparation":1,"duration":2,"resources":` + names + `}]}`
	}
	checkSheets(t, "preparation", options{Machines: "2"}, "",
		sheet{text: tools("Long hoist"), want: want(`["Long hoist"]`), says: "is read as one name"},
		sheet{text: tools("jig 4"), want: want(`["jig 4"]`), says: "is read as one name"},
		sheet{text: tools("Hoist A, long jig"), want: want(`["Hoist A","long jig"]`)},
		sheet{text: tools("Hoist and Jig"), want: want(`["Hoist","Jig"]`)},
		sheet{text: tools("T1 T2"), want: want(`["T1","T2"]`)},
		sheet{text: tools("none"), want: want("null")},
		sheet{text: tools("hoist jig"), want: want(`["hoist","jig"]`), says: "is read as several names"},
		sheet{text: tools("hoist/jig"), want: want(`["hoist/jig"]`), says: "is read as one name"},
		sheet{text: tools("hoist jig") + " / 3,1,hoist / 1,5,jig"},
	)
}
