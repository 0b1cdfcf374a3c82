// Package flatzinc reads FlatZinc, the language into which MiniZinc compiles its models.
//
// [Parse] returns a [File] with every name resolved. It knows the syntax and the
// declarations; package minizinc gives the constraints their meaning. Start reading at file.go
// for what it returns, and at parser.go for how.
package flatzinc
