package solvers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/solvers"
)

// With constant blocks, an M-step gives their densities.
func Example() {
	g, err := network.New(network.NumberedIDs(5), []network.Pair{{I: 0, J: 1}, {I: 1, J: 2}, {I: 2, J: 3}, {I: 3, J: 4}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	estimate, err := solvers.Newton{}.Solve(context.Background(), framework.MStep{
		Graph:   g,
		Layout:  graphon.Layout{Boundaries: graphon.Boundaries{0, 0.6, 1}, Knots: []int{1, 1}},
		Draws:   [][]float64{{0.1, 0.3, 0.5, 0.7, 0.9}},
		Penalty: solvers.Differences(1),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", estimate.Surface.Coefficients)
	// Output: [[0.67 0.17] [0.17 1.00]]
}
