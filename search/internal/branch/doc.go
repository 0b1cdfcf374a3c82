// Package branch holds the branchers: what a walk of package tree decides next.
//
// variables.go has those that know only variables, and orders.go and times.go those that know
// tasks. fds.go is failure-directed search.
package branch
