package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// The rules of a [SequenceEDD], as the first number of its hints. The second is a job or a batch.
const (
	batchFitsJob = iota
	batchesInUse
	batchesAtMost
	latenessFinal
	latenessAtLeast
	lengthTooLate
	dueTooEarly
	jobTooLate
)

// pastBatch is a batch as it was before a change, or as it would be without that change.
type pastBatch struct {
	index, length, due    int
	givenLength, givenDue bool // they are supposed, and need no literal
}

func (e *sequenceEDD) Explain(r *cp.Reason, l cp.Literal) {
	rule, subject := r.Hint()
	switch rule {
	case batchFitsJob:
		r.Add(e.Batches[subject].Equal(r.Min(e.Batches[subject])))
	case batchesInUse:
		e.addJobsApart(r, l.Value())
	case batchesAtMost:
		for _, x := range e.Batches {
			r.AddDomain(x)
		}
	case latenessFinal:
		for k, length := range e.Lengths {
			r.Add(length.Equal(r.Min(length)), e.BatchDues[k].Equal(r.Min(e.BatchDues[k])))
		}
	case latenessAtLeast:
		e.addLateBatches(r, e.lookBack(r), l.Value())
	default:
		batches := e.lookBack(r)
		switch rule {
		case lengthTooLate:
			batches[subject].supposeLength(l.Value() + 1)
		case dueTooEarly:
			batches[subject].supposeDue(l.Value() - 1)
		default:
			batches[l.Value()].supposeLength(e.Durations[subject])
			batches[l.Value()].supposeDue(e.Dues[subject])
		}
		r.Add(e.Lateness.AtMost(e.addLateBatches(r, batches, r.Max(e.Lateness)+1) - 1))
	}
}

func (b *pastBatch) supposeLength(length int) {
	b.length, b.givenLength = max(b.length, length), length >= b.length
}

func (b *pastBatch) supposeDue(due int) { b.due, b.givenDue = min(b.due, due), due <= b.due }

// addJobsApart adds that jobs were in so many different batches.
func (e *sequenceEDD) addJobsApart(r *cp.Reason, count int) {
	batches := e.lookBack(r)
	for _, x := range e.Batches {
		if k := r.Min(x); count > 0 && k == r.Max(x) && !batches[k].givenLength {
			batches[k].givenLength = true
			count--
			r.Add(x.Equal(k))
		}
	}
}

func (e *sequenceEDD) lookBack(r *cp.Reason) []pastBatch {
	e.past = e.past[:0]
	for k, length := range e.Lengths {
		e.past = append(e.past, pastBatch{index: k, length: r.Min(length), due: r.Max(e.BatchDues[k])})
	}
	return e.past
}

// addLateBatches adds that the batches due by some date took so long as to be at least this
// late, and returns how late.
func (e *sequenceEDD) addLateBatches(r *cp.Reason, batches []pastBatch, lateness int) int {
	slices.SortFunc(batches, func(a, b pastBatch) int { return cmp.Compare(a.due, b.due) })
	last, end := 0, batches[0].length
	for end-batches[last].due < lateness {
		last++
		end += batches[last].length
	}
	for i, b := range batches[:last+1] {
		if b.length == 0 && i < last {
			continue
		}
		if !b.givenLength {
			r.Add(e.Lengths[b.index].AtLeast(b.length))
		}
		if !b.givenDue {
			r.Add(e.BatchDues[b.index].AtMost(batches[last].due))
		}
	}
	return end - batches[last].due
}
