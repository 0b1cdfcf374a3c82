package input

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	// derivedHeader matches what project tools work out or keep count of, and what follows from other columns.
	derivedHeader = Pattern(
		`(baseline|actual|remaining|early|late)\d*(start|finish|end|duration|work|cost)(date)?|[el][sf]`,
		`(total|free)?(slack|float)|(is)?(critical(path)?|milestone)|taskmode|indicators?|(task)?colou?r(code)?hex|taskcolou?r|(unique|gu|u)id|(web)?link|url|assignments`,
		`work|(total|fixed|unit|estimated|planned|hourly|normal|crash)?(cost|price)|budget|(std|standard|ovt|hourly)rate|(cost|rate)(/|per)(hour|use)?|accrueat|initials`,
		`(optimistic|pessimistic|crash)(time|duration)?|variance|(order|entry)date|(created|updated|modified)(date|at|on|by)?|drawing(no|number)?|rev(ision)?|kosten|e?mail`,
	)
	// progressHeader matches what tells how far the work has come.
	progressHeader = Pattern(`(%|percent|pct)(work)?(complete|completed|done)|(complete|completed|completion|done|progress)%?|(order|job|task|op|operation)?(status|state)`)
	doneValue      = Pattern(`done|complete|completed|finished|closed|cancell?ed|shipped|yes|x|erledigt|fertig|abgeschlossen|terminé|terminado|[1-9][\d,]* ?%?|0\d*[1-9]\d*`)
	heldValue      = Pattern(`(on)?hold|blocked|suspended|down|broken|offline|outof(order|service)|(in|under)?maintenance|unavailable|inactive|gesperrt|defekt`)
	startHeader    = Pattern(`(planned|plan|scheduled|sched)?(start|begin|anfang|beginn|début|inicio|comienzo|inizio|начало)(date|time|day|datum)?`)
	finishHeader   = Pattern(`(planned|plan|scheduled|sched)?(finish|end|ende|fin|fim|término|fine|einde|окончание)(date|time|day|datum)?`)
	// settingHeader matches what sets no row apart as long as all have the same.
	settingHeader = Pattern(`active|(base|task)?calendar|constrainttype|plant|site|werk|department|dept|estimated|effortdriven|controlkey|(uom|units?)|currency`)
	// inventoryHeader matches what a list of machines says of them besides their work.
	inventoryHeader = Pattern(`location|site|plant|building|hall|area|department|dept|make|manufacturer|model|serial(no|number)?|standort`)
	priorityHeader  = Pattern(`(order|job|task)?(priority|prio|priorität|priorité|prioridad|prioridade|priorità|prioriteit|urgency)(level|class)?`)
	unitHeader      = Pattern(`(time|duration)?(units?|uom)|einheit`)

	// kindWords sort the rows, which matters only where ovens or setups tell families apart.
	kindWords = strings.Fields(`type kind category class material colour color grade alloy temperature temp tag label sprint epic discipline risk complexity
		typ art kategorie werkstoff farbe temperatur catégorie matière couleur tipo categoría categoria`)
	tagWords = strings.Fields(`id no nr number code name qty quantity c f`)
)

// judgeInSheet deals with the columns that a sheet may have besides its fields.
func (t *table) judgeInSheet(c *column) (judged bool, err error) {
	start, finish := t.exportedDates()
	isStart, isFinish := startHeader.MatchString(c.key), finishHeader.MatchString(c.key)
	switch {
	case (isStart || isFinish) && start != nil && finish != nil:
		t.doc.notice(c.header.place(), "skipped the column %s, since the plan is worked out anew", c.title())
		return true, nil
	case c.isVoid():
		return true, t.skip(c)
	case isStart:
		return true, t.refuseDoubt(c, "it is the earliest start", "release")
	case isFinish:
		return true, t.refuseDoubt(c, "it is a due date", "due")
	case unitHeader.MatchString(c.key) && c.filled > 0 && c.all(func(text string) bool { return timeUnitNamed(text) != noUnit }):
		t.units = c
		return true, nil
	case progressHeader.MatchString(c.key):
		return true, t.skipProgress(c)
	case c.key == "active" && !c.all(isYes):
		inactive, _ := c.first(func(cell Cell) bool { return !isYes(cell.Text) })
		return true, t.fault(inactive, errors.New("marks a row that is not to be planned: delete it, and any links to it"))
	case derivedHeader.MatchString(c.key), settingHeader.MatchString(c.key) && c.isConstant():
		return true, t.skip(c)
	case t.doc.format.Problem == ResourcesTable && inventoryHeader.MatchString(c.key):
		return true, t.skip(c)
	case t.doc.format.Problem == ResourcesTable && c.all(isWeek):
		return true, t.errorf(c.header, "column %s holds times of the week: say under Shifts when the resource works, and then pass --ignore %[1]s", c.title())
	case priorityHeader.MatchString(c.key):
		return true, t.judgePriority(c)
	}
	switch judged, err := t.judgeSecondName(c); {
	case judged:
		return true, err
	case t.repeatsNeeds(c):
		return true, t.skip(c)
	case t.listsResources(c), t.namesOtherNeeds(c):
		return true, t.refuseDoubt(c, "it names who or what else a row needs", crewField)
	case isNotes(c.words()):
		return t.judgeNotes(c)
	case !c.sortsRows():
		return false, nil
	case t.doc.tellsFamiliesApart() && t.doc.columnOf(familyField) == nil && !c.isConstant() && t.doc.format.Problem != ResourcesTable:
		return true, t.refuseDoubt(c, "it says what may share a batch, or which setup is needed", familyField)
	}
	return true, t.skip(c)
}

// judgeNotes leaves a column of notes to be skipped, unless its values speak of the plan.
func (t *table) judgeNotes(c *column) (judged bool, err error) {
	if c.all(wholeDate.MatchString) {
		return true, t.refuseDoubt(c, "it is a due date", "due")
	}
	if note, found := c.first(func(cell Cell) bool { return ruleInNote.MatchString(cell.Text) }); found && !t.traceLinks(c).areEvident(true) {
		t.notice(note, "is skipped as a note; a rule belongs in a column of its own, such as Predecessors or Release")
		return true, nil
	}
	return false, nil
}

// listsResources tells whether a column of the sheet has nothing but names from the table of resources.
func (t *table) listsResources(c *column) bool {
	return t == t.doc.tables[0] && c.isFree() && c.wordy > c.numeric && c.all(t.isResource) && (t.machines() == nil || !c.determines(t.machines()) || !c.isFull() || c.isConstant())
}

var ruleInNote = regexp.MustCompile(`(?i)^(only |not |must (be |start |finish )?)?(after|before|depends on|waits? for) `)

// namesOtherNeeds tells whether half of a column's cells, or more, are names from the columns of
// resources. In a routing the machines do not count, since operations are often called after them.
func (t *table) namesOtherNeeds(c *column) bool {
	if c.isNumeric() || c.couldName() || c.sortsRows() {
		return false
	}
	known, count := map[string]bool{}, 0
	for _, needs := range t.needs() {
		for _, cell := range needs.cells() {
			known[cell.Text] = known[cell.Text] || !isNothing(cell.Text) && (!t.hasSteps() || needs.field.Name == crewField)
		}
	}
	for _, cell := range c.cells() {
		if known[cell.Text] {
			count++
		}
	}
	return 2*count >= max(c.wordy, 1)
}

// sortsRows tells whether a column is one such as "Category" or "Material code", and none
// such as "Machine type" or "Material date".
func (c *column) sortsRows() bool {
	words := c.words()
	for len(words) > 1 && mentions(words[len(words)-1:], tagWords) {
		words = words[:len(words)-1]
	}
	isRule := func(list []string) bool { return mentions(words, list) }
	return len(words) > 0 && mentions(words[len(words)-1:], kindWords) &&
		!slices.ContainsFunc([][]string{crewWords, machineWords, placeWords, ruleWords, {"constraint"}}, isRule)
}

// repeatsNeeds tells whether a column only singles out one of each row's resources.
func (t *table) repeatsNeeds(c *column) bool {
	needs := t.needs()
	for row, cell := range c.cells() {
		if !slices.ContainsFunc(needs, func(other *column) bool { return slices.Contains(splitNames(other.text(row)), cell.Text) }) {
			return false
		}
	}
	return !c.isNumeric()
}

// exportedDates returns the columns in which another program has written its plan, or nil.
func (t *table) exportedDates() (start, finish *column) {
	for _, c := range t.where(func(c *column) bool { return c.field == nil }) {
		if startHeader.MatchString(c.key) {
			start = c
		} else if finishHeader.MatchString(c.key) {
			finish = c
		}
	}
	return start, finish
}

// judgeSecondName skips a column such as the part of an order, or the work centre of a machine.
func (t *table) judgeSecondName(c *column) (judged bool, err error) {
	f := t.doc.format.knows(c.label)
	if f == nil || t.column(f.Name) == nil || f.Kind != Label && f.Kind != Needs {
		return false, nil
	}
	switch first := t.column(f.Name); {
	case f.Kind == Needs && !first.told && strings.HasPrefix(c.key, "equipment") && !c.determines(first):
		return true, t.refuseDoubt(c, "it is needed as well as the machine", crewField)
	case first.told, f.Verbatim && (first != t.names() || !t.hasSteps()), first.determines(c):
		return true, t.skip(c)
	case first == t.names():
		return true, t.groupsDifferently(first, c)
	}
	return false, nil
}

// refuseDoubt asks whether a column holds the one field that it may.
func (t *table) refuseDoubt(c *column, condition, field string) error {
	return t.errorf(c.header, "column %s: if %s, pass --column %s; only if it has no bearing on the plan, pass --ignore %[1]s",
		c.title(), condition, quote(c.name+"="+field))
}

// skipProgress points out work that is done or held up, since all rows are planned in full.
func (t *table) skipProgress(c *column) error {
	if done, found := c.first(func(cell Cell) bool { return doneValue.MatchString(headerKey(cell.Text)) }); found {
		t.notice(done, "is skipped, and all rows are planned in full: delete what is done, or replan with --start and --now")
		return nil
	}
	if held, found := c.first(func(cell Cell) bool { return heldValue.MatchString(headerKey(cell.Text)) }); found {
		t.notice(held, "is skipped, and holds nothing up: give an order a Release, and a resource the days on which it is Closed")
		return nil
	}
	return t.skip(c)
}

// judgePriority does not guess whether 1 is the highest or the lowest.
func (t *table) judgePriority(c *column) error {
	switch {
	case c.isConstant(), t.doc.columnOf(weightField) != nil:
		return t.skip(c)
	case t.doc.columnOf("due") == nil && t.doc.options.Objective == "":
		t.doc.notice(c.header.place(), "skipped the column %s, since without due dates the plan only ends as early as it can", c.title())
		return nil
	}
	return t.errorf(c.header, "column %s does not say how much more a delay costs: add a column Weight, in which 3 counts three times as much as 1, "+
		"or pass --column %s if it is that already, or holds words such as High and Low; --ignore %[1]s treats all orders alike", c.title(), quote(c.name+"=weight"))
}

// columnOf returns the first column of a field in any table, or nil.
func (s *shared) columnOf(field string) *column {
	for _, t := range s.tables {
		if c := t.column(field); c != nil {
			return c
		}
	}
	return nil
}

// tellsFamiliesApart tells whether there are setups, or may be ovens.
func (d *Document) tellsFamiliesApart() bool {
	return d.table(SetupsTable) != nil || d.columnOf("size") != nil || d.columnOf("oven") != nil || d.options.Capacity != ""
}

// bindByValues gives a field the column whose cells can hardly be anything else.
func (t *table) bindByValues() error {
	if !t.isSheet() {
		return nil
	}
	t.dropStray()
	for _, c := range t.where(func(c *column) bool { return c.isFree() && !c.isVoid() && c.filled > 0 }) {
		if field := t.fieldByValues(c); field != "" {
			if b := t.binding(func(f *Field) bool { return f.Name == field }); b != nil && (len(b.columns) == 0 || b.List) {
				t.doc.notice(c.header.place(), "read the column %s as %q", c.title(), field)
				c.field, b.columns = b.Field, append(b.columns, c)
			}
		}
	}
	for _, c := range t.where(func(c *column) bool { return c.field != nil && c.field.Name == crewField && c.isNumeric() }) {
		if c.counts = t.isResource(c.name); !c.counts && countHeader.MatchString(c.key) {
			return t.errorf(c.header, "column %s counts what each row needs, but not how many there are: list %s with a capacity in a table of resources, "+
				"or if the numbers are names, call the column Operator ID", c.title(), quote(c.name))
		}
	}
	return t.doubtTeams()
}

var teamHeader = Pattern(`(team|crew|trade|skill)(name)?`)

// doubtTeams refuses a column of teams that may only say where each person belongs.
func (t *table) doubtTeams() error {
	crews := t.where(func(c *column) bool { return c.field != nil && c.field.Name == crewField })
	for _, teams := range crews {
		if teamHeader.MatchString(teams.key) && !teams.told && !teams.counts && !teams.all(t.isResource) && slices.ContainsFunc(crews, func(people *column) bool {
			return people.isFull() && people.determines(teams) && !teams.determines(people)
		}) {
			return t.refuseDoubt(teams, "each does one task at a time, whoever is assigned", crewField)
		}
	}
	return nil
}

var countHeader = Pattern(`.*(s|required|needed)|crew|staff|people|personnel|labou?r|manpower|personal|mitarbeiter`)

func (t *table) fieldByValues(c *column) string {
	setups := t.doc.table(SetupsTable)
	switch {
	case c.isNumeric() && t.isResource(c.name):
		return crewField
	case t.has(JobNumber) && c.all(func(text string) bool { _, isKind := LinkKind(text); return isKind }):
		return linkTypeField
	case t.names() != nil && !t.has(Step) && (c.key == "order" || c.key == "phase") && c.ranksRows() && t.names().groupsRows() && !t.names().determines(c):
		return Steps.Name
	case t.namesOrders(c):
		return t.bindings[0].Name
	case t.namesMachines(c), !t.has(Needs) && t.listsResources(c) && len(t.where(t.listsResources)) == 1:
		return machineField
	case setups != nil && setups.column("from") != nil && t.doc.columnOf(familyField) == nil && !c.isNumeric():
		families := map[string]bool{}
		for _, cell := range setups.column("from").cells() {
			families[Fold(cell.Text)] = true
		}
		if c.all(func(text string) bool { return families[Fold(text)] }) {
			return familyField
		}
	}
	return ""
}

// namesOrders tells whether a routing that lacks orders has them in its first column: the
// numbers of the steps repeat themselves, but never under one of its names.
func (t *table) namesOrders(c *column) bool {
	if t.names() != nil || !t.has(Step) || t.has(JobNumber) || t.machines() == nil || t.column(taskField) != nil || c != t.leading() || isNotes(c.words()) {
		return false
	}
	steps := t.stepNumbers()
	seen, name := map[[2]string]bool{}, ""
	for row := 0; steps != nil && row < len(t.rows); row++ {
		name = continued(c.text(row), name)
		seen[[2]string{name, steps.text(row)}] = true
	}
	return len(seen) == len(t.rows) && c.groupsRows() && steps.groupsRows()
}

// namesMachines tells whether a routing that lacks resources has just one column that could hold
// them: its names change within an order, and several orders share them.
func (t *table) namesMachines(c *column) bool {
	if t.names() == nil || !t.has(Step) || t.has(Needs) || t.has(JobNumber) || !t.hasWork() {
		return false
	}
	isShared := func(c *column) bool {
		return c.isFree() && c.isFull() && !c.isNumeric() && c.header.Text != "" && !isNotes(c.words()) && !c.sortsRows() &&
			!progressHeader.MatchString(c.key) && !unitHeader.MatchString(c.key) && !t.names().determines(c) && !c.determines(t.names())
	}
	return isShared(c) && len(t.where(isShared)) == 1
}

// lacksInSheet ends a refusal. A sheet has too many fields to list them all.
func (t *table) lacksInSheet() string {
	names := []string{"job", "step", "task", "machine", "operator", "duration", "quantity", "predecessors", "release", "due", "weight", "family"}
	names = slices.DeleteFunc(names, func(name string) bool { return t.column(name) != nil })
	return fmt.Sprintf("it is no known field (such as %s), so the plan would not respect it", strings.Join(names, ", "))
}
