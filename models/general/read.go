package general

import (
	"io"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Read reads and validates an instance from JSON, from a planner's routing sheet or project
// list, or from the literature's formats for flexible job shops (.fjs), open shops, multi-mode
// projects (.mm), projects with time lags (.sch) and ovens (.dzn).
//
// Decimals are scaled to whole numbers, as the returned units tell. Costs and the weight of
// tardy jobs are scaled with the times, so that every level of the objective is in the unit
// of time. A fault in the file is a [*models.InputError].
func Read(r io.Reader, options models.ReadOptions) (*Instance, models.Units, error) {
	return reader.Read(r, options)
}

// finish builds the instance, unless it was parsed from a text, and gives it the objective of the options.
func finish(d *input.Document, in *Instance) *Instance {
	objective, err := parseObjective(d.Options().Objective)
	switch {
	case err != nil:
		d.Fail("%w", err)
		return nil
	case d.IsSheet():
		in = buildSheet(d, objective)
	case in == nil:
		in = build(d)
	}
	if objective != nil {
		in.Objective = objective
	}
	in.scale(d.One(input.Time), d.One(input.Size))
	return in
}

var reader = input.RegisterNested(parse, finish, input.Format{
	Problem: "general",
	Nested:  true,
	Sheet:   sheetFormat,
	Settings: []input.Field{
		{Name: "resources", Kind: input.Object, List: true, Optional: true, Most: maxResources, Fields: []input.Field{
			nameField,
			{Name: "capacity", Kind: input.Size, Optional: true},
			{Name: "stock", Kind: input.Size, Optional: true},
			{Name: "batch", Kind: input.Flag, Optional: true},
			{Name: "shifts", Kind: input.Time, List: true, Matrix: true, Width: 2, Optional: true, Most: maxShifts},
			{Name: "setups", Kind: input.Object, Optional: true, Fields: []input.Field{
				{Name: "families", Kind: input.Label, List: true},
				{Name: "times", Kind: input.Time, List: true, Matrix: true},
				{Name: "costs", Kind: input.Time, List: true, Matrix: true, Optional: true},
				{Name: "initial", Kind: input.Label, Optional: true},
			}},
		}},
		{Name: "jobs", Kind: input.Object, List: true, Optional: true, Most: maxTasks, Fields: []input.Field{
			nameField,
			{Name: "release", Kind: input.Time, Optional: true},
			{Name: "deadline", Kind: input.Time, Optional: true},
			{Name: "due", Kind: input.Time, Optional: true},
			{Name: "weight", Kind: input.Count, Optional: true},
			{Name: "earliness_weight", Kind: input.Count, Optional: true},
			{Name: "ordered", Kind: input.Flag, Optional: true},
		}},
		{Name: "tasks", Kind: input.Object, List: true, Most: maxTasks, Fields: []input.Field{
			nameField,
			{Name: "job", Kind: input.Label, Verbatim: true, Optional: true},
			{Name: "family", Kind: input.Label, Optional: true},
			{Name: "modes", Kind: input.Object, List: true, Most: maxModes, Fields: []input.Field{
				{Name: "duration", Kind: input.Time},
				{Name: "max_duration", Kind: input.Time, Optional: true},
				{Name: "uses", Kind: input.Size, Keyed: true, Verbatim: true, Optional: true},
				{Name: "cost", Kind: input.Time, Optional: true},
			}},
			minLagField,
			maxLagField,
			{Name: "blocking", Kind: input.Flag, Optional: true},
			{Name: "pausable", Kind: input.Flag, Optional: true},
		}},
		{Name: "links", Kind: input.Object, List: true, Optional: true, Most: maxLinks, Fields: []input.Field{
			{Name: "from", Kind: input.Label, Verbatim: true},
			{Name: "to", Kind: input.Label, Verbatim: true},
			{Name: "kind", Kind: input.Label, Optional: true},
			minLagField,
			maxLagField,
		}},
		{Name: "objective", Kind: input.Object, List: true, Lone: true, Optional: true, Most: maxLevels, Fields: levelFields()},
	},
})

var (
	nameField   = input.Field{Name: "name", Kind: input.Label, Verbatim: true}
	minLagField = input.Field{Name: "min_lag", Kind: input.Time, Optional: true}
	maxLagField = input.Field{Name: "max_lag", Kind: input.Time, Optional: true}
)

func levelFields() []input.Field {
	var fields []input.Field
	for _, term := range new(Level).terms() {
		fields = append(fields, input.Field{Name: term.name, Kind: input.Count, Optional: true})
	}
	return fields
}

func build(d *input.Document) *Instance {
	in := &Instance{
		Resources: input.Objects(d.Record, "resources", buildResource),
		Jobs:      input.Objects(d.Record, "jobs", buildJob),
		Tasks:     input.Objects(d.Record, "tasks", buildTask),
		Links:     input.Objects(d.Record, "links", buildLink),
		Objective: input.Objects(d.Record, "objective", buildLevel),
	}
	in.noticeIdleFields(d)
	return in
}

func buildResource(r input.Record) Resource {
	resource := Resource{
		Name: r.Name(), Capacity: r.Optional("capacity"), Stock: r.Optional("stock"), Batch: r.Flag("batch"),
		Shifts: input.Objects(r, "shifts", func(row input.Record) Shift { return Shift(row.Ints("shifts")) }),
	}
	if setups := input.Objects(r, "setups", buildSetups); setups != nil {
		resource.Setups = &setups[0]
	}
	return resource
}

func buildSetups(r input.Record) Setups {
	return Setups{Families: r.Labels("families"), Times: r.Matrix("times"), Costs: r.Matrix("costs"), Initial: r.Label("initial")}
}

func buildJob(r input.Record) Job {
	job := Job{
		Name: r.Name(), Release: r.Int("release"), Deadline: r.Optional("deadline"), Due: r.Optional("due"),
		Weight: r.Optional("weight"), EarlinessWeight: r.Int("earliness_weight"),
	}
	if r.Optional("ordered") != nil {
		job.Ordered = new(r.Flag("ordered"))
	}
	return job
}

func buildTask(r input.Record) Task {
	return Task{
		Name: r.Name(), Job: r.Label("job"), Family: r.Label("family"), Modes: input.Objects(r, "modes", buildMode),
		MinLag: r.Int("min_lag"), MaxLag: r.Optional("max_lag"), Blocking: r.Flag("blocking"), Pausable: r.Flag("pausable"),
	}
}

func buildMode(r input.Record) Mode {
	return Mode{Duration: r.Int("duration"), MaxDuration: r.Optional("max_duration"), Uses: r.Keyed("uses"), Cost: r.Int("cost")}
}

func buildLink(r input.Record) Link {
	return Link{From: r.Label("from"), To: r.Label("to"), Kind: LinkKind(r.Label("kind")), MinLag: r.Int("min_lag"), MaxLag: r.Optional("max_lag")}
}

func buildLevel(r input.Record) Level {
	var level Level
	for _, term := range level.terms() {
		*term.value = r.Int(term.name)
	}
	return level
}

// scale mends what does not scale by itself, given what the file's 1 has become among times and sizes.
func (in *Instance) scale(time, size int) {
	for i, level := range in.Objective {
		if level.TardyJobs > 0 { // A weight past the limit stays past it, for Validate.
			in.Objective[i].TardyJobs = min(level.TardyJobs, audit.Limit/time+1) * time
		}
	}
	if size > 1 {
		in.keepMachinesWhole(size)
	}
}

// keepMachinesWhole mends an instance whose sizes were scaled, so that the file's 1 is now
// another number. A machine must keep the capacity 1 to remain a machine, so its amounts are
// scaled back. Only if tasks take fractions of it is its capacity scaled instead.
func (in *Instance) keepMachinesWhole(one int) {
	shared := map[string]bool{}
	for _, task := range in.Tasks {
		for _, mode := range task.Modes {
			for name, amount := range mode.Uses {
				shared[name] = shared[name] || amount%one != 0
			}
		}
	}
	isMachine := map[string]bool{}
	for i := range in.Resources {
		switch r := &in.Resources[i]; {
		case r.Stock != nil || valueOr(r.Capacity, one) != one:
		case r.Batch || shared[r.Name]:
			r.Capacity = new(one)
		default:
			r.Capacity, isMachine[r.Name] = nil, true
		}
	}
	for _, task := range in.Tasks {
		for _, mode := range task.Modes {
			for name := range mode.Uses {
				if isMachine[name] {
					mode.Uses[name] /= one
				}
			}
		}
	}
}
