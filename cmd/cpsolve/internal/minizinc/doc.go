// Package minizinc makes the engine a MiniZinc solver, on its public API alone.
//
// [Solve] runs a FlatZinc file: translate.go declares its variables, builtins.go, globals.go
// and resources.go give its constraints their meaning, and annotations.go its search.
// halves.go first corrects the half reifications that the compiler got wrong. For a free search,
// pairs.go, machines.go and optional.go find the machines and the choices that a model spells out.
//
// [WriteConfig] installs the solver configuration, and the library folder, which tells the
// MiniZinc compiler what to leave whole. docs/minizinc.md is the manual.
package minizinc
