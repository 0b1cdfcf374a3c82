package main

import (
	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
	"github.com/cpsolve/cpsolve/models/binpack"
	"github.com/cpsolve/cpsolve/models/flowshop"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/models/jobshop"
	"github.com/cpsolve/cpsolve/models/parallel"
	"github.com/cpsolve/cpsolve/models/preparation"
	"github.com/cpsolve/cpsolve/models/rcpsp"
)

func batchGenerator(cmd *cobra.Command) generateFunc {
	var options batch.GenerateOptions
	addPositive(cmd, &options.Capacity, "capacity", 10, "size of a batch")
	addPositive(cmd, &options.MinSize, "min-size", 1, "smallest size of a job")
	addPositive(cmd, &options.MaxSize, "max-size", 0, "largest size of a job (default the capacity)")
	addPositive(cmd, &options.DueSpread, "due-spread", 0.1, "share of the estimated makespan over which due dates spread")
	cmd.Flags().IntVar(&options.Families, "families", 0, "number of job families")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return batch.Generate(options)
	}
}

func flowshopGenerator(cmd *cobra.Command) generateFunc {
	var options flowshop.GenerateOptions
	flags := cmd.Flags()
	addPositive(cmd, &options.Machines, "machines", 5, "number of machines")
	options.Profile = flowshop.Uniform
	addChoice(cmd, (*string)(&options.Profile), "profile", "how durations are drawn", "uniform", "balanced", "ageing", "unequal")
	flags.IntVar(&options.MinLag, "min-lag", 0, "draw each minimal lag from 0 to this")
	maxLag := flags.Int("max-lag", 0, "draw each maximal lag from 0 to this above its minimal lag (default none)")
	flags.IntSliceVar(&options.Critical, "critical", nil, "the machines that are followed by lags (default all)")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		if flags.Changed("max-lag") {
			options.MaxLag = maxLag
		}
		return flowshop.Generate(options)
	}
}

func parallelGenerator(cmd *cobra.Command) generateFunc {
	var options parallel.GenerateOptions
	addPositive(cmd, &options.Machines, "machines", 5, "number of machines")
	addPositive(cmd, &options.MaxRelease, "max-release", 0, "latest release date (default the number of jobs)")
	addPositive(cmd, &options.MaxDuration, "max-duration", 0, "longest duration (default the number of jobs)")
	addPositive(cmd, &options.MaxTail, "max-tail", 0, "longest tail (default the number of jobs)")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return parallel.Generate(options)
	}
}

func preparationGenerator(cmd *cobra.Command) generateFunc {
	var options preparation.GenerateOptions
	addPositive(cmd, &options.Machines, "machines", 2, "number of machines")
	addPositive(cmd, &options.Resources, "resources", 5, "number of resources")
	addPositive(cmd, &options.MinTime, "min-time", 1, "shortest preparation and duration")
	addPositive(cmd, &options.MaxTime, "max-time", 10, "longest preparation and duration")
	addPositive(cmd, &options.Density, "density", 0.5, "probability that a job needs a given resource")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return preparation.Generate(options)
	}
}

func jobshopGenerator(cmd *cobra.Command) generateFunc {
	var options jobshop.GenerateOptions
	addPositive(cmd, &options.Machines, "machines", 10, "number of machines")
	maxLag := cmd.Flags().Int("max-lag", 0, "longest wait after every operation (default none)")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		if cmd.Flags().Changed("max-lag") {
			options.MaxLag = maxLag
		}
		return jobshop.Generate(options)
	}
}

func rcpspGenerator(cmd *cobra.Command) generateFunc {
	var options rcpsp.GenerateOptions
	addPositive(cmd, &options.Resources, "resources", 4, "number of resources")
	addPositive(cmd, &options.Factor, "factor", 0.75, "probability that a job needs a given resource")
	addPositive(cmd, &options.Strength, "strength", 0.3, "capacity, from the largest demand (near 0) to no limit in effect (1)")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return rcpsp.Generate(options)
	}
}

func binpackGenerator(cmd *cobra.Command) generateFunc {
	var options binpack.GenerateOptions
	addPositive(cmd, &options.Capacity, "capacity", 150, "size of a bin")
	addPositive(cmd, &options.MinSize, "min-size", 20, "smallest size of a job")
	addPositive(cmd, &options.MaxSize, "max-size", 100, "largest size of a job")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return binpack.Generate(options)
	}
}

func generalGenerator(cmd *cobra.Command) generateFunc {
	var options general.GenerateOptions
	addPositive(cmd, &options.Stages, "stages", 4, "number of work centres that each job passes, besides the oven")
	addPositive(cmd, &options.Machines, "machines", 3, "number of machines in each work centre")
	addPositive(cmd, &options.Families, "families", 5, "number of job families")
	return func(jobs, seed int) (models.Instance, error) {
		options.Jobs, options.Seed = jobs, seed
		return general.Generate(options)
	}
}
