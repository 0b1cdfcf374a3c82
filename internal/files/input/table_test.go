package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cpsolve/cpsolve/models"
)

const (
	ovenCSV  = "name,duration,size,due\nCafé,5,8,2\nB,8,7,-7\n"
	ovenJSON = `{"capacity":10,"jobs":[
{"name":"Café","duration":5,"size":8,"due":2},
{"name":"B","duration":8,"size":7,"due":-7}]}`
)

var oven = readCase{problem: "batch", options: options{File: "jobs.csv", Capacity: "10"}, want: ovenJSON}

func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":                unicode.UTF8,
		"UTF-8 with a mark":    unicode.UTF8BOM,
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no mark":    unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no mark":    unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":         charmap.Windows1252,
	}
	files := []readCase{
		{text: ovenCSV, want: ovenJSON},
		{text: ovenJSON, want: ovenJSON},
		{text: "# Café\n1\n10\n5 8 1 2\n", want: `{"capacity":10,"jobs":[{"duration":5,"size":8,"due":2}]}`},
	}
	for name, enc := range encodings {
		t.Run(name, func(t *testing.T) {
			for _, file := range files {
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					c := file
					text, err := enc.NewEncoder().String(strings.ReplaceAll(file.text, "\n", lineEnd))
					require.NoError(t, err)
					c.problem, c.text, c.options.Capacity = "batch", text, "10"
					if enc == charmap.Windows1252 {
						c.notice = "read as Windows-1252"
					}
					c.check(t)
				}
			}
		})
	}
}

func TestSpellingsOfOneTable(t *testing.T) {
	runCases(t, oven, []readCase{
		{name: "semicolons", text: strings.ReplaceAll(ovenCSV, ",", ";")},
		{name: "tabs", text: strings.ReplaceAll(ovenCSV, ",", "\t")},
		{name: "tabs in a .txt", text: strings.ReplaceAll(ovenCSV, ",", "\t"), options: options{File: "jobs.txt"}},
		{name: "sep line", text: "sep=:\n" + strings.ReplaceAll(ovenCSV, ",", ":")},
		{name: "spaces after commas", text: strings.ReplaceAll(ovenCSV, ",", ", ")},
		{name: "mixed line ends", text: "name,duration,size,due\r\nCafé,5,8,2\rB,8,7,-7"},
		{name: "all quoted", text: `"name","duration","size","due"` + "\n" + `"Café", "5" ,"8","2"` + "\nB,8,7,-7"},
		{name: "title", text: "Oven plan, week 12\n\n" + ovenCSV, notice: `jobs.csv:1: skipped "Oven plan week 12"`},
		{name: "title that is a header's word", text: "Job\nPrinted,2024-03-01\n" + ovenCSV, notice: "jobs.csv:2: skipped"},
		{name: "comment", text: "# exported, by hand\n" + ovenCSV + "# end\n"},
		{name: "capacity above", problem: "batch", text: "Capacity:,10,trays\n" + ovenCSV},
		{name: "empty rows and columns", text: ",,,\n,name,,duration,size,due,\n\n,Café,,5,8,2,\n,,,,\n  \n,B,,8,7,-7,\n,,\n"},
		{name: "usual names", text: "Job,Processing time,SIZE,Due_Date\nCafé,5,8,2\nB,8,7,-7\n"},
		{name: "column order", text: "due,size,duration,name\n2,8,5,Café\n-7,7,8,B\n"},
		{name: "number spellings", text: "name,duration,size,due\nCafé,5.0,８,+2\nB,0.8e1,07,−7\n"},
		{name: "notes", text: "name,duration,size,due,Notes\nCafé,5,8,2,\"two\nlines\"\nB,8,7,-7,5\" pipe\n", notice: `skipped the column "Notes"`},
		{name: "unknown text", text: "name,duration,size,due,colour\nCafé,5,8,2,red\nB,8,7,-7,\"Big\" blue\n", notice: `skipped the column "colour"`},
		{name: "empty rule column", text: "name,duration,size,due,release\nCafé,5,8,2,\nB,8,7,-7\n", notice: `skipped the column "release"`},
		{name: "ignored", text: "name,duration,size,due,Price\nCafé,5,8,2,3\nB,8,7,-7,4\n", options: options{Ignore: []string{"price"}}},
		{name: "two name columns", text: "ID,name,duration,size,due\n7,Café,5,8,2\n9,B,8,7,-7\n", notice: `skipped the column "ID"`},
		{name: "orders that repeat", text: "Order,Part,duration,size,due\n7,Café,5,8,2\n7,B,8,7,-7\n", notice: `skipped the column "Order"`},
		{name: "row numbers", text: ",name,duration,size,due\n0,Café,5,8,2\n1,B,8,7,-7\n", notice: "skipped column 1"},
		{name: "names without a header", text: ",duration,size,due\nCafé,5,8,2\nB,8,7,-7\n"},
		{name: "totals", text: ovenCSV + "Total,13,15,\n", notice: "jobs.csv:4: skipped the row of totals"},
		{
			name: "units", text: "name,Duration (hours),size [m3],DUE_H\nCafé,5,8,2\nB,8,7,-7\n",
			units: models.Units{Time: models.Unit{Name: "h"}, Size: models.Unit{Name: "m³"}},
		},
		{
			name: "families that look alike", text: "duration,size,due,family\n1,1,1,Steel\n1,1,1,steel\n",
			want:   `{"capacity":10,"jobs":[{"duration":1,"size":1,"due":1,"family":"Steel"},{"duration":1,"size":1,"due":1,"family":"steel"}]}`,
			notice: `jobs.csv:3: family "steel" counts as different from "Steel"`,
		},
		{name: "no jobs", text: "name,duration,size,due\n", want: `{"capacity":10,"jobs":[]}`},
	})
}

func TestBadTables(t *testing.T) {
	with := func(header, cell string) string {
		return "name,duration,size,due," + header + "\nA,5,8,2," + cell + "\n"
	}
	runCases(t, oven, []readCase{
		{name: "empty", text: " \n", fault: "jobs.csv: the file is empty"},
		{name: "binary", text: "a\nb\x00", fault: "jobs.csv: this is not a text file: line 2"},
		{name: "old workbook", text: "\xd0\xcf\x11\xe0", fault: "jobs.csv: this is an old .xls workbook"},
		{name: "no header", text: "A,5,8,2\n", fault: "jobs.csv:1: found no header"},
		{name: "no capacity", problem: "batch", text: ovenCSV, fault: `jobs.csv: the batch problem needs "capacity", which the file does not give: pass --capacity`},
		{name: "flag of another problem", text: ovenCSV, options: options{MaxLag: "3"}, fault: "jobs.csv: --max-lag 3 does not apply to the batch problem"},
		{name: "bad flag", text: ovenCSV, options: options{Capacity: "big"}, fault: "jobs.csv: --capacity big is not a number"},
		{name: "missing column", text: "name,duration,size\nA,5,8\n", fault: `jobs.csv:1: the batch problem needs a column "due"`},
		{name: "release on an oven", text: with("Release date", "3"), fault: `jobs.csv:1: column "Release date": the batch problem has only`},
		{name: "rule in words", text: with("Predecessors", "B"), fault: `jobs.csv:1: column "Predecessors"`},
		{name: "rule that sounds like notes", text: with("Customer deadline", "4"), fault: `jobs.csv:1: column "Customer deadline"`},
		{name: "unknown numbers", text: with("Temperature", "900"), fault: `jobs.csv:1: column "Temperature"`},
		{name: "misspelt", text: with("famly", "steel"), fault: `jobs.csv:1: column "famly": rename it if it means "family"`},
		{name: "setting as a column", text: with("capacity", "12"), fault: `jobs.csv:1: column "capacity": this is one value for all jobs`},
		{name: "twice", text: with("Due date", "3"), fault: `jobs.csv:1: the columns "due" and "Due date" both give "due"`},
		{name: "two units", text: "duration (min),size,due (h)\n5,8,2\n", fault: `jobs.csv:1: "due (h)" is in "h", but another column is in "min"`},
		{name: "unquoted decimal comma", text: ovenCSV + "C,1,5,3,4\n", fault: "jobs.csv:4: column 5 has a number but no header"},
		{name: "short row", text: ovenCSV + "C,1,5\n", fault: `jobs.csv:4: the cell under "due" is empty`},
		{name: "too large", text: ovenCSV + "C,1,12,4\n", fault: `jobs.csv:4: job "C": size 12 exceeds the capacity 10`},
		{name: "too large in decimals", text: ovenCSV + "C,1,10.25,4\n", fault: `jobs.csv:4: job "C": size 10.25 exceeds the capacity 10`},
		{name: "negative", text: "duration,size,due\n-1.5,1,1\n", fault: "jobs.csv:2: job 1: duration -1.5 is negative"},
		{name: "same name", text: ovenCSV + "B,1,1,4\n", fault: `jobs.csv:4: job "B": name "B" is already that of job 2`},
		{name: "line after a two-line cell", text: with("notes", "\"a\nb\"") + "C,x,1,1\n", fault: `jobs.csv:4: duration "x" is not a number`},
		{name: "open quote", text: with("notes", `"a`) + "C,1,1,1\n", fault: "jobs.csv:2: a quote opens a cell"},
		{name: "open quote met by another", text: with("notes", `"a`) + "C,1,1,1,5\" pipe\n", fault: "jobs.csv:2: a quote opens a cell"},
		{name: "subtotal", text: ovenCSV + "Subtotal,1,1,1\nC,1,1,1\n", fault: `jobs.csv:4: "Subtotal" looks like a row of totals`},
		{name: "another problem's setting", text: "Machines,2\n" + ovenCSV, fault: `jobs.csv:1: the batch problem cannot take "Machines" from here`},
		{name: "job above the header", text: "C,1,1,1\n" + ovenCSV, fault: "jobs.csv:1: this row looks like a job"},
	})
}

func TestListsInTables(t *testing.T) {
	const shop = `{"jobs":[{"name":"A","durations":[3,4,5]}]}`
	const lagged = `{"jobs":[{"durations":[3,4,5],"min_lags":[1,0],"max_lags":[null,2]}]}`
	const routes = `{"jobs":[{"machines":[2,1],"durations":[3,4]},{"machines":[1],"durations":[5]}]}`
	const project = `{"capacities":[4,6],"jobs":[
		{"name":"dig","duration":3,"demands":[2,0],"successors":[2,3]},
		{"name":"pour","duration":1,"demands":[0,6],"successors":[3]},
		{"name":"dry","duration":2,"demands":[1,1],"successors":null}]}`
	named := func(machines string) string { return `{"machine_names":[` + machines + "]," + shop[1:] }
	capacities := options{Capacity: "4,6"}
	runCases(t, readCase{problem: "flowshop", options: options{File: "t.csv"}}, []readCase{
		{name: "numbered machines", text: "job,M1,M2,M3\nA,3,4,5\n", want: shop},
		{name: "bare numbers", text: "job,1,2,3\nA,3,4,5\n", want: shop},
		{name: "machines out of order", text: "Machine 3,Machine 2,Machine 1,job\n5,4,3,A\n", want: shop, notice: `in order: "Machine 1", "Machine 2"`},
		{name: "named machines", text: "job,Saw,Drill,Finishing,notes\nA,3,4,5,12\n", want: named(`"Saw","Drill","Finishing"`), notice: `in order: "Saw", "Drill", "Finishing"`},
		{name: "lettered machines", text: "job,Machine A,Machine D,Machine H\nA,3,4,5\n", want: named(`"Machine A","Machine D","Machine H"`), notice: "in order"},
		{name: "one cell", text: "name,durations\nA,3 4 5\n", want: shop},
		{name: "lags", text: "m1,m2,m3,max_lag_1,min_lag_1,max_lag_2\n3,4,5,,1,2\n", want: lagged},
		{name: "no limit in words", text: "m1,m2,m3,max_lags,min_lags\n3,4,5,none 2,1 0\n", want: lagged},
		{name: "one lag for all", text: "m1,m2,m3,Max lag\n3,4,5,2\n", want: `{"jobs":[{"durations":[3,4,5],"max_lags":[2,2]}]}`},
		{name: "lags by flag", text: "m1,m2,max_lag_1\n3,4,9\n", options: options{MinLag: "1", MaxLag: "none"}, want: `{"jobs":[{"durations":[3,4],"min_lags":[1],"max_lags":[null]}]}`},
		{name: "due date in a flow shop", text: "m1,m2,due\n3,4,9\n", fault: `t.csv:1: column "due"`},
		{name: "numbers that are no machine", text: "m1,m2,Drawing no\n3,4,9\n", fault: `t.csv:1: column "Drawing no"`},
		{name: "blank machine", text: "m1,m2\n3,4\n3,\n", fault: `t.csv:3: the cell under "m2" is empty`},
		{name: "machine that is all blank", text: "m1,m2,m3\n3,,4\n", fault: `t.csv:2: the cell under "m2" is empty`},
		{name: "lag 0", text: "m1,m2,max_lag_0\n3,4,1\n", fault: `t.csv:1: column "max_lag_0": its number is out of range`},
		{name: "crossed lags", text: "job,m1,m2,min_lag_1\nA,3,4,2.5\n", options: options{MaxLag: "2"}, fault: `t.csv:2: job "A": min lag 2.5 exceeds the max lag 2`},

		{name: "routes in cells", problem: "jobshop", text: "machines,durations\n2 1,3 4\n1,5\n", want: routes},
		{name: "routes in columns", problem: "jobshop", text: "machine_1,duration_1,machine_2,duration_2\n2,3,1,4\n1,5\n", want: routes},
		{name: "half a machine", problem: "jobshop", text: "machines,durations\n1.5,3\n", fault: `t.csv:2: machines "1.5" is not a whole number`},

		{name: "successors by position", problem: "rcpsp", options: capacities, want: project, text: "name,duration,demands,successors\ndig,3,2 0,\"2,3\"\npour,1,0 6,3\ndry,2,1 1,\n"},
		{name: "successors by name", problem: "rcpsp", options: capacities, want: project, text: "name,duration,R1,R2,successors\ndig,3,2,,pour dry\npour,1,,6,dry\ndry,2,1,1,\n"},
		{name: "no capacities", problem: "rcpsp", text: "duration,demands\n2,3\n", fault: `t.csv: the rcpsp problem needs "capacities", which the file does not give: pass --capacity`},
		{name: "unknown successor", problem: "rcpsp", text: "name,duration,successors\na,3,b\n", fault: `t.csv:2: successors "b" is not the name or the position of a job`},

		{
			name: "resources", problem: "preparation", options: options{Machines: "2"},
			text: "setup,duration,resources\n1,2,R1 R3\n1,2,\"R1, Cle\u0301\"\n1,2,\n",
			want: `{"machines":2,"jobs":[{"preparation":1,"duration":2,"resources":["R1","R3"]},
				{"preparation":1,"duration":2,"resources":["R1","Clé"]},{"preparation":1,"duration":2,"resources":null}]}`,
		},
		{
			name: "defaults", problem: "parallel", options: options{Machines: "2"}, text: "Release date,Processing time\n,4\n",
			want: `{"machines":2,"jobs":[{"release":0,"duration":4,"tail":0}]}`,
		},
		{name: "one column", problem: "binpack", options: options{Capacity: "2"}, text: "size\n1,5\n", want: `{"capacity":20,"jobs":[{"size":15}]}`, units: models.Units{Size: models.Unit{Decimals: 1}}},
	})
}
