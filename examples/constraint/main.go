// Command constraint defines a global constraint of its own, in count.go, gives it reasons in
// reasons.go, and tests both in count_test.go. Here it shares five night shifts among three people.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

func main() {
	m := cp.NewModel()
	nights := m.Ints(5, 0, 2)
	for person := range 3 {
		m.Add(atMost{limit: 2, value: person, vars: nights})
	}
	result, err := search.All(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Stats.Solutions, "rosters")
}
