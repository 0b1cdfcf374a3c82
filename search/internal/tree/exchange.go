package tree

import (
	"sync"

	"github.com/cpsolve/cpsolve/cp"
)

// exchangeSize is how many nogoods wait for other workers. One that falls further behind misses
// some, which only costs it pruning.
const exchangeSize = 1 << 12

// exchange passes nogoods between workers. They hold under the ceiling, which only falls.
type exchange struct {
	mu      sync.Mutex
	ring    []letter
	written int
}

type letter struct {
	author *Restarter
	nogood []cp.Literal
}

func (e *exchange) write(author *Restarter, nogood []cp.Literal) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if len(e.ring) < exchangeSize {
		e.ring = append(e.ring, letter{})
	}
	slot := &e.ring[e.written%exchangeSize]
	*slot = letter{author, append(slot.nogood[:0], nogood...)}
	e.written++
}

// read visits the others' nogoods after the first so many, and returns how many there have been.
func (e *exchange) read(seen int, reader *Restarter, visit func(nogood []cp.Literal)) int {
	e.mu.Lock()
	defer e.mu.Unlock()
	for i := max(seen, e.written-exchangeSize); i < e.written; i++ {
		if l := e.ring[i%exchangeSize]; l.author != reader {
			visit(l.nogood)
		}
	}
	return e.written
}
