package general

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
)

// sheet builds an instance from a planner's tables. Its times and sizes are already scaled.
type sheet struct {
	*input.Document
	in     *Instance
	routes []input.Route
	one    int // the size 1
	// isProject is set unless the rows are operations on machines, tied by their orders alone.
	isProject bool

	resources map[string]*sheetResource // by folded name
	declared  []*sheetResource          // in the order of the instance
	groups    map[string][]string       // the resources of each folded type or work centre
	families  map[string]string         // the first spelling of each folded name
	taskAt    []int                     // by row, or none
	lines     []input.Line              // the first of each task
}

func buildSheet(d *input.Document, objective []Level) *Instance {
	s := &sheet{
		Document: d, in: &Instance{Objective: objective}, routes: d.Routes(), one: d.One(input.Size),
		isProject: d.Header("machine") == "" || d.Header("predecessors")+d.Header("successors") != "",
		resources: map[string]*sheetResource{}, groups: map[string][]string{}, families: map[string]string{}, taskAt: slices.Repeat([]int{none}, len(d.Lines())),
	}
	for _, step := range []func(){s.checkColumns, s.listResources, s.addOrders, s.addLinks, s.settleResources, s.addSetups, s.addShifts, s.sumUp} {
		if !d.Failed() {
			step()
		}
	}
	return s.in
}

// perPieceOrAll matches the headers that some firms use for one piece, and others for the order.
var perPieceOrAll = regexp.MustCompile(`(?i)^(run|running|std|standard)\W*_?(time)?$`)

func (s *sheet) checkColumns() {
	has := func(fields ...string) bool {
		return slices.ContainsFunc(fields, func(field string) bool { return s.Header(field) != "" })
	}
	switch {
	case len(s.routes) == 0:
	case !has("duration", "time_per_piece", "setup"):
		s.Fail(`a planner's sheet needs a column "duration"; if it has another name, pass --column "NAME=duration"`)
	case !has("machine", "operator", "predecessors", "successors", "size") && s.Table(input.ResourcesTable) == nil && !s.hasOvenSetting():
		s.Fail(`no column says what the rows compete or wait for: add "Machine" or "Predecessors", or name one, as in --column "NAME=machine"`)
	case has("lag", "link_type") && !has("predecessors"):
		s.Fail(`the column %q needs one of predecessors; if it is the wait before a step, pass --column "%[1]s=min_wait"`, cmp.Or(s.Header("lag"), s.Header("link_type")))
	case has("time_per_piece") || !has("duration") || s.hasTotals() || !s.IsGuessed("duration"):
	case slices.ContainsFunc(s.routes, func(r input.Route) bool { _, counted := r.Giver("quantity"); return counted }):
		first := s.routes[0].First()
		if perPieceOrAll.MatchString(s.Header("duration")) {
			first.Fail("duration", `may be for one piece or for the whole quantity: pass --column "%s=time_per_piece" or --column "%[1]s=duration"`, s.Header("duration"))
		}
		if !has("job", "amount", "size") && s.Table(input.ResourcesTable) != nil {
			first.Fail("quantity", `may be how many of its resource the task needs: pass --column "%s=amount" if so, and otherwise --ignore it`, s.Header("quantity"))
		}
		first.Notice("duration", "is read as the time for the whole quantity; if it is for one piece, call the column Time per piece")
	}
}

func (s *sheet) addOrders() {
	s.in.Tasks, s.lines = slices.Grow(s.in.Tasks, len(s.Lines())), slices.Grow(s.lines, len(s.Lines()))
	for i := range s.routes {
		r := &s.routes[i]
		if len(r.Steps) == 0 {
			if first := r.First(); r.Parts == nil && (first.Has("size") || first.Has("quantity")) {
				first.Fail("duration", "gives no time; write 0 for none")
			}
			continue
		}
		job := Job{Name: r.Name, Release: max(valueOr(r.Value("release"), 0), 0), Due: r.Value("due"), Deadline: r.Value("deadline"), Weight: r.Value("weight")}
		if slices.ContainsFunc(s.in.Objective, func(l Level) bool { return l.Earliness > 0 }) {
			job.EarlinessWeight = job.weight()
		}
		s.in.Jobs = append(s.in.Jobs, job)
		for k := range r.Steps {
			s.addTask(r, k)
		}
		s.checkWaits(r)
	}
}

func (s *sheet) addTask(r *input.Route, k int) {
	step := r.Steps[k]
	task := Task{Name: step.Name, Job: r.Name, Pausable: true}
	for _, line := range step.Ways {
		s.taskAt[line.Row()] = len(s.in.Tasks)
		if family := s.family(line.Label("family")); task.Family != "" && family != "" && family != task.Family {
			line.Fail("family", "differs from %q, but the operation can have only one", task.Family)
		} else {
			task.Family = cmp.Or(task.Family, family)
		}
		task.Pausable = task.Pausable && !line.Flag("continuous") && (line.Flag("pausable") || !line.Has("pausable"))
		task.Modes = append(task.Modes, s.modes(r, line)...)
	}
	if giver, found := r.Giver("family"); found && task.Family == "" {
		task.Family = s.family(giver.Label("family"))
	}
	if len(task.Modes) == 0 {
		giver, _ := giverOf(r, step.Ways[0], "size")
		giver.Fail("size", "exceeds the capacity of every oven that %s can use", step.Name)
	}
	if k > 0 {
		task.MinLag, task.MaxLag = waitBetween(r.Steps[k-1], step)
	}
	s.in.Tasks, s.lines = append(s.in.Tasks, task), append(s.lines, step.Ways[0])
}

// giverOf returns a line itself if it has a field, and otherwise that which has it for its order.
func giverOf(r *input.Route, line input.Line, field string) (input.Line, bool) {
	if giver, found := r.Giver(field); found && !line.Has(field) {
		return giver, true
	}
	return line, line.Has(field)
}

func (s *sheet) family(name string) string {
	key := input.Fold(name)
	if s.families[key] == "" {
		s.families[key] = name
	}
	return s.families[key]
}

// waitBetween takes the tightest of the limits that two neighbours put on the wait between them.
func waitBetween(before, after input.Task) (least int, most *int) {
	limit := func(step input.Task, minField, maxField string) {
		for _, line := range step.Ways {
			if least = max(least, line.Int(minField)); line.Has(maxField) {
				most = new(min(line.Int(maxField), valueOr(most, noLimit)))
			}
		}
	}
	limit(before, "min_wait_after", "max_wait_after")
	limit(after, "min_wait", "max_wait")
	return least, most
}

// checkWaits refuses a wait before an order's first step, unless the last has one too. Its author
// must have meant the wait after the step, or after some other row.
func (s *sheet) checkWaits(r *input.Route) {
	first, last := r.Steps[0].Ways[0], r.Steps[len(r.Steps)-1].Ways[0]
	for _, field := range []string{"min_wait", "max_wait"} {
		switch {
		case first.Int(field) == 0 || len(r.Steps) == 1 && !s.isProject:
		case len(r.Steps) == 1:
			first.Fail(field, `is the wait after the order's previous step, and there is none: write it in the link, as in "2FS+3 days"`)
		case last.Int(field) == 0:
			first.Fail(field, `is the wait before the step, but this is the order's first; if it is the wait after, pass --column "%s=%s_after"`, s.Header(field), field)
		}
	}
}

// hasTotals tells whether the durations include the setups, as those called "Total time" do.
func (s *sheet) hasTotals() bool {
	return strings.HasPrefix(strings.ToLower(s.Header("duration")), "total")
}

func (s *sheet) duration(line input.Line) int {
	whole, pieces, setup := line.Int("duration"), line.Int("time_per_piece"), line.Int("setup")+line.Int("teardown")
	switch hasWhole, hasPieces := line.Has("duration"), line.Has("time_per_piece"); {
	case hasWhole && hasPieces && pieces > 0:
		isNear := func(time int) bool { return 100*max(time-whole, whole-time) <= whole } // It may be rounded.
		if !isNear(setup+pieces) && !isNear(pieces) {
			line.Fail("duration", "is not what the time per piece adds up to: leave one of the two empty, or pass --ignore for one")
		}
		return setup + pieces
	case hasWhole && s.hasTotals():
		return whole
	case hasWhole || hasPieces || line.Flag("milestone"):
	case s.Header("time_per_piece") != "" && s.Header("duration") == "":
		line.Fail("time_per_piece", "gives no time; write 0 for none")
	case s.Header("duration") != "" || !line.Has("setup"):
		line.Fail("duration", "gives no time; write 0 for none")
	}
	return setup + whole + pieces
}

// modes returns one for each way to make the choices of a line.
func (s *sheet) modes(r *input.Route, line input.Line) []Mode {
	const most = 1000
	modes := []Mode{{Duration: s.duration(line), MaxDuration: line.Optional("max_duration")}}
	for _, choice := range s.choices(r, line) {
		if len(modes)*len(choice) > most {
			line.Fail("machine", "and the rest of its row leave more than %d ways to choose, which is the limit", most)
			return modes
		}
		var longer []Mode
		for _, mode := range modes {
			for _, need := range choice {
				if _, taken := mode.Uses[need.Name]; !taken || len(choice) == 1 {
					longer = append(longer, mode.with(need.Name, need.Amount))
				}
			}
		}
		modes = longer
	}
	return modes
}

// with returns a copy of a mode that uses one more resource.
func (m Mode) with(resource string, amount int) Mode {
	uses := make(map[string]int, len(m.Uses)+1)
	maps.Copy(uses, m.Uses)
	uses[resource], m.Uses = amount, uses
	return m
}

// sumUp chooses the objective, and says what has been understood.
func (s *sheet) sumUp() {
	in := s.in
	switch hasDue := slices.ContainsFunc(in.Jobs, func(j Job) bool { return j.Due != nil }); {
	case hasDue && in.Objective == nil:
		in.Objective = []Level{{Tardiness: 1}, {Makespan: 1}}
	case !hasDue && slices.ContainsFunc(in.Objective, func(l Level) bool { return l.Tardiness+l.TardyJobs+l.MaxLateness+l.Earliness > 0 }):
		s.NoticeAt("", "the objective goes by due dates, and there are none")
	}
	var counts, levels []string
	add := func(number int, noun string) {
		if number == 1 {
			counts = append(counts, "1 "+noun)
		} else if number > 1 {
			counts = append(counts, fmt.Sprint(number, " ", noun, "s"))
		}
	}
	nouns := map[string]int{}
	for _, r := range s.declared {
		nouns[s.noun(r)]++
	}
	if len(in.Jobs) == len(s.lines) && s.isProject && nouns["oven"] == 0 {
		add(len(s.lines), "task")
	} else {
		add(len(in.Jobs), "order")
		add(len(s.lines), "operation")
	}
	add(len(in.Links)-(len(in.Tasks)-len(s.lines)), "link") // One with a lag of work is two, and a task.
	for _, noun := range []string{"machine", "oven", "resource"} {
		add(nouns[noun], noun)
	}
	for _, level := range in.levels() {
		levels = append(levels, level.String())
	}
	unit := cmp.Or(map[string]string{"s": "seconds", "min": "minutes", "h": "hours"}[s.Units().Time.Name], s.Units().Time.Name, "no unit of time")
	if !s.Units().Start.IsZero() {
		unit += " from " + audit.Moment(s.Units(), 0)
	}
	s.NoticeAt("", "%s; %s; least %s", cmp.Or(strings.Join(counts, ", "), "no tasks"), unit, strings.Join(levels, ", then "))
}
