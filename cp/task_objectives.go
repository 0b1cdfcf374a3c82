package cp

import "fmt"

// Total declares a variable that equals an expression.
func (m *Model) Total(e Expr) IntVar { return m.totalPlus(e, 0) }

func (m *Model) totalPlus(e Expr, constant int) IntVar {
	values := span{constant, constant}
	for _, t := range e.terms {
		if !m.hasInt(t.x) {
			m.fail(fmt.Errorf("a total: %w", errForeign))
			break
		}
		a, b := times(t.coefficient, m.ints[t.x.index].min), times(t.coefficient, m.ints[t.x.index].max)
		values = span{values.min + min(a, b), values.max + max(a, b)}
		if values.min < -MaxValue || values.max > MaxValue {
			m.fail(fmt.Errorf("a total: %w", errTooLarge))
			break
		}
	}
	total := m.Int(values.min, values.max)
	m.Add(e.Minus(total).Equal(-constant))
	return total
}

// Due is a job's end, its due date, and the cost of missing that by one unit of time.
type Due struct {
	End          IntVar
	Date, Weight int
}

// Tardiness declares a variable that is the weighted sum of the times by which jobs are late.
func (m *Model) Tardiness(jobs ...Due) IntVar { return m.missedBy(jobs, later) }

// Earliness declares a variable that is the weighted sum of the times by which jobs are early.
func (m *Model) Earliness(jobs ...Due) IntVar { return m.missedBy(jobs, earlier) }

// missedBy adds up how far the later, or the earlier, of each end and its date is from the date.
func (m *Model) missedBy(jobs []Due, side key) IntVar {
	var sum Expr
	constant := 0
	for _, job := range m.checkDues(jobs) {
		ends, weight := m.ints[job.End.index], job.Weight
		values := span{max(ends.min, job.Date), max(ends.max, job.Date)}
		if side == earlier {
			values, weight = span{min(ends.min, job.Date), min(ends.max, job.Date)}, -weight
		}
		if constant -= times(weight, job.Date); magnitude(constant) > MaxValue {
			m.fail(fmt.Errorf("the weights times the due dates: %w", errTooLarge))
			break
		}
		outer := m.Int(values.min, values.max)
		m.Add(extremum{outer, []IntVar{job.End, m.constant(job.Date)}, side})
		sum.terms = append(sum.terms, term{weight, outer})
	}
	return m.totalPlus(sum, constant)
}

// LateJobs declares a variable that is the total weight of the jobs that end after their date.
func (m *Model) LateJobs(jobs ...Due) IntVar {
	var sum Expr
	for _, job := range m.checkDues(jobs) {
		late := m.Bool()
		m.Add(Or(job.End.AtMost(job.Date)).Iff(late.False()))
		sum.terms = append(sum.terms, term{job.Weight, late.IntVar})
	}
	return m.Total(sum)
}

// Completion declares a variable that is the weighted sum of the jobs' ends. It ignores the dates.
func (m *Model) Completion(jobs ...Due) IntVar {
	var sum Expr
	for _, job := range m.checkDues(jobs) {
		sum.terms = append(sum.terms, term{job.Weight, job.End})
	}
	return m.Total(sum)
}

// MaxLateness declares a variable that is the greatest end less its date, or 0 if there are no
// jobs. It ignores the weights.
func (m *Model) MaxLateness(jobs ...Due) IntVar {
	if jobs = m.checkDues(jobs); len(jobs) == 0 {
		return m.Const(0)
	}
	lateness, values := make([]IntVar, len(jobs)), span{-MaxValue, -MaxValue}
	for i, job := range jobs {
		lateness[i] = m.totalPlus(Sum(job.End), -job.Date)
		own := m.ints[lateness[i].index]
		values = span{max(values.min, own.min), max(values.max, own.max)}
	}
	greatest := m.Int(values.min, values.max)
	m.Add(Max(greatest, lateness...))
	return greatest
}

// checkDues returns the jobs, or none if one is a mistake.
func (m *Model) checkDues(jobs []Due) []Due {
	for i, job := range jobs {
		switch {
		case !m.hasInt(job.End):
			m.fail(fmt.Errorf("the end of job %d: %w", i+1, errForeign))
		case magnitude(job.Date) > MaxValue || job.Weight < 0 || job.Weight > MaxValue:
			m.fail(fmt.Errorf("job %d: its date must be within ±2^60, and its weight within 0..2^60", i+1))
		default:
			continue
		}
		return nil
	}
	return jobs
}
