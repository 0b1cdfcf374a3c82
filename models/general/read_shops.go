package general

import (
	"github.com/cpsolve/cpsolve/internal/files/input"
)

// parse reads the literature's formats. A text without a mark can only be one of the shops.
func parse(t *input.Text) *Instance {
	switch t.Dialect() {
	case input.MultiMode:
		return readMultiMode(t)
	case input.ProjectLags:
		return readProjectLags(t)
	case input.Ovens:
		return readOvens(t)
	case input.OpenShop:
		return readOpenShop(t)
	case input.FlexibleShop:
		return readFlexibleShop(t)
	}
	if t.IsMatrix() {
		return readOpenShop(t)
	}
	if !t.HasWidths(3) {
		t.Failf("the general problem is read from JSON, .fjs, .mm, .sch, .dzn or an open shop's matrix, and this is none of them")
	}
	return readFlexibleShop(t)
}

// readFlexibleShop reads the numbers of jobs and machines, and then each job: its number of
// operations, and for each of those a number of pairs of machine and duration.
func readFlexibleShop(t *input.Text) *Instance {
	t.SkipProse()
	jobs := t.Count("the number of jobs", maxTasks)
	in := newMachineShop(t.Count("the number of machines", maxResources))
	if !t.AtLineEnd() {
		t.Next("the mean number of machines of an operation")
	}
	modes := 0
	for job := 1; job <= jobs && t.OK(); job++ {
		steps := t.Count("the number of operations", maxTasks)
		for step := 1; step <= steps && t.OK(); step++ {
			task := operation(job, step)
			for range t.Count("an operation's number of machines", len(in.Resources)) {
				machine := t.Among(t.Next("a machine"), "machine", 1, len(in.Resources))
				task.Modes = append(task.Modes, onMachine(machine, t.Time(t.Next("a duration"), "the duration")))
			}
			if len(task.Modes) == 0 {
				t.Failf("operation %d of job %d has no machine", step, job)
			}
			in.Tasks, modes = append(in.Tasks, task), modes+len(task.Modes)
			checkSize(t, len(in.Tasks), modes)
		}
		if !t.AtLineEnd() {
			t.Failf("job %d ends in the middle of this line: it needs as many operations and machines as it announces", job)
		}
	}
	return in
}

// readOpenShop reads a row of durations for each job. In Taillard's own files a second block
// gives the machine of each; otherwise there is a column for each machine.
func readOpenShop(t *input.Text) *Instance {
	shop := t.Shop()
	checkSize(t, shop.Jobs*shop.Machines, 0)
	in := newMachineShop(shop.Machines)
	read := shop.Matrix
	if shop.Captioned {
		read = shop.CaptionedRoutes
	} else if shop.OK() {
		t.NoticeAt(input.Word{}, "read as an open shop, with a row for each job")
	}
	for j, route := range read() {
		in.Jobs = append(in.Jobs, Job{Name: numbered("J", j+1), Ordered: new(false)})
		for k, step := range route {
			task := operation(j+1, k+1)
			task.Modes = []Mode{onMachine(step.Machine, t.Time(step.Duration, "the duration"))}
			in.Tasks = append(in.Tasks, task)
		}
	}
	return in
}

func newMachineShop(machines int) *Instance {
	in := &Instance{}
	for machine := range machines {
		in.Resources = append(in.Resources, Resource{Name: numbered("M", machine+1)})
	}
	return in
}

func operation(job, step int) Task {
	name := numbered("J", job)
	return Task{Name: numbered(name+".", step), Job: name}
}

func onMachine(machine, duration int) Mode {
	return Mode{Duration: duration, Uses: map[string]int{numbered("M", machine): 1}}
}

// checkSize stops a parser before it fills the memory with what Validate would refuse.
func checkSize(t *input.Text, tasks, modes int) {
	if tasks > maxTasks || modes > maxModes {
		t.Failf("more than %d tasks or %d modes, which is the limit", maxTasks, maxModes)
	}
}
