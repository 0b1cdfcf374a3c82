package arith

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestArithmetic(t *testing.T) {
	assert.Equal(t, []int{6, 5, 5, 0}, []int{GCD(12, 18), GCD(0, 5), GCD(5, 0), GCD(0, 0)})
	assert.Equal(t, []int{0, 1, 1, 2}, []int{CeilDiv(0, 3), CeilDiv(1, 3), CeilDiv(3, 3), CeilDiv(4, 3)})
	assert.Equal(t, []int{0, 5, 5, 10}, []int{RoundUp(0, 5), RoundUp(1, 5), RoundUp(5, 5), RoundUp(6, 5)})
}
