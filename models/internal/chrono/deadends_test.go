package chrono

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyTheSameStateMatches(t *testing.T) {
	var set deadEnds
	assert.False(t, set.has([]uint64{5}, []int{3, 300}))
	set.add([]uint64{5}, []int{3, 300})
	assert.True(t, set.has([]uint64{5}, []int{3, 300}))
	assert.False(t, set.has([]uint64{4}, []int{3, 300}))
	assert.False(t, set.has([]uint64{5}, []int{300, 3}))
}

func TestAFullSetStartsAgain(t *testing.T) {
	var set deadEnds

	set.add(nil, []int{1})
	set.bytes = budget + 1
	set.add(nil, []int{2})
	assert.False(t, set.has(nil, []int{1}))
	assert.True(t, set.has(nil, []int{2}))
}
