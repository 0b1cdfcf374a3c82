package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

// Small instances of our own in the formats of the general problem.
const (
	factory = `{"resources": [
{"name": "Saw", "shifts": [[0, 8], [8, 16]],
 "setups": {"families": ["oak", "ash"],
  "times": [[0, 1],
            [2, 0]], "costs": [[0, 3], [4, 0]], "initial": "ash"}},
{"name": "Kiln", "capacity": 5, "batch": true},
{"name": "Glue", "stock": 9, "shifts": []}],
"jobs": [{"name": "Desk", "release": 1, "deadline": 30, "due": 0, "weight": 0, "earliness_weight": 2, "ordered": true}],
"tasks": [
{"name": "cut", "job": "Desk", "family": "oak", "blocking": true, "modes": [{"duration": 3, "uses": {"Saw": 1}}]},
{"name": "dry", "job": "Desk", "min_lag": -1, "max_lag": 0, "modes": [
  {"duration": 4, "max_duration": 6, "uses": {"Kiln": 2, "Glue": 0}},
  {"duration": 9, "cost": 7}]},
{"name": "sign", "pausable": true, "modes": [{"duration": 0}]}],
"links": [{"from": "cut", "to": "sign", "kind": "start-end", "min_lag": -2, "max_lag": 5}],
"objective": [{"tardy_jobs": 3, "setup_cost": 1}, {"makespan": 1}]}`

	flexibleShop = "2 3 1.33\n2  2 1 4 3 6  1 2 5\n1  1 3 7\n"
	openShop     = "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n" +
		"2 2 7 8 9 9\nprocessing times :\n5 4\n2 1\nmachines :\n2 1\n1 2\n"
	multiMode = `jobs  (incl. supersource/sink ):	2
RESOURCES
- renewable : 1 R
- nonrenewable : 1 N
- doubly constrained : 0 D
****
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
1	2	1		2
2	1	0
****
REQUESTS/DURATIONS
jobnr. mode dur R1 N1
----
1	1	3	2	0
	2	5	1	4
2	1	0	0	0
****
 RESOURCE AVAILABILITIES
	R 1	N 1
	2	6
****
`
	projectLags = "1 1 0 0\n0 1 1 1 [0]\n1 1 2 2 0 [4] [-3]\n2 1 0\n0 1 0 0\n1 1 4 2\n2 1 0 0\n3\n"
	ovens       = `l=40; a=2; % two attributes
setup_costs=[|0,3,
|4,0,
|0,0|];
setup_times=[|1,2,|2,1,|0,0,|];
m=2; min_cap=[0,0]; max_cap=[9, 7]; initState=[2,1];
s=2;
m_a_s = [|0,20,|0,5|];
m_a_e = [|20,45,|0,30|];
n=2;
eligible_machine = [{2,1},
{2}];
earliest_start=[0,3]; latest_end=[8,9]; min_time=[2,4]; max_time=[5,4]; size=[3,6];
attribute=[1,2];
upper_bound_integer_objective=999; max_setup_cost=4;
mult_factor_total_runtime=2; mult_factor_finished_toolate=50;
mult_factor_total_setuptimes=0; mult_factor_total_setupcosts=3;
`
)

// editor returns a function that changes one passage of a text.
func editor(t *testing.T, text string) func(old, replacement string) string {
	return func(old, replacement string) string {
		require.Equal(t, 1, strings.Count(text, old), old)
		return strings.Replace(text, old, replacement, 1)
	}
}

func TestNestedJSON(t *testing.T) {
	edit := editor(t, factory)
	runCases(t, readCase{problem: "general", options: options{File: "a.json"}, want: factory}, []readCase{
		{name: "every field", text: factory},
		{name: "null and notes", text: edit(`"cost": 7`, `"cost": 7, "uses": null, "note": "air"`), notice: `a.json:13: skipped the field "note"`},
		{name: "one level", text: `{"tasks": [], "objective": {"cost": 2}}`, want: `{"tasks": [], "objective": [{"cost": 2}]}`},
		{
			name: "jobs that look alike", notice: `job "a" counts as different from "A"`,
			text: `{"tasks": [{"name": 1, "job": "A", "modes": [{"duration": 1}]}, {"name": 2, "job": "a", "modes": [{"duration": 1}]}]}`,
			want: `{"tasks": [{"name": "1", "job": "A", "modes": [{"duration": 1}]}, {"name": "2", "job": "a", "modes": [{"duration": 1}]}]}`,
		},
		{
			name: "decimals", units: models.Units{Time: models.Unit{Decimals: 1}, Size: models.Unit{Decimals: 2}},
			text: `{"resources": [{"name": "Saw", "capacity": 1}, {"name": "Bo"}, {"name": "Kiln", "capacity": 1.5}],
				"tasks": [{"name": "a", "modes": [{"duration": 0.5, "cost": 3, "uses": {"Saw": 1, "Bo": 0.25, "Kiln": 1}}]}],
				"objective": {"makespan": 2, "tardy_jobs": 4, "cost": 1}}`,
			want: `{"resources": [{"name": "Saw"}, {"name": "Bo", "capacity": 100}, {"name": "Kiln", "capacity": 150}],
				"tasks": [{"name": "a", "modes": [{"duration": 5, "cost": 30, "uses": {"Saw": 1, "Bo": 25, "Kiln": 100}}]}],
				"objective": [{"makespan": 2, "tardy_jobs": 40, "cost": 1}]}`,
		},

		{name: "no tasks", text: `{"problem": "general"}`, fault: `a.json:1: the instance has no "tasks"`},
		{name: "missing field", text: edit(`"duration": 9, `, ""), fault: `a.json:13: mode 2 has no "duration"`},
		{name: "unknown field", text: edit(`"cost": 7`, `"price": 7`), fault: `a.json:13: unknown field "price": here the general problem has only duration,`},
		{name: "unknown term", text: edit(`"makespan"`, `"span"`), fault: `a.json:16: unknown field "span"`},
		{name: "repeated field", text: edit(`"cost": 7`, `"duration": 7`), fault: `a.json:13: the field "duration" appears twice`},
		{name: "repeated key", text: edit(`"Glue": 0`, `"Kiln": 0`), fault: `a.json:12: uses: "Kiln" appears twice`},
		{name: "list for keys", text: edit(`{"Saw": 1}`, `["Saw"]`), fault: `a.json:10: uses: expected an object such as`},
		{name: "number for flag", text: edit(`"batch": true`, `"batch": 1`), fault: `a.json:6: batch: expected true or false, found 1`},
		{name: "flat matrix", text: edit(`[[0, 8], [8, 16]]`, `[0, 8]`), fault: `a.json:2: shifts: expected a list of lists`},
		{name: "long pair", text: edit(`[8, 16]`, `[8, 12, 16]`), fault: `a.json:2: shifts: expected 2 numbers in each entry, found 3`},
		{name: "decimal weight", text: edit(`"weight": 0`, `"weight": 0.5`), fault: `a.json:8: weight "0.5" is not a whole number`},
		{name: "limit", text: edit(`{"makespan": 1}`, strings.Repeat("{},", 9)+"{}"), fault: `a.json:16: more than 10 entries in "objective"`},
		{name: "table", text: "name,duration\na,1\n", options: options{File: "a.csv"}, fault: "a.csv: no column says what the rows compete or wait for"},

		{name: "place of a mode", text: edit(`"duration": 9`, `"duration": -9`), fault: `a.json:13: task "dry": mode 2: duration -9 is negative`},
		{name: "place of a row", text: edit(`[2, 0]]`, `[2]]`), fault: `a.json:5: resource "Saw": row 2 of the setup times needs`},
		{name: "place of a lone level", text: "{\"tasks\": [], \"objective\": {\n\"cost\": -1}}", fault: "a.json:2: objective 1: the weight -1 of cost"},
		{name: "no levels", text: `{"tasks": [], "objective": []}`, fault: "a.json: the objective is an empty list"},
	})
	told, err := problemOf(t, factory, options{})
	require.NoError(t, err)
	require.Equal(t, "general", told)
}

var generalText = readCase{problem: "general", options: options{File: "a.txt"}}

func TestFlexibleShops(t *testing.T) {
	edit, defaults := editor(t, flexibleShop), generalText
	defaults.want = `{"resources": [{"name": "M1"}, {"name": "M2"}, {"name": "M3"}], "tasks": [
		{"name": "J1.1", "job": "J1", "modes": [{"duration": 4, "uses": {"M1": 1}}, {"duration": 6, "uses": {"M3": 1}}]},
		{"name": "J1.2", "job": "J1", "modes": [{"duration": 5, "uses": {"M2": 1}}]},
		{"name": "J2.1", "job": "J2", "modes": [{"duration": 7, "uses": {"M3": 1}}]}]}`
	runCases(t, defaults, []readCase{
		{name: "whole", text: flexibleShop},
		{name: "no mean", text: edit(" 1.33", "")},
		{name: "a line for each operation", text: edit("6  1", "6\n1")},
		{name: "machine 0", text: edit("1 3 7", "1 0 7"), fault: "a.txt:3: there is no machine 0: they count from 1 to 3"},
		{name: "miscounted", text: edit("2  2 1", "1  2 1"), fault: "a.txt:2: job 1 ends in the middle of this line"},
		{name: "cut short", text: edit("3 7", "3"), fault: "a.txt:3: the file ends early"},
		{name: "too long", text: flexibleShop + "1 1 1 1\n", fault: `a.txt:4: unexpected "1" after the end`},
		{name: "decimal", text: edit("3 7", "3 7.5"), fault: `a.txt:3: the duration "7.5" is not a whole number`},
	})
}

func TestOpenShops(t *testing.T) {
	const shop = `{"resources": [{"name": "M1"}, {"name": "M2"}],
		"jobs": [{"name": "J1", "ordered": false}, {"name": "J2", "ordered": false}], "tasks": [
		{"name": "J1.1", "job": "J1", "modes": [{"duration": 5, "uses": {"M%d": 1}}]},
		{"name": "J1.2", "job": "J1", "modes": [{"duration": 4, "uses": {"M%d": 1}}]},
		{"name": "J2.1", "job": "J2", "modes": [{"duration": 2, "uses": {"M1": 1}}]},
		{"name": "J2.2", "job": "J2", "modes": [{"duration": 1, "uses": {"M2": 1}}]}]}`
	const other = "the general problem is read from JSON, .fjs"
	runCases(t, generalText, []readCase{
		{name: "Taillard", text: openShop, want: fmt.Sprintf(shop, 2, 1)},
		{name: "matrix", text: "2 2\n5 4\n2 1\n", want: fmt.Sprintf(shop, 1, 2), notice: "read as an open shop"},
		{name: "job shop", text: orJob, fault: "a.txt: " + other},
		{name: "Taillard's job shop", text: taillardJob, fault: "a.txt: " + other},
		{name: "Taillard's flow shop", text: taillard, fault: "a.txt: " + other},
	})
}

func TestMultiModeProjects(t *testing.T) {
	edit := editor(t, multiMode)
	runCases(t, generalText, []readCase{
		{name: "whole", text: multiMode, want: `{"resources": [{"name": "R1", "capacity": 2}, {"name": "N1", "stock": 6}], "tasks": [
			{"name": "1", "modes": [{"duration": 3, "uses": {"R1": 2}}, {"duration": 5, "uses": {"R1": 1, "N1": 4}}]},
			{"name": "2", "modes": [{"duration": 0}]}], "links": [{"from": "1", "to": "2"}]}`},
		{name: "lost mode", text: edit("\t2\t5\t1\t4\n", ""), fault: "a.txt:16: expected 2 demands, found 3"},
		{name: "no such successor", text: edit("1\t\t2", "1\t\t3"), fault: "a.txt:9: there is no job 3"},
		{name: "lost stock", text: edit("2\t6", "2"), fault: "a.txt:21: expected 2 capacities, found 1"},
	})
}

func TestProjectsWithLags(t *testing.T) {
	edit := editor(t, projectLags)
	runCases(t, generalText, []readCase{
		{name: "whole", text: projectLags, want: `{"resources": [{"name": "R1", "capacity": 3}], "tasks": [
			{"name": "0", "modes": [{"duration": 0}]},
			{"name": "1", "modes": [{"duration": 4, "uses": {"R1": 2}}]},
			{"name": "2", "modes": [{"duration": 0}]}], "links": [
			{"from": "0", "to": "1", "kind": "start-start"},
			{"from": "1", "to": "2", "kind": "start-start", "min_lag": 4},
			{"from": "1", "to": "0", "kind": "start-start", "min_lag": -3}]}`},
		{name: "lost lag", text: edit(" [-3]", ""), fault: "a.txt:3: expected 4 numbers"},
		{name: "modes", text: edit("1 1 2 2", "1 2 2 2"), fault: "a.txt:3: activity 1 must have exactly one mode"},
		{name: "stocks", text: edit("1 1 0 0\n0 1 1", "1 1 2 0\n0 1 1"), fault: "a.txt:1: only renewable resources"},
	})
}

func TestOvens(t *testing.T) {
	const setups = `"setups": {"families": ["A1", "A2"], "times": [[1, 2], [2, 1]], "costs": [[0, 3], [4, 0]], "initial": `
	edit := editor(t, ovens)
	runCases(t, generalText, []readCase{
		{name: "whole", text: ovens, want: `{"resources": [
			{"name": "Oven1", "capacity": 9, "batch": true, "shifts": [[0, 20], [20, 40]], ` + setups + `"A2"}},
			{"name": "Oven2", "capacity": 7, "batch": true, "shifts": [[5, 30]], ` + setups + `"A1"}}],
			"jobs": [{"name": "J1", "due": 8}, {"name": "J2", "release": 3, "due": 9}], "tasks": [
			{"name": "J1", "job": "J1", "family": "A1", "modes": [
				{"duration": 2, "max_duration": 5, "uses": {"Oven1": 3}}, {"duration": 2, "max_duration": 5, "uses": {"Oven2": 3}}]},
			{"name": "J2", "job": "J2", "family": "A2", "modes": [{"duration": 4, "max_duration": 4, "uses": {"Oven2": 6}}]}],
			"objective": [{"busy_time": 2, "tardy_jobs": 50, "setup_cost": 3}]}`},
		{name: "least load", text: edit("min_cap=[0,0]", "min_cap=[0,2]"), fault: "a.txt:6: oven 2 has a least load"},
		{name: "short list", text: edit("size=[3,6]", "size=[3]"), fault: "a.txt:13: size has 1 numbers instead of 2"},
		{name: "short row", text: edit("|4,0,", "|4,"), fault: "a.txt:3: row 2 of setup_costs has 1 numbers instead of 2"},
		{name: "first setup", text: edit("|0,0|", "|0,1|"), fault: "a.txt:4: the last row of setup_costs must hold zeros"},
		{name: "no such oven", text: edit("{2}", "{3}"), fault: "a.txt:12: there is no oven 3"},
		{name: "missing", text: edit("s=2;", ""), fault: "a.txt: the parameter s is missing"},
		{name: "twice", text: ovens + "n=3;", fault: `a.txt:18: "n" is given twice`},
		{name: "unknown", text: ovens + "weight=[1,2];", fault: `a.txt:18: unknown parameter "weight"`},
		{name: "lost semicolon", text: edit("n=2;", "n=2"), fault: `a.txt:11: n: expected a number or a semicolon`},
	})
}
