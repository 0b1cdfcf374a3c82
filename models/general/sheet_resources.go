package general

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// sheetResource is a resource that a sheet lists or uses.
type sheetResource struct {
	Resource
	listed   bool
	line     input.Line // that lists it, or else the first that uses it
	field    string     // where that line names it
	users    int        // the lines that do
	most     int        // the greatest amount that one of them needs
	isShared bool       // does one need a part of it?
	families bool       // does one of them, or the table of orders, give a family?
}

// doubtfulCapacity is the least that may as well be the hours of a day.
const doubtfulCapacity = 7

var (
	ovenWord    = regexp.MustCompile(`(?i)oven|furnace|kiln|autoclave|ofen|horno|forno|batch`)
	outsideWord = regexp.MustCompile(`(?i)sub-?con|outsourc|outside|extern|vendor|supplier|fremd`)
	conjunction = regexp.MustCompile(`(?i) (&|and) `)
)

func (s *sheet) declare(name string, line input.Line, field string) *sheetResource {
	r := &sheetResource{Resource: Resource{Name: name}, line: line, field: field}
	s.resources[input.Fold(name)], s.declared = r, append(s.declared, r)
	return r
}

func (s *sheet) hasOvenSetting() bool { return s.Optional("capacity") != nil }

// listResources reads the table of resources, and makes the ovens of a list that names none.
func (s *sheet) listResources() {
	for _, line := range s.Table(input.ResourcesTable) {
		if line.Name() == "" {
			line.Fail("name", "names no resource")
		} else if s.resources[input.Fold(line.Name())] != nil {
			line.Fail("name", "is listed twice")
		}
		r := s.declare(line.Name(), line, "name")
		r.listed, r.Capacity = true, line.Optional("capacity")
		r.Batch = line.Flag("oven") || !line.Has("oven") && ovenWord.MatchString(line.Label("type"))
		for _, group := range slices.Compact([]string{input.Fold(line.Label("group")), input.Fold(line.Label("type"))}) {
			s.groups[group] = append(s.groups[group], r.Name)
		}
		if !line.Has("oven") && !line.Has("type") {
			r.Batch = s.hasSizes() && ovenWord.MatchString(r.Name)
		}
	}
	count := valueOr(s.Optional("machines"), 1)
	switch {
	case s.Header("machine") != "" || len(s.ovens()) > 0 || !s.hasOvenSetting() || len(s.routes) == 0:
		if s.Optional("machines") != nil {
			s.Fail("the number of machines counts the ovens of a list that has a capacity and names none")
		}
	case count < 1 || count > maxResources:
		s.Fail("the number of ovens must be from 1 to %d", maxResources)
	case count == 1:
		s.declare("Oven", s.routes[0].First(), "size").Batch = true
	default:
		for i := range count {
			s.declare(numbered("Oven ", i+1), s.routes[0].First(), "size").Batch = true
		}
	}
}

func (s *sheet) hasSizes() bool {
	return slices.ContainsFunc(s.routes, func(r input.Route) bool { _, sized := r.Giver("size"); return sized })
}

func (s *sheet) ovens() (ovens []input.Need) {
	for _, r := range s.declared {
		if r.Batch {
			ovens = append(ovens, input.Need{Name: r.Name, Amount: s.one})
		}
	}
	return ovens
}

// choices returns what a line needs, under the instance's names. Of each choice it needs one.
func (s *sheet) choices(r *input.Route, line input.Line) [][]input.Need {
	machines := line.Needs("machine")
	if others := slices.Concat(line.Needs("alternative")...); len(machines) > 0 {
		machines[0] = append(machines[0], others...)
	} else if len(others) > 0 {
		machines = append(machines, others)
	}
	others := line.Needs("operator")
	switch isBlank := len(machines) == 0 && line.Text("machine") == ""; {
	case isBlank && (line.Has("size") || s.Header("machine") == "") && len(s.ovens()) > 0:
		machines = append(machines, s.ovens())
	case isBlank && len(others) == 0 && !s.isProject:
		line.Fail("machine", `names no machine; write "-" if the operation needs none`)
	}
	if line.Has("amount") {
		counted := others
		if len(others) == 0 {
			counted = machines
		}
		s.multiplyNeeds(line, counted)
	}
	for i := range machines {
		machines[i] = s.resolve(r, line, "machine", machines[i])
	}
	for i := range others {
		others[i] = s.resolve(r, line, "operator", others[i])
	}
	return append(machines, others...)
}

// multiplyNeeds applies a column that says how many of its resource a line needs.
func (s *sheet) multiplyNeeds(line input.Line, needs [][]input.Need) {
	if len(needs) != 1 || line.Int("amount") > maxResources {
		line.Fail("amount", "must count one resource that its row names; for several, write them as Fitter[2], Crane[1]")
		return
	}
	for i := range needs[0] {
		needs[0][i].Amount *= line.Int("amount")
	}
}

// resolve finds or declares the resources of a choice. It leaves out the ovens that are too small.
func (s *sheet) resolve(route *input.Route, line input.Line, field string, choice []input.Need) (needs []input.Need) {
	for _, need := range s.openGroups(choice) {
		r := s.resources[input.Fold(need.Name)]
		if r == nil {
			r = s.declare(need.Name, line, field)
			r.Batch = field == "machine" && s.hasOvenSetting() && (len(route.Steps) == 1 && line.Has("size") || ovenWord.MatchString(need.Name))
		}
		if r.Batch {
			r.Capacity = cmp.Or(r.Capacity, s.Optional("capacity"))
			if need.Amount = s.size(route, line, r); need.Amount > valueOr(r.Capacity, noLimit) {
				continue
			}
		}
		giver, hasFamily := route.Giver("family")
		r.families = r.families || line.Has("family") || hasFamily && !giver.Beside(line)
		r.isStation = r.isStation || field == "machine" || s.Header("machine") == "" && !s.hasOvenSetting()
		r.isShared = r.isShared || need.Amount%s.one != 0
		r.users, r.most, need.Name = r.users+1, max(r.most, need.Amount), r.Name
		if !slices.Contains(needs, need) {
			needs = append(needs, need)
		}
	}
	return needs
}

// openGroups puts the machines of a work centre in its place, unless it is listed as a resource itself.
func (s *sheet) openGroups(choice []input.Need) (opened []input.Need) {
	for _, need := range choice {
		key := input.Fold(need.Name)
		if s.groups[key] == nil || s.resources[key] != nil {
			opened = append(opened, need)
			continue
		}
		for _, need.Name = range s.groups[key] {
			opened = append(opened, need)
		}
	}
	return opened
}

// size returns the room that a line takes in an oven. Without any sizes, its capacity counts orders.
func (s *sheet) size(r *input.Route, line input.Line, oven *sheetResource) int {
	giver, found := giverOf(r, line, "size")
	switch {
	case oven.Capacity == nil:
		oven.line.Fail(oven.field, "is an oven without a capacity: give it one among the resources, or pass --capacity")
	case found:
		return max(giver.Int("size"), 1)
	case s.Header("size") != "":
		line.Fail("size", "gives no size, which the oven %s needs", oven.Name)
	case s.Header("quantity") != "" && s.Header("time_per_piece") == "":
		line.Fail("quantity", `may be the room taken in the oven: pass --column "%s=size", or --ignore it if the capacity counts orders`, s.Header("quantity"))
	case oven.users == 0:
		line.Notice("machine", "is an oven, and no column gives sizes, so its capacity counts orders")
	}
	return s.one
}

// settleResources checks what is known only once all rows have been read.
func (s *sheet) settleResources() {
	if len(s.ovens()) == 0 {
		for _, r := range s.routes {
			if giver, sized := r.Giver("size"); sized {
				giver.Fail("size", "needs an oven: mark one in a table of resources, or pass --capacity; if the column has no bearing on the schedule, pass --ignore")
			}
		}
		if s.hasOvenSetting() {
			s.Fail("the capacity is that of an oven, and there is none: mark one in a table of resources")
		}
	}
	for _, r := range s.declared {
		switch {
		case r.most > valueOr(r.Capacity, s.one) && r.Capacity == nil:
			r.Capacity = new(r.most)
			r.line.Notice(r.field, "gives %s no capacity, so it gets the most that one task needs, %s", r.Name, s.Units().Size.Format(r.most))
		case r.listed && r.isStation && !s.isProject && !r.Batch && r.most == s.one && valueOr(r.Capacity, 0) >= doubtfulCapacity*s.one:
			r.line.Notice("capacity", "lets %s do that many operations at once; hours of work belong under Shifts", r.Name)
		case !r.listed:
			s.checkMeaning(r)
			s.checkSpelling(r)
		}
	}
}

// checkMeaning looks for a name that is not listed, and may stand for something else than one machine.
func (s *sheet) checkMeaning(r *sheetResource) {
	const several = "may name several resources: put + between those needed together; if it is one name, list it among the resources"
	isKnown := func(name string) bool { return s.resources[input.Fold(name)] != nil }
	stem, _, hasRemark := strings.Cut(r.Name, "(")
	switch parts, words := conjunction.Split(r.Name, -1), strings.Fields(r.Name); {
	case len(parts) > 1 && slices.ContainsFunc(parts, isKnown):
		r.line.Fail(r.field, several)
	case len(parts) > 1:
		r.line.Notice(r.field, "is read as one resource; write + between those needed together")
	case len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return !isKnown(word) }):
		r.line.Fail(r.field, several)
	case hasRemark && isKnown(stem):
		r.line.Notice(r.field, "counts as different from %q", strings.TrimSpace(stem))
	case r.users > 1 && outsideWord.MatchString(r.Name):
		r.line.Notice(r.field, `does one operation at a time; write "-" for work that waits for no machine`)
	}
}

// checkSpelling looks for a slip in the name of a resource that is not listed, since that would double one.
func (s *sheet) checkSpelling(r *sheetResource) {
	const most = 500 // resources to compare
	for _, other := range s.declared[:min(most, len(s.declared))] {
		switch {
		case !other.listed && (r.users > 1 || other.users < r.users) || other == r || !input.Resemble(input.Fold(r.Name), input.Fold(other.Name)):
		case other.listed:
			r.line.Fail(r.field, "is not among the resources, but %q is: mend it, or list it too", other.Name)
		default:
			r.line.Notice(r.field, "counts as different from %q", other.Name)
			return
		}
	}
	if s.declared[0].listed && r.users > 0 {
		r.line.Notice(r.field, "names %s, which is not among the resources, so it has the defaults", r.Name)
	}
}

// noun says what a planner would call a resource.
func (s *sheet) noun(r *sheetResource) string {
	switch {
	case r.users == 0:
		return ""
	case r.Batch:
		return "oven"
	case r.isStation && (!s.isProject || len(s.in.Jobs) < len(s.lines) && s.Header("machine") != ""):
		return "machine"
	}
	return "resource"
}
