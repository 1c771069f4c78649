package samplers_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/samplers"
)

// Under a core and a periphery, both ends of an edge are likely to be in the core.
func Example() {
	g, err := network.New([]string{"a", "b"}, []network.Pair{{I: 0, J: 1}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	surface := graphon.Surface{
		Layout:       graphon.Layout{Boundaries: graphon.EqualBoundaries(2), Knots: []int{1, 1}},
		Coefficients: [][]float64{{0.7, 0.1}, {0.1, 0.1}},
	}
	step := framework.EStep{Graph: g, Surface: surface, Positions: []float64{0.2, 0.8}, Draws: 2000, WantMarginals: true}
	posterior, err := samplers.Gibbs{}.Sample(context.Background(), step, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", posterior.Marginals.Blocks(nil, 0))
	// Output: [0.8 0.2]
}
