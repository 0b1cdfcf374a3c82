package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/internal/files/input/inputtest"
	"github.com/cpsolve/cpsolve/models"
)

// fuzzReaders gives each file to every problem. It must be refused with its
// place, or give an instance that reads back the same from JSON.
func fuzzReaders(f *testing.F, file string, seeds ...string) {
	inputtest.Seed(f, seeds...)
	settings := map[string]options{
		"batch": {Capacity: "10"}, "binpack": {Capacity: "10"}, "parallel": {Machines: "2"}, "preparation": {Machines: "2"},
	}
	f.Fuzz(func(t *testing.T, text string) {
		if source, err := input.Decode(text, file); err == nil {
			_, _ = source.Problem(options{}) // It must not panic.
		}
		for problem, read := range readers {
			o := settings[problem]
			o.File, o.Instance = file, "1"
			instance, _, err := read(strings.NewReader(text), o)
			if err != nil {
				require.ErrorAs(t, err, new(*models.InputError))
				continue
			}
			again, _, err := read(strings.NewReader(instance), options{})
			require.NoError(t, err, instance)
			require.Equal(t, instance, again)
		}
	})
}

func FuzzJSON(f *testing.F) {
	fuzzReaders(f, "a.json", ovenJSON,
		`{"format":1,"problem":"jobshop","jobs":[{"machines":[2,1],"durations":[3,4.5],"max_lags":[null],"notes":{"a":["\""]}}]}`,
		`{"capacities":[4],"jobs":[{"duration":3,"demands":[2],"successors":[2]},{"duration":1e1,"demands":[0]}]}`,
		factory,
		`{"jobs":[{"preparation":2,"duration":5,"resources":["R1",2]}]}`)
}

func FuzzTable(f *testing.F) {
	fuzzReaders(f, "a.csv", ovenCSV,
		"sep=;\nCapacity;10\nJob;Time (h);size;due;notes\n\"a\"\"\";1,5;2;1.234,5;\"x\ny\"\nTotal;1,5\n",
		"job,M2,M1,max_lag_1,min_lag\na,1,2,none,0.5\n",
		"machine_1,duration_1,machine_2,duration_2,max_lag_1\n2,3,1,4,\n1,5\n",
		"capacity,4 6\nid,duration,R1,R2,successors\na,3,2,,b\nb,1,,6,\n",
		"job,op,machine,time,who\na,2,Saw,3,x\n,1,Mill,4,y\nb,1,Saw,1.30,x\n,,,8\n",
		"id,task,time,needs,due\n1,lay base,3,,28.01\n3,fit,1,lay base,46395\n",
		"Plan start,2027-01-04\nShifts,Mon-Fri 6:00-14:00\nOrder,Op,Machine,Qty,Min/pc,Operator,Due\nA,10,M1 | M2,4,1:30,Bo[50%],5 Jan 2027\n,20,M1,,2,,\n",
		"WBS,Task,Duration,Predecessors,Resource Names\n1,All,,,\n1.1,a,2 days,,Ana\n1.2,b,4h,1.1SS+1d,\"Ana,Bo\"\n2,c,0,1,\n",
		"Job,Op,M1,M2\n,,min,min\na,1,3,\na,2,4,5\n",
		"\xff\xfes\x00i\x00z\x00e\x00\n\x001\x00",
		"prep\tduration\tresources\n1\t2\tR1 R\xe9\n")
}

func FuzzLiterature(f *testing.F) {
	fuzzReaders(f, "a.txt", daste, orFlow, orJob, taillard+taillard, taillardJob, orCollection, orBins, patterson, psplib,
		flexibleShop, openShop, multiMode, projectLags, ovens)
}

func FuzzResult(f *testing.F) {
	const result = `{"format":1,"file":"a","problem":"batch","status":"feasible","seconds":1e-3,"objective":1.5,"bound":1,"schedule":[{"job":"a","batch":1,"start":0,"end":1.5}]}`
	inputtest.Seed(f, result, result+"\n"+result,
		"job,task,machine,start,end,start_time,end_time\na,a 1,1,0,1.5,2027-01-04T06:00,2027-01-04T06:01:30\n",
		"Saw  (busy 9%)\n  start (h)  end (h)  task  with\n  0  1.5  a b  -\n\nstatus     optimal\n")
	f.Fuzz(func(t *testing.T, text string) {
		source, err := input.Decode(text, "a")
		if err != nil {
			return
		}
		results, err := input.ReadResults(source)
		if err != nil {
			require.ErrorAs(t, err, new(*models.InputError))
			return
		}
		require.NotEmpty(t, results)
		for _, r := range results {
			if _, _, err := r.Verdict(); err != nil {
				require.ErrorAs(t, err, new(*models.InputError))
			}
			if _, err := r.Schedule(models.Units{Time: models.Unit{Decimals: r.TimeDecimals}}); err != nil {
				require.ErrorAs(t, err, new(*models.InputError))
			}
		}
	})
}
