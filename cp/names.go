package cp

import "slices"

// Names returns the names given to [Model.AddNamed], each once, in the order first used.
func (m *Model) Names() []string {
	var names []string
	seen := map[string]bool{"": true}
	for _, c := range m.constraints {
		if !seen[c.name] {
			seen[c.name] = true
			names = append(names, c.name)
		}
	}
	return names
}

// Without returns a copy of the model that lacks the constraints of the given names.
// The variables and tasks declared so far belong to both. Later ones belong only to the
// model that declares them.
func (m *Model) Without(names ...string) *Model {
	dropped := make(map[string]bool, len(names))
	for _, name := range names {
		dropped[name] = name != ""
	}
	rest := m.fork(newModelID())
	rest.constraints = slices.DeleteFunc(slices.Clone(m.constraints), func(c entry) bool { return dropped[c.name] })
	return rest
}
