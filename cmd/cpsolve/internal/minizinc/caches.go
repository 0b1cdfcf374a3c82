package minizinc

import (
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

// caches hold what has been made from values, so that an array that many constraints name
// is converted once and translation stays linear.
type caches struct {
	constants cache[int, cp.IntVar]
	fixedSets cache[flatzinc.Value, cp.SetVar]
	rebased   cache[rebaseKey, cp.SetVar]
	tables    cache[tableKey, [][]int]
	tasks     cache[taskKey, cp.Task]

	numbers, paddedNumbers     cache[flatzinc.Value, []int]
	variables, paddedVariables cache[flatzinc.Value, []cp.IntVar]
	setArrays, paddedSets      cache[flatzinc.Value, []cp.SetVar]
}

type cache[K comparable, V any] struct{ values map[K]V }

func (c *cache[K, V]) get(key K, build func() V) V {
	if value, known := c.values[key]; known {
		return value
	}
	if c.values == nil {
		c.values = map[K]V{}
	}
	value := build()
	c.values[key] = value
	return value
}
