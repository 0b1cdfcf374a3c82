package general

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
)

// unordered is a least wait that lets a task run at any time beside the previous one of its job.
const unordered = -audit.Limit

// addLinks ties each row to its predecessors and successors. A summary stands for its parts.
func (s *sheet) addLinks() {
	if s.Header("predecessors")+s.Header("successors") == "" {
		return
	}
	seen, linkedWithin := map[Link]bool{}, map[string]bool{}
	for _, line := range s.Lines() {
		for _, field := range []string{"predecessors", "successors"} {
			rows := line.Ints(field)
			for i, details := range input.Objects(line.Record, field, func(r input.Record) input.Record { return r }) {
				from, to := rows[i]-1, line.Row()
				if field == "successors" {
					from, to = to, from
				}
				link, isElapsed := linkOf(line, field, details)
				for _, pair := range s.pairs(line, field, from, to, link.Kind) {
					if link.From, link.To = pair[0].Name, pair[1].Name; !seen[link] {
						s.addLink(link, isElapsed)
					}
					seen[link] = true
					linkedWithin[pair[0].Job] = linkedWithin[pair[0].Job] || pair[0].Job == pair[1].Job
				}
			}
		}
	}
	for t := 1; t < len(s.lines); t++ {
		if task := &s.in.Tasks[t]; linkedWithin[task.Job] && task.Job == s.in.Tasks[t-1].Job && task.MinLag == 0 && task.MaxLag == nil {
			task.MinLag = unordered // The links alone say what follows what.
		}
	}
}

// linkOf takes the kind and the lag from a link itself, and for a predecessor also from the columns beside it.
func linkOf(line input.Line, field string, details input.Record) (link Link, isElapsed bool) {
	link, isElapsed = Link{Kind: LinkKind(details.Label("kind")), MinLag: details.Int("lag")}, details.IsElapsed("lag")
	if field == "successors" {
		return link, isElapsed
	}
	if kind, isKnown := input.LinkKind(line.Label("link_type")); isKnown {
		link.Kind = cmp.Or(link.Kind, LinkKind(kind))
	} else if line.Has("link_type") {
		line.Fail("link_type", "is none of FS, SS, FF and SF")
	}
	if link.MinLag == 0 {
		link.MinLag, isElapsed = line.Int("lag"), line.IsElapsed("lag")
	}
	return link, isElapsed
}

// pairs returns the tasks that a link between two rows joins.
func (s *sheet) pairs(line input.Line, field string, from, to int, kind LinkKind) (pairs [][2]Task) {
	firsts, seconds := s.tasksOf(from), s.tasksOf(to)
	switch {
	case len(firsts) == 0 || len(seconds) == 0:
		line.Fail(field, "links a row that is no work: give that a duration, or a column Outline level to show what it sums up")
	case len(firsts) > 1 && (kind == StartStart || kind == StartEnd), len(seconds) > 1 && (kind == EndEnd || kind == StartEnd):
		line.Fail(field, "links the start of a summary to a later task, or an earlier one to its end: link one of its tasks instead")
	case slices.ContainsFunc(firsts, func(t int) bool { return slices.Contains(seconds, t) }):
		line.Fail(field, "makes a task wait for itself")
	case len(s.in.Links)+len(firsts)*len(seconds) > maxLinks:
		line.Fail(field, "takes the links past the limit of %d", maxLinks)
	default:
		for _, first := range firsts {
			for _, second := range seconds {
				pairs = append(pairs, [2]Task{s.in.Tasks[first], s.in.Tasks[second]})
			}
		}
	}
	return pairs
}

func (s *sheet) tasksOf(row int) (tasks []int) {
	if t := s.taskAt[row]; t != none {
		return []int{t}
	}
	if len(s.routes) == len(s.Lines()) {
		for _, part := range s.routes[row].Parts {
			tasks = append(tasks, s.tasksOf(part)...)
		}
	}
	return tasks
}

// addLink counts a lag in working time, as project tools do, by putting a task between the two.
func (s *sheet) addLink(link Link, isElapsed bool) {
	if _, usual := s.Weeks(); link.MinLag == 0 || isElapsed || usual == nil {
		s.in.Links = append(s.in.Links, link)
		return
	}
	lag := Task{
		Name: fmt.Sprintf("Lag of %s from %s to %s", audit.Span(s.Units(), link.MinLag), link.From, link.To), Pausable: true, isLag: true,
		Modes: []Mode{{Duration: max(link.MinLag, -link.MinLag)}},
	}
	// The first task's point comes before the lag starts, or for a lead, before it ends.
	fromEnd, toEnd := link.Kind.points()
	isLead := link.MinLag < 0
	s.in.Tasks = append(s.in.Tasks, lag)
	s.in.Links = append(s.in.Links,
		Link{From: link.From, To: lag.Name, Kind: linkKind(fromEnd, isLead)},
		Link{From: lag.Name, To: link.To, Kind: linkKind(!isLead, toEnd)})
}

func linkKind(fromEnd, toEnd bool) LinkKind {
	return [2][2]LinkKind{{StartStart, StartEnd}, {EndStart, EndEnd}}[count(fromEnd)][count(toEnd)]
}
