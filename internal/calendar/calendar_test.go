package calendar_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// All shifts lie strictly between these times.
const dawn, dusk = -20, 20

// shifts may touch, and may be none.
type shifts []cp.Shift

func drawShifts(r *rand.Rand) (s shifts) {
	for time := r.IntN(6) - 8; time < 12 && r.IntN(10) > 0; time += r.IntN(3) {
		s = append(s, cp.Shift{From: time, To: time + 1 + r.IntN(5)})
		time = s[len(s)-1].To
	}
	return s
}

// holds reports whether one shift has all the time between two moments.
func (s shifts) holds(from, to int) bool {
	return slices.ContainsFunc(s, func(shift cp.Shift) bool { return shift.From <= from && to <= shift.To })
}

// run returns the end of a task with a given start, by going through time unit by unit.
func (s shifts) run(setup, start, length, work int) (end int, fits bool) {
	if work == 0 {
		return start + length, s.holds(start-setup, start+length)
	}
	for end = start; work > 0 && end < dusk; end++ {
		if s.holds(end, end+1) {
			work--
		}
	}
	return end, work == 0 && s.holds(start-setup, start+1)
}

func (s shifts) firstRun(setup, time, length, work int) [2]int {
	for start := time; start < dusk; start++ {
		if end, fits := s.run(setup, start, length, work); fits {
			return [2]int{start, end}
		}
	}
	return [2]int{calendar.Never, calendar.Never}
}

func TestPlaceFindsTheFirstRun(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		s, setup, time, length, work := drawShifts(r), r.IntN(2)*r.IntN(4), r.IntN(30)-12, 1+r.IntN(5), r.IntN(2)*r.IntN(9)
		hours := calendar.New(s)
		start, end := hours.PlaceAfter(setup, time, length, work)
		require.Equal(t, s.firstRun(setup, time, length, work), [2]int{start, end}, "%v: setup %d, time %d, length %d, work %d", s, setup, time, length, work)
	}
}

func TestMirroredHoursFindTheLastRun(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		s, deadline, length, work := drawShifts(r), r.IntN(30)-12, 1+r.IntN(5), r.IntN(2)*r.IntN(9)
		want := [2]int{-calendar.Never, -calendar.Never}
		for start := dawn; start < dusk; start++ {
			if end, fits := s.run(0, start, length, work); fits && end <= deadline {
				want = [2]int{start, end}
			}
		}
		hours := calendar.New(s)
		mirrored := hours.Mirrored()
		end, start := mirrored.Place(-deadline, length, work)
		require.Equal(t, want, [2]int{-start, -end}, "%v: deadline %d, length %d, work %d", s, deadline, length, work)
	}
}

func TestStartToReachIsTheFirstStartThatDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for range 1000 {
		s, reach, work := drawShifts(r), r.IntN(30)-12, r.IntN(2)*r.IntN(9)
		hours := calendar.New(s)
	starts:
		for start := dawn; start < dusk; start++ {
			for length := 1; length <= 5; length++ {
				if end, fits := s.run(0, start, length, work); fits && end >= reach {
					require.Equal(t, start, hours.StartToReach(reach, work), "%v: end %d, work %d", s, reach, work)
					break starts
				}
			}
		}
	}
}

func TestCommonShiftsHoldWhatBothDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	for range 300 {
		a, b := drawShifts(r), drawShifts(r)
		common := shifts(calendar.Common(a, b))
		require.True(t, slices.IsSortedFunc(common, func(x, y cp.Shift) int { return x.From - y.From }))
		for from := dawn; from < dusk; from++ {
			to := from + 1 + r.IntN(3)
			require.Equal(t, a.holds(from, to) && b.holds(from, to), common.holds(from, to), "%v and %v, from %d to %d", a, b, from, to)
		}
	}
}
