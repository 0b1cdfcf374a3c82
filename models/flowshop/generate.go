package flowshop

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/models"
)

// Profile is a kind of production line for [Generate]. All but Uniform follow
// Fondrevelle, who describes them in words; the numbers are ours.
type Profile string

// The profiles.
const (
	// Uniform draws durations from 1 to 99, as Taillard does: a line that cannot be balanced.
	Uniform Profile = "uniform"
	// Balanced draws them from 40 to 60: a new line, on which every machine is a bottleneck.
	Balanced Profile = "balanced"
	// Ageing makes every other job Balanced and the rest Uniform: old products and new.
	Ageing Profile = "ageing"
	// Unequal gives each machine its own longest duration, from 20 to 99.
	Unequal Profile = "unequal"
)

// maxGenerated caps the operations of a generated instance, and maxGeneratedLag its lags.
const (
	maxGenerated    = 10_000_000
	maxGeneratedLag = 10_000_000
)

// GenerateOptions describe a random instance.
type GenerateOptions struct {
	Jobs, Machines int
	Seed           int
	// Profile is Uniform if empty.
	Profile Profile
	// MinLag is the largest minimal lag: each is drawn from 0 to MinLag.
	MinLag int
	// MaxLag, unless nil, gives maximal lags: each is its minimal lag plus 0 to MaxLag.
	MaxLag *int
	// Critical lists the machines, from 1, that are followed by lags. Empty means all.
	Critical []int
}

// Generate returns a random instance, always the same one for the same options.
func Generate(options GenerateOptions) (*Instance, error) {
	if err := options.validate(); err != nil {
		return nil, fmt.Errorf("%w: %w", models.ErrOptions, err)
	}
	random := rand.New(rand.NewPCG(uint64(options.Seed), 0))
	longest := slices.Repeat([]int{99}, options.Machines)
	if options.Profile == Unequal {
		for k := range longest {
			longest[k] = 20 + random.IntN(80)
		}
	}
	in := &Instance{Jobs: make([]Job, options.Jobs)}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		balanced := options.Profile == Balanced || options.Profile == Ageing && j%2 == 0
		for _, most := range longest {
			if balanced {
				job.Durations = append(job.Durations, 40+random.IntN(21))
			} else {
				job.Durations = append(job.Durations, 1+random.IntN(most))
			}
		}
		options.drawLags(job, random)
	}
	return in, nil
}

func (o GenerateOptions) drawLags(job *Job, random *rand.Rand) {
	if o.MinLag > 0 {
		job.MinLags = make([]int, o.Machines-1)
	}
	if o.MaxLag != nil {
		job.MaxLags = make([]*int, o.Machines-1)
	}
	for k := range o.Machines - 1 {
		if len(o.Critical) > 0 && !slices.Contains(o.Critical, k+1) {
			continue
		}
		if o.MinLag > 0 {
			job.MinLags[k] = random.IntN(o.MinLag + 1)
		}
		if o.MaxLag != nil {
			job.MaxLags[k] = new(job.route().MinLag(k) + random.IntN(*o.MaxLag+1))
		}
	}
}

func (o GenerateOptions) validate() error {
	badLag := func(lag int) bool { return lag < 0 || lag > maxGeneratedLag }
	switch {
	case o.Jobs < 1 || o.Machines < 1:
		return fmt.Errorf("a flow shop needs at least one job and one machine, not %d and %d", o.Jobs, o.Machines)
	case o.Jobs > maxGenerated/o.Machines:
		return fmt.Errorf("%d jobs on %d machines are more than %d operations", o.Jobs, o.Machines, maxGenerated)
	case !slices.Contains([]Profile{"", Uniform, Balanced, Ageing, Unequal}, o.Profile):
		return fmt.Errorf("unknown profile %q; use %s, %s, %s or %s", o.Profile, Uniform, Balanced, Ageing, Unequal)
	case badLag(o.MinLag) || o.MaxLag != nil && badLag(*o.MaxLag):
		return fmt.Errorf("lags must be from 0 to %d", maxGeneratedLag)
	}
	for _, machine := range o.Critical {
		if machine < 1 || machine >= o.Machines {
			return fmt.Errorf("no lag follows machine %d in a shop of %d machines", machine, o.Machines)
		}
	}
	return nil
}
