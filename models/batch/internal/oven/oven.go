// Package oven restates a batch instance in the form that branch and price and local
// search work on: jobs numbered by due date, and numbers in their coarsest units.
//
// The first job of a batch is its leader. Batches run in the order of their leaders, so job k
// is late by at most the total length of the batches led by jobs up to k, less its due date.
package oven

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// Job is a job with a numbered family, counted from 0.
type Job struct{ Duration, Size, Due, Family int }

// Oven is an instance with at least one job, ordered by due date.
type Oven struct {
	Capacity int
	Jobs     []Job
	Families int
	// Lengths are the distinct durations in rising order, and Level gives each job's
	// position among them.
	Lengths, Level []int

	original     []int // each job's index in the instance
	unit, origin int   // a due date d stands for origin + unit·d
}

// New restates an instance. Lateness here is in other units; a [Board] converts it.
func New(capacity int, jobs []Job) *Oven {
	o := new(Oven)
	// Among equal due dates the longest job comes first, and is then its batch's leader.
	o.original = rank.By(len(jobs), func(a, b int) int {
		return cmp.Or(cmp.Compare(jobs[a].Due, jobs[b].Due), cmp.Compare(jobs[b].Duration, jobs[a].Duration),
			cmp.Compare(jobs[b].Size, jobs[a].Size))
	})
	o.origin = jobs[o.original[0]].Due
	sizeUnit, totalSize := 0, 0
	for _, job := range jobs {
		o.unit = arith.GCD(arith.GCD(o.unit, job.Duration), job.Due-o.origin)
		sizeUnit = arith.GCD(sizeUnit, job.Size)
		totalSize += job.Size
	}
	o.unit, sizeUnit = max(o.unit, 1), max(sizeUnit, 1)
	o.Capacity = min(capacity, totalSize) / sizeUnit
	for _, j := range o.original {
		job := jobs[j]
		o.Jobs = append(o.Jobs, Job{job.Duration / o.unit, job.Size / sizeUnit, (job.Due - o.origin) / o.unit, job.Family})
		o.Lengths = append(o.Lengths, job.Duration/o.unit)
		o.Families = max(o.Families, job.Family+1)
	}
	slices.Sort(o.Lengths)
	o.Lengths = slices.Compact(o.Lengths)
	o.Level = make([]int, len(jobs))
	for j, job := range o.Jobs {
		o.Level[j], _ = slices.BinarySearch(o.Lengths, job.Duration)
	}
	return o
}

// Longest returns the longest duration, or 1 if all are zero: the scale of times.
func (o *Oven) Longest() int { return max(o.Lengths[len(o.Lengths)-1], 1) }

// Sizes returns the size of each job.
func (o *Oven) Sizes() []int {
	sizes := make([]int, len(o.Jobs))
	for j, job := range o.Jobs {
		sizes[j] = job.Size
	}
	return sizes
}

// Lateness returns the objective of a partition of the jobs into batches.
func (o *Oven) Lateness(batches [][]int) int {
	led := make([]int, len(o.Jobs))
	for _, jobs := range batches {
		leader := slices.Min(jobs)
		for _, j := range jobs {
			led[leader] = max(led[leader], o.Jobs[j].Duration)
		}
	}
	worst, end := math.MinInt, 0
	for k, job := range o.Jobs {
		end += led[k]
		worst = max(worst, end-job.Due)
	}
	return worst
}
