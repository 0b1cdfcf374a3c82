package preparation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/preparation"
	"github.com/cpsolve/cpsolve/search"
)

var tyres = &preparation.Instance{Machines: 2, Jobs: []preparation.Job{
	{Name: "tractor", Preparation: 5, Duration: 9, Resources: []string{"crane", "fitter"}},
	{Name: "truck", Preparation: 4, Duration: 3, Resources: []string{"crane"}},
	{Name: "car", Preparation: 2, Duration: 2, Resources: []string{"fitter"}},
}}

func ExampleInstance_Solve() {
	result, err := tyres.Solve(context.Background(), models.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, *result.Objective)
	// Output: optimal 16
}

// The tractor's mould is prepared after the truck's.
func ExampleNewModel() {
	m, err := preparation.NewModel(tyres)
	if err != nil {
		log.Fatal(err)
	}
	m.Add(m.Preparations[1].Before(m.Preparations[0]))

	result, err := search.Solve(context.Background(), m.Model, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objective, m.Schedule(result.Solution)[0].Start)
	// Output: 18 4
}

// The crane is away until time 2. The paper's genetic algorithm knows nothing of that, but
// the search delays its schedules as far as need be, and then has them to beat.
func ExampleModel_Heuristic() {
	m, err := preparation.NewModel(tyres)
	if err != nil {
		log.Fatal(err)
	}
	m.Add(m.Preparations[0].Start.AtLeast(2), m.Preparations[1].Start.AtLeast(2))

	genetic, err := m.Heuristic(models.Options{Method: "genetic", Params: map[string]string{"population": "20"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := search.Solve(context.Background(), m.Model, search.Options{Members: []search.Member{genetic}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	// Output: optimal 16
}
