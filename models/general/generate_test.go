package general

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

// The jobs can follow each other through the stages, each task at the end of a slot.
func TestGeneratedFactoriesHaveASchedule(t *testing.T) {
	for _, options := range []GenerateOptions{{}, {Jobs: 1, Stages: 1, Machines: 1, Families: 1}, {Jobs: 33, Stages: 7, Machines: 1}, {Jobs: 4000}} {
		in, err := Generate(options)
		require.NoError(t, err)
		s := newShop(in)
		p, shifts := make(plan, len(s.tasks)), s.resources[0].shifts
		for j, job := range s.jobs {
			for step, task := range job.route {
				offset := (j + step) * slot
				end := shifts[offset/shiftLength][0] + offset%shiftLength + slot
				p[task] = placement{0, end - s.tasks[task].modes[0].duration, end}
			}
		}
		_, err = in.Check(s.schedule(p))
		require.NoError(t, err, options)
	}
}

func TestGenerateRefusesBadOptions(t *testing.T) {
	for _, options := range []GenerateOptions{{Jobs: -1}, {Jobs: maxTasks}, {Machines: -1}, {Stages: maxGenerated + 1}} {
		_, err := Generate(options)
		require.ErrorIs(t, err, models.ErrOptions)
	}
}
