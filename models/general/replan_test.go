package general_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/search"
)

// randomOrder returns the rows of an order in a shop with a choice of lathes, an operator, an oven and setups.
func randomOrder(r *rand.Rand, name string) string {
	rows, due, family := "", 60*r.IntN(30), []string{"red", "blue"}[r.IntN(2)]
	for step := range 1 + r.IntN(3) {
		machine := []string{"Lathe 1 | Lathe 2", "Lathe 1", "Booth", "Oven"}[r.IntN(4)]
		operator := []string{"", "", "Ana"}[r.IntN(3)]
		rows += fmt.Sprintf("%s,%d,%s,%d,%s,%s,%d,%d\n", name, step, machine, 30*r.IntN(5), operator, family, 1+r.IntN(2), due)
	}
	return rows
}

func readShop(t *testing.T, orders []string) *general.Instance {
	text := "Order,Step,Machine,Minutes,Operator,Family,Size,Due (min)\n" + strings.Join(orders, "")
	in, _, err := general.Read(strings.NewReader(text), models.ReadOptions{
		File: "shop.csv", PlanStart: "2027-01-04T06:00", Shifts: "06:00-10:00",
		Resources: strings.NewReader("Name,Capacity,Oven\nOven,3,yes\nBooth,1,no\n"),
		Setups:    strings.NewReader("Machine,From,To,Time (min)\nBooth,red,blue,30\nBooth,blue,red,60\nOven,red,blue,30\nOven,blue,red,0\n"),
	})
	require.NoError(t, err, text)
	return in
}

func replan(t *testing.T, in *general.Instance, earlier models.Schedule, now int) models.Result {
	next, err := in.Replan(earlier, now)
	require.NoError(t, err)
	result, err := next.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)
	require.Equal(t, search.Optimal, result.Status, "%v at %d", earlier, now)
	return result
}

func TestReplanningKeepsWhatHasBegunAndMovesLeast(t *testing.T) {
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 1))
			orders := []string{randomOrder(r, "A"), randomOrder(r, "B"), randomOrder(r, "C")}
			first := replan(t, readShop(t, orders), nil, 0)
			now := r.IntN(first.Objectives[1] + 30)
			require.Equal(t, first.Schedule, replan(t, readShop(t, orders), first.Schedule, now).Schedule, "nothing has changed")

			changed := []string{randomOrder(r, "D"), orders[1], orders[2]} // A is dropped, and D is new.
			for _, row := range replan(t, readShop(t, changed), first.Schedule, now).Schedule {
				i := slices.IndexFunc(first.Schedule, func(old models.Row) bool { return old.Task == row.Task })
				if i < 0 || first.Schedule[i].Start-first.Schedule[i].Setup >= now {
					require.GreaterOrEqual(t, row.Start, now, row)
					continue
				}
				old := first.Schedule[i]
				require.Equal(t, []any{old.Start, old.End, old.MachineName}, []any{row.Start, row.End, row.MachineName}, row)
			}
		})
	}
}

func TestReplanningAbsorbsChangedRows(t *testing.T) {
	earlier := models.Schedule{
		{Task: "A 1", MachineName: "Saw", Start: 0, End: 10},
		{Task: "A 2", MachineName: "Mill", Start: 10, End: 30},
		{Task: "B 1", MachineName: "Mill", Start: 30, End: 35},
	}
	for name, c := range map[string]struct {
		rows string
		ends []int
	}{
		"what is done keeps its time":    {"A,1,Saw,99\nA,2,Mill,20\nB,1,Mill,5\n", []int{10, 30, 35}},
		"what is running takes longer":   {"A,1,Saw,10\nA,2,Mill,25\nB,1,Mill,5\n", []int{10, 35, 40}},
		"what is running stays in place": {"A,1,Saw,10\nA,2,Drill,20\nB,1,Mill,5\n", []int{10, 30, 35}},
		"what is to come moves":          {"A,1,Saw,10\nA,2,Mill,20\nB,1,Saw,5\n", []int{10, 30, 30}},
	} {
		in, _, err := general.Read(strings.NewReader("Order,Step,Machine,Minutes\n"+c.rows), models.ReadOptions{})
		require.NoError(t, err)
		var ends []int
		for _, row := range replan(t, in, earlier, 15).Schedule {
			ends = append(ends, row.End)
		}
		require.Equal(t, c.ends, ends, name)
	}
}

func TestAMachineThatBreaksDownKeepsItsMorning(t *testing.T) {
	in, _, err := general.Read(strings.NewReader("Order,Machine,Hours\nA,Saw,1\nB,Saw,2\nC,Saw,1\n"), models.ReadOptions{
		PlanStart: "2027-01-04T06:00", Shifts: "06:00-14:00", Resources: strings.NewReader("Name,Closed\nSaw,2027-01-04\n"),
	})
	require.NoError(t, err)
	earlier := models.Schedule{{Task: "A", End: 60}, {Task: "B", Start: 60, End: 180}, {Task: "C", Start: 180, End: 240}}
	const day = 24 * 60
	rows := replan(t, in, earlier, 90).Schedule
	require.Equal(t, []int{60, 60, day + 90, day + 150}, []int{rows[0].End, rows[1].Start, rows[1].End, rows[2].End})
}
