package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Small instances of our own in the layouts of the literature.
const (
	daste    = "#<n>\n2\n10 # capacity\n5 8 1 2\n8 7 1 7\n#End\n"
	orFlow   = "3 2\n0 1 1 4\n0 2 1 5\n0 3 1 6\n"
	orJob    = "2 2\n1 3 0 4\n0 5 1 6\n"
	taillard = `number of jobs, number of machines, initial seed, upper bound and lower bound :
           3           2   12345        16        16
processing times :
 1 2 3
 4 5 6
`
	taillardJob = `Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound
 2 2 123 456 11 11
Times
 3 4
 5 6
Machines
 2 1
 1 2
`
	orCollection = ` This file contains 2 instances, and each
 instance consists of a line of description.
 +++++++++++++++++++++++++++++
 instance tiny1
 +++++++++++++++++++++++++++++
 1x1 instance, for tests
 1 1
 0 9
 +++++++++++++++++++++++++++++

 instance tiny2

 +++++++++++++++++++++++++++++
 Our 2x2 instance (Table 1, instance 2)
` + orJob + " +++++++++++++++++++++++++++++\n END OF DATA\n"
	orBins    = " 2\n t2_00\n 10.0 2 1\n 3.5\n 6.5\n t2_01\n 10 2 2\n 4\n 7\n"
	patterson = "3 2\n4 6\n0 0 0 2 2\n3\n3 2 1 1 3\n1 0 6 0\n"
	psplib    = `************************************************************************
file with basedata            : tiny.bas
initial value random generator: 1
************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  3
horizon                       :  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
************************************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      1      0        4        2        4
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           3
   3        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     3       2    1
  3      1     1       0    6
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
    4    6
************************************************************************
`
)

var textFile = options{File: "a.txt"}

func TestDaste(t *testing.T) {
	const want = `{"capacity":10,"jobs":[{"duration":5,"size":8,"due":2},{"duration":8,"size":7,"due":7}]}`
	runCases(t, readCase{problem: "batch", options: textFile, want: want}, []readCase{
		{name: "plain", text: daste},
		{name: "one line", text: "2 10 5 8 1 2 8 7 1 7"},
		{name: "weights", text: "2\n10\n5 8 1 2\n8 7 3 7\n", notice: "a.txt:4: skipped the weights"},
		{name: "short", text: "3\n10\n5 8 1 2\n8 7 1 7\n#End\n", fault: "a.txt:4: the file ends early: it announces 3 rows"},
		{name: "long", text: "1\n10\n5 8 1 2\n8 7 1 7\n", fault: `a.txt:4: unexpected "8" after the last of the 1 jobs`},
		{name: "errors that cancel", text: "2\n10\n5 8 1\n8 7 1 7 2\n", fault: "a.txt:3: expected 4 numbers on this line"},
		{name: "word", text: "2\n10\n5 8 1 2\n8 x 1 7\n", fault: `a.txt:4: size "x" is not a number`},
		{name: "word first", text: "2\n10\n5 8 1 2\nx 7 1 7\n", fault: `a.txt:4: "x" is not a number`},
		{name: "negative", text: "1\n10\n-5 8 1 2\n", fault: "a.txt:3: job 1: duration -5 is negative"},
		{name: "too large", text: "1\n10\n5 12 1 2\n", fault: "a.txt:3: job 1: size 12 exceeds the capacity 10"},
		{name: "no capacity", text: "1\n", fault: "a.txt:1: the file ends early: the capacity is missing"},
		{name: "absurd count", text: "99999999999\n10\n", fault: `a.txt:1: the number of jobs "99999999999" is above the limit`},
		{name: "no such format", problem: "parallel", text: daste, fault: "a.txt: the parallel problem is read from JSON or from a table"},
	})
}

func TestBinPacking(t *testing.T) {
	runCases(t, readCase{problem: "binpack", options: textFile, want: `{"capacity":10,"jobs":[{"size":4},{"size":7}]}`}, []readCase{
		{name: "plain", text: "2\n10\n4\n7\n"},
		{name: "collection", text: orBins, options: options{Instance: "t2_01"}},
		{
			name: "decimals", text: orBins, options: options{Instance: "1"},
			want: `{"capacity":100,"jobs":[{"size":35},{"size":65}]}`, units: models.Units{Size: models.Unit{Decimals: 1}},
		},
		{name: "sizes with counts", text: "2\n10\n4 3\n7 2\n", fault: "a.txt:4: unexpected"},
	})
}

func TestFlowShopFormats(t *testing.T) {
	const want = `{"jobs":[{"durations":[1,4]},{"durations":[2,5]},{"durations":[3,6]}]}`
	other := strings.ReplaceAll(taillard, "4 5 6", "9 9 x")
	runCases(t, readCase{problem: "flowshop", options: textFile, want: want}, []readCase{
		{name: "OR-Library", text: orFlow},
		{name: "machines from 1", text: "3 2\n1 1 2 4\n1 2 2 5\n1 3 2 6\n"},
		{name: "Taillard", text: "3 2\n1 2 3\n4 5 6\n"},
		{name: "Taillard with bounds", text: "3 2 12345 16 16\n1 2 3\n4 5 6\n"},
		{name: "Taillard wrapped", text: "3 2\n1 2\n3\n4 5\n6\n"},
		{name: "download", text: taillard},
		{name: "second of a download", text: other + taillard + other, options: options{Instance: "2"}},
		{name: "lines count from the top", text: taillard + other, options: options{Instance: "2"}, fault: `a.txt:10: duration "x" is not a number`},
		{name: "no choice", text: strings.Repeat(taillard, 10), fault: "a.txt: the file holds 10 instances: choose one with --instance"},
		{name: "bad choice", text: taillard + taillard, options: options{Instance: "3"}, fault: `a.txt: there is no instance "3": the file holds 2`},
		{name: "transposed", text: "3 2\n1 4\n2 5\n3 6\n", fault: "a.txt:2: expected a row for each of the 2 machines"},
		{name: "half of OR-Library's", text: "4 2\n0 1 1 4\n0 2 1 5\n", fault: "a.txt:3: the file ends early"},
		{name: "a job shop", text: orJob, fault: "a.txt:2: this job does not visit the machines in order"},
	})
}

func TestJobShopFormats(t *testing.T) {
	const want = `{"jobs":[{"machines":[2,1],"durations":[3,4]},{"machines":[1,2],"durations":[5,6]}]}`
	runCases(t, readCase{problem: "jobshop", options: textFile, want: want}, []readCase{
		{name: "OR-Library", text: orJob},
		{name: "collection", text: orCollection, options: options{Instance: "tiny2"}},
		{name: "Taillard", text: taillardJob + taillardJob, options: options{Instance: "1"}},
		{
			name: "lag", text: "1 2\n1 3 0 4\n", options: options{MaxLag: "0.5"},
			want: `{"jobs":[{"machines":[2,1],"durations":[30,40],"max_lags":[5]}]}`, units: models.Units{Time: models.Unit{Decimals: 1}},
		},
		{name: "no such machine", text: "2 2\n1 3 0 4\n0 5 2 6\n", fault: "a.txt:3: there is no machine 2"},
		{name: "no machines", text: "2 0\n", fault: "a.txt:1: there are jobs but no machines"},
	})
}

func TestProjectFormats(t *testing.T) {
	const want = `{"capacities":[4,6],"jobs":[{"duration":0,"demands":[0,0],"successors":[2,3]},
		{"duration":3,"demands":[2,1],"successors":[3]},{"duration":1,"demands":[0,6],"successors":null}]}`
	edit := func(old, edited string) string { return strings.Replace(psplib, old, edited, 1) }
	runCases(t, readCase{problem: "rcpsp", options: textFile, want: want}, []readCase{
		{name: "Patterson", text: patterson},
		{name: "PSPLIB", text: psplib},
		{name: "Patterson cut short", text: "2 1\n4\n3 2 1 2\n", fault: "a.txt:3: the file ends early"},
		{name: "Patterson miscounted", text: "2 1\n4\n3 2 2 2\n1 1 0\n", fault: "a.txt:4: job 1 ends in the middle of this line"},
		{name: "cycle", text: "2 0\n1 1 2\n1 1 1\n", fault: "a.txt:2: job 1: the precedences form a cycle: 1 → 2 → 1"},
		{name: "modes", text: edit("   2        1", "   2        3"), fault: "a.txt: this is a multi-mode project"},
		{name: "nonrenewable", text: edit("0   N", "2   N"), fault: "a.txt: this is a multi-mode project"},
		{name: "modes past the mark", text: strings.Repeat("\n", 5000) + strings.Replace(edit("   2        1", "   2        2"), "3       2    1", "3       2    1\n2 5 1 1", 1), fault: "a.txt:5028: job 2 must have exactly one mode"},
		{name: "doubly constrained", text: edit("0   D", "1   D"), fault: "a.txt:11: doubly constrained resources cannot be read"},
		{name: "release date", text: edit("1      0        4", "1      5        4"), fault: "a.txt:15: the project has a release date"},
		{name: "lost demand", text: edit("3       2    1", "3       2"), fault: "a.txt:27: expected 2 demands, found 1"},
		{name: "lost section", text: psplib[:strings.Index(psplib, "RESOURCEAV")], fault: "a.txt:29: expected the section"},
	})
}

func TestDialectsGoToTheGeneralProblemAlone(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"a.txt", openShop, "an open shop"},
		{"a.txt", strings.ReplaceAll(openShop, " ", "\u00a0"), "an open shop"},
		{"a.txt", "# A small open-shop\n2 2\n4 5\n2 1\n", "an open shop"},
		{"a.FJS", "1 2\n1 1 2 5\n", "a flexible job shop"},
		{"a.txt", "2 3 1.5\n1 2 1 4 3 6\n2 1 2 5 1 3 7\n", "a flexible job shop"},
		{"a.mm", psplib, "a multi-mode project"},
		{"a.txt", "1 1 0 0\n0 1 1 1 [0]\n1 1 1 2 [4]\n", "a project with time lags"},
		{"a.txt", "a=1;\nsetup_costs=[|1,\n|0|];\nsize=[1,2];\n", "an oven scheduling problem"},
	} {
		source, err := input.Decode(c.text, c.file)
		require.NoError(t, err)
		told, err := source.Problem(options{})
		require.NoError(t, err)
		require.Equal(t, "general", told)
		for _, problem := range []string{"flowshop", "jobshop", "rcpsp"} {
			_, _, err = readers[problem](strings.NewReader(c.text), options{File: c.file})
			require.ErrorContains(t, err, c.want, problem)
		}
	}
}

func TestABareMatrixIsNotSilentlyAFlowShop(t *testing.T) {
	source, err := input.Decode("2 2\n4 5\n2 7\n", "a.txt")
	require.NoError(t, err)
	_, err = source.Problem(options{})
	require.NoError(t, err)
	require.Contains(t, strings.Join(source.Notices, ""), "read as a flow shop")
}
