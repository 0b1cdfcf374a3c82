package pqueue

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestQueueAgreesWithASortedList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	queue := Machines(3)
	list := []Item{{ID: 0}, {ID: 1}, {ID: 2}}
	for id := 3; id < 2000; id++ {
		switch key := rng.IntN(20); {
		case len(list) == 0 || rng.IntN(2) == 0:
			queue.Push(Item{Key: key, ID: id})
			list = append(list, Item{Key: key, ID: id})
		case rng.IntN(3) == 0:
			queue.Delay(key)
			list[0].Key = key
		default:
			require.Equal(t, list[0], queue.Pop())
			list = list[1:]
		}
		slices.SortFunc(list, func(a, b Item) int { return cmp.Or(a.Key-b.Key, a.ID-b.ID) })
	}
	require.ElementsMatch(t, list, queue)
}
