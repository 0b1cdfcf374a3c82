package input

import "slices"

var (
	// derivedHeader matches what project tools work out or keep count of, and what follows from other columns.
	derivedHeader = Pattern(
		`(%|percent|pct)(work)?(complete|completed|done)|(complete|completion|done|progress)%?`,
		`(baseline|actual|remaining|early|late)\d*(start|finish|end|duration|work|cost)(date)?|[el][sf]`,
		`(total|free)?(slack|float)|(is)?(critical|milestone)|taskmode|indicators?|colou?r(code)?hex|(unique|gu|u)id`,
		`work|(total|fixed|unit|estimated|planned|hourly)?(cost|price)|budget|(std|standard|ovt|hourly)rate|cost(/|per)(hour|use)|accrueat|initials`,
	)
	startHeader  = Pattern(`(planned|plan|scheduled|sched)?(start|begin|anfang|beginn|début|inicio|comienzo)(date|time|day|datum)?`)
	finishHeader = Pattern(`(planned|plan|scheduled|sched)?(finish|end|ende|fin)(date|time|day|datum)?`)
	// settingHeader matches what sets no row apart as long as all have the same.
	settingHeader = Pattern(`priority|active|(base|task)?calendar|(task|constraint)?type|plant|site|estimated|effortdriven|uom`)
	unitHeader    = Pattern(`(time|duration)?(units?|uom)|einheit`)
)

// judgeInSheet deals with the columns that a sheet may have besides its fields.
func (t *table) judgeInSheet(c *column) (judged bool, err error) {
	hasHeader := func(matches func(string) bool) bool {
		return slices.ContainsFunc(t.columns, func(c *column) bool { return c.field == nil && matches(c.key) })
	}
	isStart, isFinish := startHeader.MatchString(c.key), finishHeader.MatchString(c.key)
	switch {
	case isStart && hasHeader(finishHeader.MatchString), isFinish && hasHeader(startHeader.MatchString):
		t.doc.notice(c.header.place(), "skipped the column %s, since the plan is worked out anew", c.title())
		return true, nil
	case unitHeader.MatchString(c.key) && c.filled > 0 && timeUnitNamed(c.text(0)) != noUnit:
		return true, t.takeUnits(c)
	case c.isVoid(), derivedHeader.MatchString(c.key), settingHeader.MatchString(c.key) && c.isConstant():
		return true, t.skip(c)
	}
	f := t.doc.format.knows(c.label)
	if f == nil || t.column(f.Name) == nil || f.Kind != Label && f.Kind != Needs {
		return false, nil
	}
	// It is a second name, such as the part of an order, or the work centre of a machine.
	switch first := t.column(f.Name); {
	case first.told, f.Verbatim && (first != t.names() || !t.hasSteps()), first.determines(c):
		return true, t.skip(c)
	case first == t.names():
		return true, t.groupsDifferently(first, c)
	}
	return false, nil
}

// takeUnits gives the durations the unit that a column beside them names.
func (t *table) takeUnits(units *column) error {
	if other, differs := units.first(func(cell Cell) bool { return timeUnitNamed(cell.Text) != timeUnitNamed(units.text(0)) }); differs {
		return t.fault(other, errMixedUnits)
	}
	for _, c := range t.where(func(c *column) bool { return c.field != nil && c.field.Kind == Time && !c.field.Moment && c.unit == "" }) {
		c.unit = units.text(0)
	}
	return nil
}
