package input

import (
	"strings"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// canonical composes the accents of a label that is compared with others, so
// that one family typed on two systems stays one. Names are kept as they are,
// for results must repeat them. The copy lets go of the file's text.
func (f *Field) canonical(label string) string {
	if f.Name != nameField.Name {
		label = norm.NFC.String(label)
	}
	return strings.Clone(label)
}

// noticeLookalikes points out labels such as "Steel" and "steel". They stay
// apart, since that may be meant, but more often it is a slip that changes the
// problem. One notice for each field is enough to make the user look.
func (d *Document) noticeLookalikes() {
	for _, s := range d.jobs {
		if s.Kind != Label || s.Name == nameField.Name {
			continue
		}
		spellings := map[string]string{}
		for i, label := range s.labels {
			key := strings.Join(strings.Fields(strings.ToLower(width.Fold.String(label))), "")
			key = strings.TrimSuffix(key, ".")
			if other, seen := spellings[key]; seen && other != label {
				d.notice(s.entries[i].at, "%s %s counts as different from %s", singular(s.Name), quote(label), quote(other))
				break
			}
			spellings[key] = label
		}
	}
}
