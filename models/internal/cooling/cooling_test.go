package cooling

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTemperaturesFallGeometrically(t *testing.T) {
	assert.InDeltaSlice(t, []float64{8, 4, 2}, slices.Collect(Temperatures(8, 0.125, 30, 10)), 1e-9)
	assert.Empty(t, slices.Collect(Temperatures(8, 0.125, 0, 10)))
}
