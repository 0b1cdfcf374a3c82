package general

import (
	"math"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
)

// readMultiMode reads the files of PSPLIB and MMLIB, whose jobs count from 1.
func readMultiMode(t *input.Text) *Instance {
	project := t.Project(maxTasks, maxModes)
	in := &Instance{Resources: projectResources(t, project.Capacities, project.Renewable)}
	for j, job := range project.Jobs {
		task := Task{Name: strconv.Itoa(j + 1)}
		for _, mode := range job.Modes {
			task.Modes = append(task.Modes, projectMode(t, in.Resources, mode))
		}
		for _, word := range job.Successors {
			in.Links = append(in.Links, Link{From: task.Name, To: strconv.Itoa(t.Among(word, "job", 1, len(project.Jobs)))})
		}
		in.Tasks = append(in.Tasks, task)
	}
	return in
}

// readProjectLags reads the files of ProGen/max. Their activities count from 0, and the
// first and the last are dummies that the number at the top leaves out.
func readProjectLags(t *input.Text) *Instance {
	t.SkipProse()
	last := 1 + t.Count("the number of activities", maxTasks)
	resources := t.Count("the number of resources", maxResources)
	for !t.AtLineEnd() && t.OK() {
		if t.Count("the number of other resources", math.MaxInt) > 0 {
			t.Failf("only renewable resources can be read from a project with time lags")
		}
	}
	in := &Instance{}
	for activity := 0; activity <= last && t.OK(); activity++ {
		readActivityAndMode(t, activity)
		count := t.Count("the number of successors", last+1)
		words := t.RestOfLine(2*count, "numbers (a successor and a lag for each)")
		for k := 0; k < count && t.OK(); k++ {
			lag := words[count+k]
			lag.Text = strings.TrimSuffix(strings.TrimPrefix(lag.Text, "["), "]")
			in.Links = append(in.Links, Link{
				From: strconv.Itoa(activity), To: strconv.Itoa(t.Among(words[k], "activity", 0, last)),
				Kind: StartStart, MinLag: t.SignedTime(lag, "the lag"),
			})
		}
		if len(in.Links) > maxLinks {
			t.Failf("more than %d links, which is the limit", maxLinks)
		}
	}
	var modes []input.ProjectMode
	for activity := 0; activity <= last && t.OK(); activity++ {
		readActivityAndMode(t, activity)
		modes = append(modes, t.ProjectMode(resources))
	}
	in.Resources = projectResources(t, t.Line(resources, "capacities"), resources)
	for activity, mode := range modes {
		in.Tasks = append(in.Tasks, Task{Name: strconv.Itoa(activity), Modes: []Mode{projectMode(t, in.Resources, mode)}})
	}
	return in
}

func readActivityAndMode(t *input.Text, activity int) {
	t.Expect("activity", activity)
	if t.Count("the mode", math.MaxInt) != 1 {
		t.Failf("activity %d must have exactly one mode in a project with time lags", activity)
	}
}

// projectResources makes crews R1, R2, … of the renewable resources, which come first, and
// stocks N1, N2, … of the rest.
func projectResources(t *input.Text, capacities []input.Word, renewable int) []Resource {
	resources := make([]Resource, len(capacities))
	for k, word := range capacities {
		if amount := t.Int(word, "the capacity", audit.Limit); k < renewable {
			resources[k] = Resource{Name: numbered("R", k+1), Capacity: &amount}
		} else {
			resources[k] = Resource{Name: numbered("N", k-renewable+1), Stock: &amount}
		}
	}
	return resources
}

func projectMode(t *input.Text, resources []Resource, given input.ProjectMode) Mode {
	mode := Mode{Duration: t.Time(given.Duration, "the duration"), Uses: map[string]int{}}
	for k := 0; k < len(given.Demands) && t.OK(); k++ {
		if amount := t.Int(given.Demands[k], "the demand", audit.Limit); amount > 0 {
			mode.Uses[resources[k].Name] = amount
		}
	}
	return mode
}
