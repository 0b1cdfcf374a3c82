package input

import (
	"fmt"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// unitOf returns nil for a kind that is never scaled.
func (d *Document) unitOf(kind Kind) *models.Unit {
	switch kind {
	case Time, Periods:
		return &d.units.Time
	case Size:
		return &d.units.Size
	}
	return nil
}

// scale multiplies all times by the least power of ten that makes them whole,
// and likewise all sizes.
func (d *Document) scale() error {
	d.units.Time.Decimals = d.source.timeDecimals()
	for _, s := range d.allSlots() {
		if unit := d.unitOf(s.Kind); unit != nil {
			for _, e := range s.entries {
				unit.Decimals = max(unit.Decimals, int(e.decimals))
			}
		}
	}
	for doc, s := range d.allSlots() {
		unit := d.unitOf(s.Kind)
		if unit == nil || unit.Decimals == 0 {
			continue
		}
		for i := range s.entries {
			e := &s.entries[i]
			value, fits := e.scaled(unit.Decimals)
			if !fits {
				return doc.source.errorf(e.at, "%s %v is too large beside numbers with %d decimals: round those", s.Name, e.decimal, unit.Decimals)
			}
			e.digits, e.decimals = value, int8(unit.Decimals)
		}
	}
	return nil
}

// Units returns those of the scaled document.
func (d *Document) Units() models.Units { return *d.units }

// One returns what the file's 1 has been scaled to, among times or among sizes.
func (d *Document) One(kind Kind) int {
	one, _ := decimal{digits: 1}.scaled(d.unitOf(kind).Decimals)
	return one
}

// scaleNote explains the numbers in a message about a scaled instance. It is
// empty if nothing was scaled.
func scaleNote(units models.Units) string {
	var parts []string
	if units.Time.Decimals > 0 {
		parts = append(parts, "times count in steps of "+units.Time.Format(1))
	}
	if units.Size.Decimals > 0 {
		parts = append(parts, "sizes count in steps of "+units.Size.Format(1))
	}
	return strings.Join(parts, ", ")
}

// checkRanges reports the commonest slips in the user's own decimals.
func (d *Document) checkRanges() error {
	for i := range d.slots {
		if err := d.checkRange(&d.slots[i], 0, nil); err != nil {
			return d.source.fault(err.at, &models.FieldError{Field: d.slots[i].Name, Reason: err.reason})
		}
	}
	for job := range d.jobPlaces {
		for i := range d.jobs {
			s := &d.jobs[i]
			if err := d.checkRange(s, job, d.ceilings(s, job)); err != nil {
				fault := &models.FieldError{Job: job + 1, Field: s.Name, Reason: err.reason}
				return d.source.fault(err.at, d.nameJob(fault))
			}
		}
	}
	return nil
}

type rangeFault struct {
	at     place
	reason string
}

func (d *Document) checkRange(s *slot, record int, ceilings []entry) *rangeFault {
	for i, e := range s.of(record) {
		if e.digits < 0 && !s.Signed {
			return &rangeFault{e.at, fmt.Sprintf("%s %v is negative", singular(s.Name), e.decimal)}
		}
		if i < len(ceilings) && !ceilings[i].unlimited && e.digits > ceilings[i].digits {
			at := e.at
			if at.line == 0 {
				at = ceilings[i].at
			}
			return &rangeFault{at, fmt.Sprintf("%s %v exceeds the %s %v", singular(s.Name), e.decimal, singular(s.AtMost), ceilings[i].decimal)}
		}
	}
	return nil
}

// ceilings returns the values that bound a job's entries in a slot.
func (d *Document) ceilings(s *slot, job int) []entry {
	if s.AtMost == "" {
		return nil
	}
	if setting := d.slots.named(s.AtMost); setting != nil {
		return setting.entries
	}
	return d.jobs.named(s.AtMost).of(job)
}

// singular names one entry of a field: "max_lags" gives "max lag".
func singular(field string) string {
	if field == "capacities" {
		return "capacity"
	}
	return strings.ReplaceAll(strings.TrimSuffix(field, "s"), "_", " ")
}
