package deadends

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyTheSameStateMatches(t *testing.T) {
	var set Set
	assert.False(t, set.Has([]uint64{5}, []int{3, 300}))
	set.Add([]uint64{5}, []int{3, 300})
	assert.True(t, set.Has([]uint64{5}, []int{3, 300}))
	assert.False(t, set.Has([]uint64{4}, []int{3, 300}))
	assert.False(t, set.Has([]uint64{5}, []int{300, 3}))
}

func TestAFullSetStartsAgain(t *testing.T) {
	var set Set

	set.Add(nil, []int{1})
	set.bytes = budget + 1
	set.Add(nil, []int{2})
	assert.False(t, set.Has(nil, []int{1}))
	assert.True(t, set.Has(nil, []int{2}))
}
