package cp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Task is something that runs from Start to End, the end excluded. If it is present, End
// is Start plus Length. An absent task uses no resource and obeys no precedence.
//
// Tasks are made by a model, and their fields are for reading.
type Task struct {
	Start, Length, End IntVar
	Present            BoolVar // always true unless the task is optional

	index    int32
	optional bool
}

// Index returns the task's position in [Model.Tasks].
func (t Task) Index() int { return int(t.index) }

// Before is the constraint that t ends by the time next starts, if both are present.
// Set the result's Lag to demand a wait between them.
func (t Task) Before(next Task) Precedence {
	return Precedence{From: t.End, To: next.Start, If: append(t.conditions(), next.conditions()...)}
}

// Until is the constraint that t ends just when next starts. An [Model.ElasticTask] then blocks its
// resources until its job can move on.
func (t Task) Until(next Task) Linear { return Sum(t.End).Minus(next.Start).Equal(0) }

func (t Task) conditions() []Literal {
	if t.optional {
		return []Literal{t.Present.True()}
	}
	return nil
}

// timeline holds a model's tasks.
type timeline struct {
	tasks     []Task
	intervals []interval
	ends      map[[2]IntVar]IntVar // of each start and length, so that tasks can share them
	constants map[int]IntVar
}

// interval is the rule that end is start plus length.
type interval struct{ start, length, end IntVar }

// Tasks returns all tasks, in the order declared.
func (m *Model) Tasks() []Task { return slices.Clone(m.tasks) }

// Task declares a task of a fixed length that starts at release or later and ends by deadline.
func (m *Model) Task(length, release, deadline int) Task {
	m.checkTimes(length, release, deadline)
	return m.TaskOf(m.Int(release, deadline-length), m.constant(length))
}

// OptionalTask is like [Model.Task], but the search decides whether the task is present.
func (m *Model) OptionalTask(length, release, deadline int) Task {
	m.checkTimes(length, release, deadline)
	present := m.Bool()
	if release+length > deadline {
		m.ints[present.index].max = 0
	}
	return m.OptionalTaskOf(m.Int(release, max(release, deadline-length)), m.constant(length), present)
}

// FlexibleTask declares a task that starts at release or later, ends by deadline, and runs
// in one of several ways: see [Model.Alternatives].
func (m *Model) FlexibleTask(lengths []int, release, deadline int) (task Task, ways []Task) {
	shortest, longest := 0, 0
	if len(lengths) > 0 {
		shortest, longest = slices.Min(lengths), slices.Max(lengths)
	}
	task = m.ElasticTask(shortest, longest, release, deadline)
	return task, m.Alternatives(task, lengths)
}

// ElasticTask is like [Model.Task], for one whose length may be anything from shortest to longest.
func (m *Model) ElasticTask(shortest, longest, release, deadline int) Task {
	m.checkTimes(shortest, release, deadline)
	start, length := m.Int(release, deadline-shortest), m.Int(shortest, longest)
	m.endOf(start, length, deadline)
	return m.TaskOf(start, length)
}

// TaskIf declares an optional task with the times of another, that is there only if present is true.
func (m *Model) TaskIf(t Task, present BoolVar) Task {
	if !m.made(t) {
		m.fail(errForeignTask)
	}
	m.ownsForTask(present.IntVar)
	t.Present, t.optional = present, true
	return m.addTask(t)
}

// TaskOf declares a task on existing variables. Its length cannot be negative.
func (m *Model) TaskOf(start, length IntVar) Task {
	return m.addTask(Task{Start: start, Length: length, End: m.endOf(start, length, math.MaxInt), Present: BoolVar{m.constant(1)}})
}

// OptionalTaskOf is like [Model.TaskOf], for a task that is there only if present is true.
func (m *Model) OptionalTaskOf(start, length IntVar, present BoolVar) Task {
	m.ownsForTask(present.IntVar)
	return m.addTask(Task{Start: start, Length: length, End: m.endOf(start, length, math.MaxInt), Present: present, optional: true})
}

func (m *Model) addTask(t Task) Task {
	t.index = int32(len(m.tasks))
	m.tasks = append(m.tasks, t)
	return t
}

// endOf returns the variable that is start plus length. If that is new, it gets the deadline.
func (m *Model) endOf(start, length IntVar, deadline int) IntVar {
	key := [2]IntVar{start, length}
	if end, known := m.ends[key]; known || !m.ownsForTask(start) || !m.ownsForTask(length) {
		return end
	}
	if m.ends == nil {
		m.ends = map[[2]IntVar]IntVar{}
	}
	starts, lengths := m.ints[start.index], &m.ints[length.index]
	lengths.min = max(lengths.min, 0)
	end := m.Int(starts.min+lengths.min, min(starts.max+lengths.max, deadline))
	m.ends[key] = end
	m.intervals = append(m.intervals, interval{start, length, end})
	return end
}

// constant is like Const, but declares each value once.
func (m *Model) constant(value int) IntVar {
	if m.constants == nil {
		m.constants = map[int]IntVar{}
	}
	if _, known := m.constants[value]; !known {
		m.constants[value] = m.Const(value)
	}
	return m.constants[value]
}

func (m *Model) checkTimes(length, release, deadline int) {
	if length < 0 {
		m.fail(fmt.Errorf("task %d: the length %d is negative", len(m.tasks)+1, length))
	}
	if min(release, deadline) < -MaxValue || max(length, release, deadline) > MaxValue {
		m.fail(fmt.Errorf("task %d: its times are too large; the limit is ±2^60", len(m.tasks)+1))
	}
}

func (m *Model) ownsForTask(x IntVar) bool {
	if !m.hasInt(x) {
		m.fail(fmt.Errorf("task %d: %w", len(m.tasks)+1, errForeign))
	}
	return m.hasInt(x)
}

var errForeignTask = errors.New("a task was not made by this model, or has been altered")

func (m *Model) made(t Task) bool { return t.Index() < len(m.tasks) && m.tasks[t.index] == t }

// postTasks ties the end of every new task to its start.
func (p *Setup) postTasks() {
	if p.intervals == len(p.model.intervals) {
		return
	}
	fresh := p.model.intervals[p.intervals:]
	p.intervals = len(p.model.intervals)
	for _, v := range fresh {
		lengths := p.declared(v.length)
		if lengths.min >= lengths.max {
			p.network().tie(v.start, lengths.min, v.end)
			continue
		}
		// The equation filters the length. The arcs let the network see cycles through it.
		if err := Sum(v.start, v.length).Minus(v.end).Equal(0).Post(p); err != nil {
			p.err = fmt.Errorf("a task of variable length: %w", err)
		}
		p.network().stretch(v.start, v.length, v.end, lengths)
	}
}

// checkTasks checks the tasks on the first so many variables.
func (m *Model) checkTasks(v Solution, ints int) error {
	for _, i := range m.intervals {
		if i.end.Index() < ints && v.Value(i.start)+v.Value(i.length) != v.Value(i.end) {
			return errors.New("internal error: a task's end is not its start plus its length")
		}
	}
	return nil
}
