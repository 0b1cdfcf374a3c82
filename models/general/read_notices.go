package general

import (
	"fmt"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// noticeIdleFields points out the first field of each kind that is valid but has no effect,
// since its author probably meant it to have one.
func (in *Instance) noticeIdleFields(d *input.Document) {
	said := map[string]bool{}
	notice := func(list string, position int, format, name string) {
		if !said[format] {
			said[format] = true
			d.NoticeAt(fmt.Sprint(list, "/", position), format, name)
		}
	}
	isOven, isUnordered, hasTask := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, r := range in.Resources {
		isOven[r.Name] = r.Batch
	}
	for _, j := range in.Jobs {
		isUnordered[j.Name] = !j.isOrdered()
	}
	for i, t := range in.Tasks {
		if (t.MinLag != 0 || t.MaxLag != nil) && (!hasTask[t.Job] || isUnordered[t.Job]) {
			notice("tasks", i, "task %q follows no other in an ordered job, so its lags have no effect", t.Name)
		}
		if t.Blocking && isUnordered[t.Job] {
			notice("tasks", i, "task %q is blocking in a job that is not ordered, so it may outlast its duration but waits for nothing", t.Name)
		}
		for _, m := range t.Modes {
			if m.MaxDuration != nil && !t.Blocking && !m.usesAny(isOven) {
				notice("tasks", i, "task %q is neither blocking nor in an oven, so its max_duration has no effect", t.Name)
			}
		}
		hasTask[t.Job] = t.Job != ""
	}
	for i, j := range in.Jobs {
		if !hasTask[j.Name] {
			notice("jobs", i, "job %q has no task, so it has no effect", j.Name)
		}
	}
}

func (m *Mode) usesAny(resources map[string]bool) bool {
	for name, amount := range m.Uses {
		if amount > 0 && resources[name] {
			return true
		}
	}
	return false
}
