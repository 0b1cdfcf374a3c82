package usage

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStepsSkipTimesAtWhichTheLoadStays(t *testing.T) {
	profile := Profile{}
	for _, use := range [][3]int{{4, 9, 2}, {0, 4, 2}, {3, 3, 7}, {6, 8, 1}} {
		profile.Add(use[0], use[1], use[2])
	}
	var steps [][2]int
	for time, load := range profile.Steps() {
		steps = append(steps, [2]int{time, load})
	}
	assert.Equal(t, [][2]int{{0, 2}, {6, 3}, {8, 2}, {9, 0}}, steps)
}
