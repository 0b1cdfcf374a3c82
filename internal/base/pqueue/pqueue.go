// Package pqueue is a priority queue of integers for list scheduling: machines by the
// time they fall free, or waiting jobs by priority. It allocates only to grow.
package pqueue

// Item is an identifier with its priority. The least key comes first, then the least ID.
type Item struct{ Key, ID int }

func (a Item) before(b Item) bool { return a.Key < b.Key || a.Key == b.Key && a.ID < b.ID }

// Queue is a binary heap, whose first item is at index 0. The zero value is empty.
type Queue []Item

// Machines returns a queue of count machines, numbered from 0 and all free at time 0.
func Machines(count int) Queue {
	q := make(Queue, count)
	for id := range q {
		q[id].ID = id
	}
	return q
}

// Push adds an item.
func (q *Queue) Push(item Item) {
	*q = append(*q, item)
	heap := *q
	i := len(heap) - 1
	for ; i > 0 && item.before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = item
}

// Pop removes the first item and returns it.
func (q *Queue) Pop() Item {
	heap := *q
	first, last := heap[0], len(heap)-1
	*q = heap[:last]
	if last > 0 {
		q.sink(heap[last])
	}
	return first
}

// Delay gives the first item another key.
func (q *Queue) Delay(key int) { q.sink(Item{Key: key, ID: (*q)[0].ID}) }

// sink puts an item in place of the first one.
func (q *Queue) sink(item Item) {
	heap := *q
	i := 0
	for child := 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(item) {
			break
		}
		heap[i] = heap[child]
		i = child
	}
	heap[i] = item
}
