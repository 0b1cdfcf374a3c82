// Package general schedules tasks on resources under a planner's rules, in any combination:
// a choice of machines, setups, shifts, crews, ovens, stocks, lags, due dates, and
// objectives in order of priority.
//
// Start with [Instance], which has the fields of the JSON format. Time starts at 0, and
// intervals are half-open.
package general
