// Package cooling is the loop of simulated annealing, a local search that accepts a worse
// schedule the less readily the longer it has run.
package cooling

import (
	"iter"
	"math"
	"math/rand/v2"
)

// Temperatures yields the temperature of each stage of a cooling that has a length, in moves or
// any other unit. They fall geometrically, from heat towards fall times that.
func Temperatures(heat, fall, length float64, stage int) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for done := 0.0; done < length; done += float64(stage) {
			if !yield(heat * math.Pow(fall, done/length)) {
				return
			}
		}
	}
}

// Allowance draws how much worse a move may make a schedule, by the rule of Metropolis: a loss
// is within it with probability exp(−loss/temperature).
func Allowance(temperature float64, random *rand.Rand) float64 {
	return temperature * random.ExpFloat64()
}

// Hopeless reports whether a loss is so rarely allowed, 6 times in a million, that no draw is worth it.
func Hopeless(loss, temperature float64) bool { return loss > 12*temperature }
