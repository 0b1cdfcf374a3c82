package portfolio

import "sync"

// turns is a first-come, first-served semaphore: a ticket may run once it is among
// the first `admitted` ever drawn.
type turns struct {
	mu       sync.Mutex
	moved    sync.Cond
	drawn    int
	admitted int
}

func newTurns(workers int) *turns {
	t := &turns{admitted: workers}
	t.moved.L = &t.mu
	return t
}

// draw joins the queue.
func (t *turns) draw() (ticket int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.drawn++
	return t.drawn
}

// await blocks until the ticket's turn has come.
func (t *turns) await(ticket int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for ticket > t.admitted {
		t.moved.Wait()
	}
}

// release ends the caller's turn.
func (t *turns) release() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.admitted++
	t.moved.Broadcast()
}

// pass goes to the back of the queue. Drawing comes first, so that the order
// does not depend on how fast the next member is.
func (t *turns) pass() {
	ticket := t.draw()
	t.release()
	t.await(ticket)
}
