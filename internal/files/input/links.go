package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// keys are the columns by which a cell may refer to another row.
type keys struct {
	ids   *column   // for numbers; nil if the table has none
	names []*column // for texts
	// byPosition is set if a number that is no ID can only be a position.
	byPosition bool
	steps      map[stepKey]int     // see resolveInRoutes
	routeOf    []int               // by row
	inGroups   map[[2]string][]int // the rows of each project and name
}

var (
	errNoSuchJob = errors.New("is not the name or the position of a job")
	errSameNames = errors.New("is ambiguous: several rows have this name")
	errLinkKind  = errors.New("has a kind of link or a lag, but a link can only make one job wait for the end of another")

	// linkEnding takes "2FS+2 days", "Dig (SS)" and "2-SS=P1D" apart, as project tools write them.
	linkEnding = regexp.MustCompile(`(?i)^(.+?)[ :(-]*(?:(FS|SS|FF|SF|EA|AA|EE|AE|FD|DD|DF|FC|CC|CF|TI|II|TT|IT|FI|IF) ?` +
		`([+-] ?\d[\d.,]* ?[\pL%]*\??|=P\w+)?|([+-] ?\d[\d.,]* ?[\pL%]+\??))\)?$`)
	// linkKinds has the names of each kind in English, German, French, Spanish, Portuguese and Italian.
	linkKinds = map[string]*Words{
		"":            Pattern(`fs|ea|fd|fc|ti|fi|(finish|end)(to)?start`),
		"start-start": Pattern(`ss|aa|dd|cc|ii|start(to)?start`),
		"end-end":     Pattern(`ff|ee|tt|(finish|end)(to)?(finish|end)`),
		"start-end":   Pattern(`sf|ae|df|cf|it|if|start(to)?(finish|end)`),
	}
	// wholeNumber also matches "007" and "7.0", as exports write them.
	wholeNumber = regexp.MustCompile(`^0*(\d+)(\.0+)?$`)
	// initials matches the links to A and to B as textbooks write them: AB.
	initials = regexp.MustCompile(`^[A-Z]{2,}$`)
	idHeader = regexp.MustCompile(`^(job|task|activity|item)?(id|no|nr|number|#|key|code|ref|reference|wbs)$`)
)

// findKeys takes IDs from a column that is called so, or else names the jobs, or else comes first.
// An ignored column counts too: its numbers must not pass for positions.
func (t *table) findKeys() *keys {
	if t.keys != nil {
		return t.keys
	}
	const mostKeys = 10
	isKey := func(c *column) bool { return c != nil && c.filled > 0 && (c.field == nil || c.field.Verbatim) }
	isIndex := func(c *column) bool { return c.header.Text == "" && c.text(0) == "0" } // as data frames are saved
	candidates := slices.Concat(
		[]*column{t.column(idField)},
		t.where(func(c *column) bool { return idHeader.MatchString(c.key) && strings.HasSuffix(c.key, "id") }),
		t.where(func(c *column) bool { return idHeader.MatchString(c.key) }),
		[]*column{t.names(), t.leading()},
	)
	t.keys = &keys{byPosition: true}
	for _, c := range candidates {
		if isKey(c) && !isIndex(c) && c.isNumbered() {
			t.keys.ids, t.keys.byPosition = c, c.allowsPositions()
			break
		}
	}
	for _, c := range slices.Concat(candidates, t.namers, []*column{t.column(taskField)}, t.where(func(c *column) bool { return c.isFull() && !c.isNumeric() })) {
		if isKey(c) && len(t.keys.names) < mostKeys && !slices.Contains(t.keys.names, c) {
			t.keys.names = append(t.keys.names, c)
		}
	}
	return t.keys
}

// isNumbered tells whether a column has IDs such as 7, or is called an ID and has ones such as T7.
func (c *column) isNumbered() bool {
	_, found := c.first(func(cell Cell) bool {
		return wholeNumber.MatchString(cell.Text) || idHeader.MatchString(c.key) && isCode(cell.Text)
	})
	return found
}

// allowsPositions tells whether no ID of a column could be mistaken for another
// row's position: T1, T2, T3 stand in order, and order numbers are far larger.
func (c *column) allowsPositions() bool {
	inOrder, far := true, true
	for row, cell := range c.cells() {
		number := parseLabel(cell.Text).number
		inOrder, far = inOrder && number == row+1, far && number > 10*len(c.rows)
	}
	return inOrder || far
}

// spellings returns the keys under which a name is sought: as it is, and then
// folded, behind a space, with which no cell begins.
func spellings(name string) []string {
	return []string{name, " " + Fold(name)}
}

// find returns the index of the row that has a name, by the first of its spellings that any has.
func (c *column) find(name []string) (int, error) {
	const several = -1
	if c.directory == nil {
		c.directory = make(map[string]int, 2*c.filled)
		for row, cell := range c.cells() {
			if c.directory[cell.Text] == several {
				continue
			}
			for _, key := range spellings(cell.Text) {
				if _, taken := c.directory[key]; taken {
					c.directory[key] = several
				} else {
					c.directory[key] = row
				}
			}
		}
	}
	for _, key := range name {
		if row, found := c.directory[key]; row == several {
			return 0, errSameNames
		} else if found {
			return row, nil
		}
	}
	return 0, errNoSuchJob
}

// origin is the cell that a link is written in.
type origin struct {
	*column
	row int
}

// link is the row that a link leads to, and the kind and the lag that it may have.
type link struct {
	row       int
	kind, lag string
}

// LinkFields are the [Field.Fields] of links that may have a kind and a lag.
var LinkFields = []Field{{Name: "kind", Kind: Label}, {Name: "lag", Kind: Time, Signed: true}}

// readLink returns the position, from 1, of the row that an entry names.
func (t *table) readLink(b *binding, from origin, cell Cell) (int, error) {
	l, err := t.follow(cell.Text, from)
	switch {
	case err != nil:
		return 0, err
	case b.Fields == nil && l.kind+l.lag != "":
		return 0, errLinkKind
	case b.Fields == nil:
		return l.row + 1, nil
	}
	lag, err := t.parseDuration(strings.ReplaceAll(cmp.Or(l.lag, "0"), " ", ""), &column{}, t.marks)
	if err != nil {
		return 0, errors.New("has a lag that is no time, such as +2 days")
	}
	b.inner.named("kind").addLabel(l.kind, cell.place())
	b.inner.named("lag").add(lag, cell.place())
	b.inner.endRecord()
	return l.row + 1, nil
}

// follow takes a link apart only if it is no name as it stands.
func (t *table) follow(text string, from origin) (link, error) {
	row, err := t.resolve(text, from)
	if !errors.Is(err, errNoSuchJob) {
		return link{row: row}, err
	}
	parts := linkEnding.FindStringSubmatch(text)
	if parts == nil || isAmongWords(text, parts) {
		return link{}, err
	}
	row, err = t.resolve(parts[1], from)
	kind, _ := LinkKind(parts[2])
	return link{row, kind, strings.TrimPrefix(parts[3], "=") + parts[4]}, err
}

// isAmongWords tells that the "it" of "Audit" is no kind of link, even if a task is called "Aud".
func isAmongWords(text string, parts []string) bool {
	kind := parts[2]
	return kind != strings.ToUpper(kind) && hasLetter(parts[1][len(parts[1])-1:]) && strings.HasPrefix(text, parts[1]+kind)
}

// LinkKind reads a name such as SS, and returns that of JSON. It is empty for the usual kind.
func LinkKind(name string) (kind string, isKnown bool) {
	if name == "" {
		return "", false
	}
	for kind, names := range linkKinds {
		if names.MatchString(headerKey(name)) {
			return kind, true
		}
	}
	return "", false
}

// resolve returns the index of the row that a name refers to.
func (t *table) resolve(name string, from origin) (int, error) {
	keys := t.findKeys()
	if t.isSheet() && t.hasSteps() {
		if row, err := t.resolveInRoutes(name, from); err == nil || allDigits(name) {
			return row, err
		}
	}
	if number := wholeNumber.FindStringSubmatch(name); number != nil {
		return t.resolveNumber(name, number[1])
	}
	sought := spellings(name)
	for _, c := range keys.names {
		if c == from.column {
			continue
		}
		if row, err := c.find(sought); errors.Is(err, errSameNames) && t.isSheet() {
			return t.resolveInGroup(c, name, from.row)
		} else if !errors.Is(err, errNoSuchJob) {
			return row, err
		}
	}
	return 0, errNoSuchJob
}

var groupHeader = Pattern(`(project|phase|section|epic)(id|name|no)?`)

// resolveInGroup takes a name that several rows have for that of the one in the link's own project.
func (t *table) resolveInGroup(names *column, name string, from int) (int, error) {
	groups := cmp.Or(t.where(func(c *column) bool { return c.isFull() && groupHeader.MatchString(c.key) })...)
	if groups == nil || names != t.column(taskField) {
		return 0, errSameNames
	}
	if t.keys.inGroups == nil {
		t.keys.inGroups = map[[2]string][]int{}
		for row, cell := range names.cells() {
			key := [2]string{groups.text(row), Fold(cell.Text)}
			t.keys.inGroups[key] = append(t.keys.inGroups[key], row)
		}
	}
	if rows := t.keys.inGroups[[2]string{groups.text(from), Fold(name)}]; len(rows) == 1 {
		return rows[0], nil
	}
	return 0, errSameNames
}

// stepKey is a folded name within one route, or with route -1 that of a whole one.
type stepKey struct {
	route int
	name  string
}

// resolveInRoutes seeks a name among the IDs, then among the steps of its own order, and then
// among the orders. An order is followed after its last step, and preceded before its first.
func (t *table) resolveInRoutes(name string, from origin) (int, error) {
	if ids := t.column(idField); ids != nil {
		if row, err := ids.find(spellings(name)); err == nil {
			return row, nil
		}
	}
	if t.keys.steps == nil {
		t.indexSteps()
	}
	if row, found := t.keys.steps[stepKey{t.keys.routeOf[from.row], Fold(name)}]; found {
		return row, nil
	}
	first, found := t.keys.steps[stepKey{-1, Fold(name)}]
	if !found {
		return 0, errNoSuchJob
	}
	if route := t.routes[t.keys.routeOf[first]]; from.field == nil || from.field.Name != Successors.Name {
		return route[len(route)-1], nil
	}
	return first, nil
}

func (t *table) indexSteps() {
	t.keys.steps, t.keys.routeOf = map[stepKey]int{}, make([]int, len(t.rows))
	columns := t.stepColumns()
	for i, route := range t.routes {
		t.keys.steps[stepKey{-1, Fold(t.names().text(slices.Min(route)))}] = route[0]
		for _, row := range route {
			t.keys.routeOf[row] = i
			for _, c := range columns {
				t.keys.steps[stepKey{i, Fold(c.text(row))}] = row
			}
		}
	}
}

func (t *table) resolveNumber(name, digits string) (int, error) {
	missing := errNoSuchJob
	if ids := t.keys.ids; ids != nil {
		if row, err := ids.find(spellings(name)); !errors.Is(err, errNoSuchJob) {
			return row, err
		}
		missing = fmt.Errorf("is not in the column %s, so it names no job", ids.title())
	}
	if position, err := strconv.Atoi(digits); err == nil && t.keys.byPosition && 1 <= position && position <= len(t.rows) {
		return position - 1, nil
	}
	return 0, missing
}

// linksIn splits a cell into the names of other rows. Since those may hold commas
// and spaces, it splits a text only if that is no name itself.
func (t *table) linksIn(text string, from origin) []string {
	isName := func(name string) bool {
		_, err := t.follow(name, from)
		return !errors.Is(err, errNoSuchJob)
	}
	if text == "0" && t.isSheet() && from.field != nil {
		if _, err := t.follow(text, from); err != nil { // Unless a row has that ID, it stands for none.
			return nil
		}
	}
	if !isNothing(text) && isName(text) {
		return []string{text}
	}
	if letters := strings.Split(text, ""); t.isSheet() && from.field != nil && initials.MatchString(text) && every(letters, isName) {
		return letters
	}
	var names []string
	for _, part := range splitNames(unbracket(text)) {
		if !strings.ContainsAny(part, " &+/|[(") || isName(part) {
			names = append(names, part)
			continue
		}
		for _, piece := range splitNames(tightJoints.Replace(looseJoints.Replace(part))) {
			names = append(names, splitWords(piece, isName)...)
		}
	}
	return names
}

// splitWords splits a text into the longest names that it holds, and the words between
// them. It stays whole if it holds none, or if it is like a "Dig 2" that was deleted.
func splitWords(text string, isName func(string) bool) []string {
	const longest = 6 // words
	var parts []string
	for words := strings.Fields(text); len(words) > 0; {
		length := min(len(words), longest)
		for length > 1 && !isName(strings.Join(words[:length], " ")) {
			length--
		}
		parts, words = append(parts, strings.Join(words[:length], " ")), words[length:]
	}
	if !slices.ContainsFunc(parts, isName) || slices.ContainsFunc(parts, allDigits) && !allNumbers(parts) {
		return []string{text}
	}
	return parts
}

// isLinkTarget tells whether a column holds the IDs that the table's links use.
func (t *table) isLinkTarget(c *column) bool {
	return t.has(JobNumber) && c.isFull() && (idHeader.MatchString(c.key) || c == t.findKeys().ids && !mentions(c.words(), ruleWords))
}

// trace sums up how the cells of a column refer to rows.
type trace struct {
	example               Cell
	cells, linked         int  // filled ones, and those that name another row
	up, down, own, astray int  // names, by where they lead
	byName, sparse        bool // is some name a text? Has some row no link?
}

func (t *table) traceLinks(c *column) trace {
	const patience = 50 // cells without a link
	var links trace
	if c.numeric == len(t.rows) { // Some job would have no link.
		return links
	}
	for row, cell := range c.cells() {
		if links.own > 0 || links.linked == 0 && links.cells == patience {
			break
		}
		names, before := t.linksIn(cell.Text, origin{c, row}), links.up+links.down
		for _, name := range names {
			target, err := t.follow(name, origin{c, row})
			links.add(name, target.row-row, err)
		}
		links.cells += min(len(names), 1)
		if links.up+links.down > before {
			if links.linked++; links.linked == 1 {
				links.example = cell
			}
		}
	}
	links.sparse = links.cells < len(t.rows)
	return links
}

func (l *trace) add(name string, offset int, err error) {
	switch {
	case err != nil:
		l.astray++
		return
	case offset < 0:
		l.up++
	case offset > 0:
		l.down++
	default:
		l.own++
	}
	l.byName = l.byName || !startsAsNumber(name)
}

// areEvident tells links from chance. Small numbers always match some rows, and
// notes may mention a job in passing. But some job is the first, and has no link.
func (l trace) areEvident(inNotes bool) bool {
	switch {
	case l.linked == 0 || l.own > 0:
		return false
	case inNotes:
		return l.byName && l.astray == 0
	case l.byName:
		return 2*l.linked >= l.cells && (l.sparse || l.astray < l.linked)
	}
	return l.sparse && l.astray == 0
}

// bindLinks reads a column that names other rows, if it is clear which way they
// point. People list their work in order, so a job's predecessors stand above it.
func (t *table) bindLinks(c *column, links trace) error {
	finding := fmt.Sprintf("%s names another row", quote(links.example.Text))
	if t.ofKind(JobNumber) == nil {
		return t.refuseRule(c, links.example, finding+"; ")
	}
	meant, forward := Predecessors.Name, mentions(c.words(), forwardWords)
	against := links.down
	if forward {
		meant, against = Successors.Name, links.up
	}
	b := t.binding(func(f *Field) bool { return f.Name == meant })
	if t.has(JobNumber) || c.header.Text == "" || isNotes(c.words()) || mentions(c.words(), kinWords) {
		return t.refuseUnknown(c, links.example, finding)
	}
	if against > 0 || links.astray > 0 || !links.byName {
		return t.errorf(links.example, "column %s: %s; if it says which jobs come first, pass --column %s, and if it says which follow, --column %s",
			c.title(), finding, quote(c.name+"="+Predecessors.Name), quote(c.name+"="+Successors.Name))
	}
	t.doc.notice(c.header.place(), "read the column %s as %q, since it names other rows; --column can say otherwise", c.title(), meant)
	return t.claim(b, c, false)
}
