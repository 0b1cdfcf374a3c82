package input

import (
	"errors"
	"regexp"
	"strings"
)

var (
	// routeJoints are what people put between the machines of a route, the surest first.
	routeJoints = []*regexp.Regexp{
		regexp.MustCompile(`\s*([,;\n→]|-*>)\s*`), regexp.MustCompile(`\s+[-–]\s+`), regexp.MustCompile(`\s+`), regexp.MustCompile(`[-–]`),
	}
	// severalMachines matches "Mill 1 | Mill 2" and "Saw/Shear", but not "M/C 1".
	severalMachines = regexp.MustCompile(`(?i)[|,;+>→\n]| (or|oder|ou) |(\d|\pL\pL) ?/|^\d+ \d+`)

	errSeveralMachines = errors.New("names several machines for one operation, which can have only one; if it is one name, write it without the separator")
)

// splitRoute splits a cell into as many machines as there are durations. Failing
// that it splits at every mark, and Validate reports the count.
func splitRoute(text string, operations int) []string {
	if operations == 1 {
		return []string{text}
	}
	for _, joint := range routeJoints {
		if machines := joint.Split(text, -1); len(machines) == operations {
			return machines
		}
	}
	return splitList(text, true)
}

// numberMachines turns the machines of all routes into numbers. Unless they are
// all numbers already, they count in the order in which they appear.
func (t *table) numberMachines() error {
	b := t.ofKind(Machine)
	if b == nil {
		return nil
	}
	named := !allNumbers(b.labels)
	numbers, names := map[string]int{}, t.doc.slots.named(MachineNames.Name)
	for i, name := range b.labels {
		e := &b.entries[i]
		if !named {
			var err error
			if e.decimal, err = b.parseTyped(name, t.marks); err != nil {
				return t.fault(Cell{Text: name, Line: e.at.line, Column: int16(e.at.column)}, err)
			}
			continue
		}
		key := Fold(name)
		if numbers[key] == 0 {
			names.addLabel(strings.Clone(name), e.at)
			numbers[key] = len(names.labels)
		}
		e.digits = numbers[key]
	}
	return nil
}
