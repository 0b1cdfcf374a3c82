// Package globals holds the global constraints: those that reason about many variables at
// once. Each is a struct to fill in and pass to [cp.Model.Add], and has an example.
//
//   - For any variables: [AllDifferent], [Circuit], [Table] and [Equation].
//   - For tasks: [NoOverlap], [Cumulative], [VarCumulative], [TimeLags], [Sequence], [Shifts],
//     [Oven] and [Stock].
//   - For bins and batches: [Pack], [MaxOfASet], [MinOfASet] and [SequenceEDD].
//
// They use only the public API of package cp, so any of them is a pattern for a constraint of
// one's own. Start reading at circuit.go, which has a definition, two propagators and their
// reasons, or at stock.go, which is made of another constraint.
//
// A constraint's file has its meaning, and posts its propagators. The longer ones have files of
// their own: machine*.go keep tasks from overlapping, time_table*.go keep them within a capacity,
// pairs.go and neighbours.go work out setups and batches, and matching.go and hall.go serve
// AllDifferent.
package globals
