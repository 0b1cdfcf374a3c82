package general

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// maxFamilies bounds those of one machine, whose setups are a square.
const maxFamilies = 2000

// isAny tells whether a name stands for every machine or every family.
func isAny(name string) bool { return slices.Contains([]string{"*", "any", "all"}, input.Fold(name)) }

// addSetups gives each machine the lines that name it. Those that name none hold for every
// machine on which a family is given, unless its own lines say otherwise.
func (s *sheet) addSetups() {
	var common []input.Line
	own := map[*sheetResource][]input.Line{}
	for _, line := range s.Table(input.SetupsTable) {
		machines := slices.Concat(line.Needs("machine")...)
		if len(machines) == 0 || isAny(machines[0].Name) {
			common = append(common, line)
			continue
		}
		for _, machine := range machines {
			if r := s.resources[input.Fold(machine.Name)]; r != nil {
				own[r] = append(own[r], line)
			} else {
				line.Fail("machine", "is read as a machine, but is neither in the sheet nor among the resources: mend it, or pass --ignore if its column holds notes")
			}
		}
	}
	users := map[string][]int{}
	for t, task := range s.in.Tasks {
		for _, mode := range task.Modes {
			for name := range mode.Uses {
				users[name] = append(users[name], t)
			}
		}
	}
	applied := false
	for _, r := range s.declared {
		if r.users > 0 && (own[r] != nil || common != nil && r.families && r.isStation) {
			s.setUp(r, users[r.Name], slices.Concat(common, own[r]), len(common))
			applied = true
		}
	}
	if !applied && common != nil && len(s.lines) > 0 {
		s.Fail(`the setups go from family to family, and no operation has one: add a column "Family", or pass --column "NAME=family"`)
	}
}

// setUp makes a resource's matrix, from lines of which the first so many are common to all.
func (s *sheet) setUp(r *sheetResource, tasks []int, lines []input.Line, common int) {
	named := map[string]bool{}
	times := map[[2]string]int{}
	given := map[[2]string]int{} // the position of the line, from 1
	for i, line := range lines {
		pair := [2]string{input.Fold(line.Label("from")), input.Fold(line.Label("to"))}
		for k, name := range pair {
			if isAny(name) {
				pair[k] = ""
			}
			named[pair[k]] = true
		}
		if earlier := given[pair]; earlier > 0 && (earlier > common) == (i >= common) && times[pair] != line.Int("time") {
			line.Fail("time", "is a second time from %s to %s", line.Label("from"), line.Label("to"))
		}
		times[pair], given[pair] = line.Int("time"), i+1
	}
	setups, states := &Setups{}, []string(nil)
	for _, t := range tasks {
		switch family := s.in.Tasks[t].Family; {
		case slices.Contains(setups.Families, family):
		case family == "":
			s.lines[t].Fail("family", "gives no family, which the setups of %s need", r.Name)
		case !named[input.Fold(family)] && !named[""]:
			s.lines[t].Fail("family", "gives the family %q, which the setups of %s do not have", family, r.Name)
		case len(states) == maxFamilies:
			s.Fail("%s has more than %d families, which is the limit", r.Name, maxFamilies)
		default:
			setups.Families, states = append(setups.Families, family), append(states, input.Fold(family))
		}
	}
	missing := 0
	for a, from := range states {
		setups.Times = append(setups.Times, make([]int, len(states)))
		for b, to := range states {
			candidates := [][2]string{{from, to}, {from, ""}, {"", to}, {"", ""}}
			if i := slices.IndexFunc(candidates, func(pair [2]string) bool { return given[pair] > 0 }); i == 0 || i > 0 && a != b {
				setups.Times[a][b] = times[candidates[i]]
			} else if a != b {
				if missing++; missing == 1 {
					s.NoticeAt("", "no setup is given on %s from %s to %s, so it takes no time, like any other that is left out", r.Name, setups.Families[a], setups.Families[b])
				}
			}
		}
	}
	if largest(setups.Times) == 0 {
		return
	}
	if r.Setups = setups; !r.Batch && (valueOr(r.Capacity, s.one) != s.one || r.isShared) {
		r.line.Fail(r.field, "has setups, and so must do one task at a time: list each of its machines under a name of its own")
	}
}
