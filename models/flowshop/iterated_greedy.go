package flowshop

import (
	"github.com/cpsolve/cpsolve/models/flowshop/internal/insert"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// solveIteratedGreedy runs one iterated greedy search per worker.
func solveIteratedGreedy(s *shop.Shop, meter *shop.Meter, settings driver.Settings) {
	insert.NEH(s, meter)
	proveRoot(s, meter, machineBound)
	for worker := range settings.Workers {
		greedy := insert.Greedy{
			Removed: settings.Int("removed"), Temperature: settings.Float("temperature"),
			Iterations: settings.Int("iterations"), Seed: settings.Seed, Stream: worker,
		}
		meter.Start(func(meter *shop.Meter) { greedy.Run(s, meter) })
	}
}
