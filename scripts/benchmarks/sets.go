package main

import (
	"fmt"
	"strings"
	"time"
)

// set is a row of the table of results.
type set struct {
	name  string
	limit time.Duration
	flags string // of cpsolve solve
	files []file
	// references is the file of best values, within the folder, if there is one.
	references string
	// problem is the set's name in PyJobShop's experiments, and compared that of its row beside them.
	problem, compared string
}

// file is an instance: a public one, or one to generate.
type file struct {
	path     string // within the folder; it may be a pattern
	generate string // the arguments of cpsolve generate
	key      string // its name among the references
	run      string // its name among the published runs, if it is compared with them

	best      *float64
	published map[string]outcome // by solver
}

const (
	short = 2 * time.Second
	usual = 10 * time.Second

	experiments = "Experiments/data/bks.csv"
)

func allSets() []set {
	return []set{
		{name: "Oven, Daste's, 10 to 100 jobs", limit: usual, flags: "--problem batch", files: daste(10, 20, 50, 75, 100)},
		{name: "Oven, Daste's, 50 jobs, `--method cp`", limit: time.Minute, flags: "--problem batch --method cp", files: daste(50)},
		{name: "Oven, Daste's, 100 jobs, `--method cp`", limit: usual / 2, flags: "--problem batch --method cp", files: daste(100)},
		{name: "Oven, random, 30 to 100 jobs", limit: usual, files: random("batch", "--jobs 30 60 100", "--capacity 10 40", "--max-size 10", "--due-spread 0.1 0.8")},
		{name: "Oven, random, 200 to 1,000 jobs", limit: usual, files: random("batch", "--jobs 200 500 1000", "--due-spread 0.1 0.8")},
		{name: "Bin packing", limit: short, flags: "--problem binpack", files: bins(), references: "pisco/pisco-pack/src/main/resources/instances.properties"},
		{name: "Parallel machines, random, 12 to 2,000 jobs", limit: short, files: random("parallel", "--jobs 12 50 100 300 500 1000 1500 2000", "--machines 5 10 40")},
		{name: "Preparation, random, 10 to 500 jobs", limit: short, files: random("preparation", "--jobs 10 50 100 500", "--machines 2 5", "--resources 2 5 7", "--max-time 50")},
		{
			name: "Job shop, `--method cp`", limit: usual, flags: "--problem jobshop --method cp", files: jobShops(),
			references: "benchmarks/jobshop/solutions/bks.json", problem: "JSP", compared: "of Taillard's job shops",
		},
		{
			name: "Projects, 30 to 120 jobs, `--method cp`", limit: usual, flags: "--problem rcpsp --method cp", files: projects(),
			references: experiments, problem: "RCPSP", compared: "projects",
		},
		{
			name: "Flow shop, Taillard's, 20 to 500 jobs", limit: usual, flags: "--problem flowshop", files: taillard(90),
			references: experiments, problem: "PFSP", compared: "of Taillard's flow shops, up to 100 jobs",
		},
		{
			name: "Flow shop with lags, 12 to 200 jobs", limit: usual, flags: "--problem flowshop",
			files: random("flowshop", "--jobs 12 15 20 50 100 200", "--machines 5 10", "--max-lag 20 100"),
		},
		{
			name: "Flow shop without waiting, 20 to 500 jobs", limit: usual, flags: "--problem flowshop --max-lag 0", files: taillard(120),
			references: experiments, problem: "NW-PFSP", compared: "flow shops without waiting",
		},
		{name: "Flexible job shop", limit: usual, flags: "--problem general", files: flexibleShops(), references: "benchmarks/flexible-jobshop/solutions/bks.json"},
		{name: "Factory, random, 12 to 400 orders", limit: usual, files: random("general", "--jobs 12 20 50 120 400")},
	}
}

func named(pattern, names string) (files []file) {
	for name := range strings.FieldsSeq(names) {
		files = append(files, file{path: fmt.Sprintf(pattern, name), key: name})
	}
	return files
}

func daste(sizes ...int) (files []file) {
	for _, n := range sizes {
		for i := range 40 {
			files = append(files, file{path: fmt.Sprintf("pisco/pisco-batch/src/main/benchmarks/instances/daste/N_%d/bp%[1]d-%02d.txt", n, i+1)})
		}
	}
	return files
}

func bins() []file {
	names := "t60_00 t60_01 u120_00 u120_01 u250_00 u250_01"
	for i := range 18 {
		names += fmt.Sprintf(" N%dC%dW%d_A", 1+i/9, 1+i/3%3, 1<<(i%3))
	}
	return named("pisco/pisco-pack/src/main/benchmarks/Instances/*/*/%s.txt", names)
}

func jobShops() []file {
	const pattern = "benchmarks/jobshop/instances/text/*/%s.txt"
	files := named(pattern, "abz5 abz7 ft06 ft10 ft20 la01 la16 la19 la21 la24 la27 la29 la36 la38 la40 orb01 orb03 orb07")
	for _, i := range []int{1, 11, 21, 31, 51, 71} {
		name := fmt.Sprintf("ta%02djs", i)
		files = append(files, file{path: fmt.Sprintf(pattern, name), key: name, run: fmt.Sprint(i, ".txt")})
	}
	return files
}

func flexibleShops() []file {
	files := named("benchmarks/flexible-jobshop/instances/fjsp/*/%s.txt", "mk06 mk10 dpp07a dpp18a seti5xyz behnke11")
	for i := range files {
		files[i].path = strings.Replace(files[i].path, "dpp", "", 1) // only the references have this prefix
	}
	return files
}

// projects returns the first of each of some of PSPLIB's groups of ten.
func projects() (files []file) {
	groups := map[int][]int{30: {1, 5, 9, 13, 17, 21, 25, 29, 33, 37, 41, 45}, 60: {1, 5, 9, 21, 29, 41}, 120: {1, 7, 16, 23, 36, 47}}
	for _, n := range []int{30, 60, 120} {
		for _, group := range groups[n] {
			key := fmt.Sprintf("J%d_%d.txt", n, 10*group-9)
			files = append(files, file{path: fmt.Sprintf("benchmarks/rcpsp/instances/j%d/j%[1]d_%d_1.rcp", n, group), key: key, run: key})
		}
	}
	return files
}

// taillard returns all the flow shops of 20 jobs, and two of each larger size. Those up to some number are compared.
func taillard(lastCompared int) (files []file) {
	for i := 1; i <= 120; i++ {
		if i > 30 && (i-1)%10 >= 2 {
			continue
		}
		f := file{path: fmt.Sprintf("pisco/pisco-shop/src/main/benchmarks/instances/flow-shop/taillard/ta%03d.txt", i), key: fmt.Sprint(i, ".txt")}
		if i <= lastCompared {
			f.run = f.key
		}
		files = append(files, f)
	}
	return files
}

// random returns an instance for each combination of values. An option is a flag and its values.
func random(problem string, options ...string) []file {
	files := []file{{generate: problem}}
	for _, option := range options {
		var longer []file
		words := strings.Fields(option)
		for _, f := range files {
			for _, value := range words[1:] {
				longer = append(longer, file{generate: f.generate + " " + words[0] + " " + value})
			}
		}
		files = longer
	}
	return files
}
