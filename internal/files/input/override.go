package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// override is an option that supplies or replaces a field, named in the singular.
type override struct{ name, value string }

func overrides(options models.ReadOptions) []override {
	return slices.DeleteFunc([]override{
		{"capacity", options.Capacity},
		{"machine", options.Machines},
		{"min lag", options.MinLag},
		{"max lag", options.MaxLag},
	}, func(o override) bool { return o.value == "" })
}

// flagFor names the command's flag for a field, given in the singular.
func flagFor(name string) string {
	if name == "machine" {
		return "--machines"
	}
	return "--" + strings.ReplaceAll(name, " ", "-")
}

// target returns the setting or the lags that an override replaces, or nil.
func (f *Format) target(o override) *Field {
	for _, field := range f.Settings {
		if singular(field.Name) == o.name {
			return &field
		}
	}
	for _, field := range f.Job {
		if singular(field.Name) == o.name && field.Between != "" {
			return &field
		}
	}
	return nil
}

// takes tells whether the problem has every field that the options override.
func (f *Format) takes(options models.ReadOptions) bool {
	return !slices.ContainsFunc(overrides(options), func(o override) bool { return f.target(o) == nil })
}

func (d *Document) override() error {
	for _, o := range overrides(d.options) {
		if err := d.apply(o); err != nil {
			return d.source.errorf(place{}, "%s %s %w", flagFor(o.name), o.value, err)
		}
	}
	return nil
}

func (d *Document) apply(o override) error {
	field, marks := d.format.target(o), optionMarks(d.options.DecimalMark)
	if field == nil {
		return fmt.Errorf("does not apply to the %s problem", d.format.Problem)
	}
	if setting := d.slots.named(field.Name); setting != nil {
		setting.entries = nil
		err := setting.addSetting(o.value, marks)
		setting.ends[0] = int32(len(setting.entries))
		return err
	}
	lag, err := field.parseTyped(o.value, marks)
	if err == nil && lag.digits < 0 {
		return errNegative
	}
	d.fillGaps(d.jobs.named(field.Name), lag)
	return err
}

// addSetting reads a setting from the text of an option.
func (s *slot) addSetting(text string, marks marks) error {
	words := []string{text}
	if s.List {
		words = splitList(text, true)
	}
	for _, word := range words {
		value, err := s.parseTyped(word, marks)
		if err != nil {
			return err
		}
		s.add(value, place{})
	}
	return nil
}

// fillGaps gives every job the same value in each gap between its operations.
func (d *Document) fillGaps(s *slot, value decimal) {
	operations := d.jobs.named(s.Between)
	s.entries = make([]entry, 0, len(operations.entries))
	for job := range d.jobPlaces {
		for range len(operations.of(job)) - 1 {
			s.add(value, place{})
		}
		s.ends[job] = int32(len(s.entries))
	}
}

// checkSettings runs after the overrides, which may supply what the file lacks.
func (d *Document) checkSettings() error {
	for _, s := range d.slots {
		needed := !s.Optional && s.Kind != Object && (s.NeededBy == "" || len(d.jobs.named(s.NeededBy).entries) > 0)
		if needed && len(s.entries) == 0 {
			return d.source.errorf(place{}, "the %s problem needs %q, which the file does not give: pass %s",
				d.format.Problem, s.Name, flagFor(singular(s.Name)))
		}
	}
	return nil
}
