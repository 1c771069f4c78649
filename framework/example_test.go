package framework_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/models/sbm"
	"github.com/graphonlab/graphonlab/samplers"
	"github.com/graphonlab/graphonlab/solvers"
)

// Variational EM for two cliques of six, from a start that misplaces node 5.
func ExampleMethod_Run() {
	var edges []network.Pair
	for i := range int32(12) {
		for j := i / 6 * 6; j < i; j++ {
			edges = append(edges, network.Pair{I: i, J: j})
		}
	}
	g, err := network.New(network.NumberedIDs(12), edges, nil)
	if err != nil {
		log.Fatal(err)
	}
	method := framework.Method{Model: sbm.Model{}, Sampler: samplers.MeanField{}, Solver: solvers.Newton{}, Penalty: solvers.NoPenalty{}}
	start := framework.Start{Boundaries: graphon.EqualBoundaries(2), Positions: []float64{0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1}}
	fit, err := method.Run(context.Background(), g, start, rand.New(rand.NewPCG(1, 2)), framework.Stage{Iterations: 10})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f %.2f\n", fit.Surface.Boundaries.Sizes(fit.Positions), fit.Surface.Coefficients)
	// Output: [6 6] [[1.00 0.00] [0.00 1.00]]
}

func ExampleKind_Plugin() {
	plugin := framework.Penalties.Plugin("differences", "differences of any order", func(o *framework.Options) framework.Penalty {
		return solvers.Differences(o.Int("order", 1, 1, 4, "the order of the differences"))
	})
	registry, err := framework.Registry{}.With(plugin)
	if err != nil {
		log.Fatal(err)
	}
	_, resolved, err := framework.Penalties.Build(registry, framework.Choice{Name: "differences"})
	fmt.Println(resolved, err)
	_, _, err = framework.Penalties.Build(registry, framework.Choice{Name: "differences", Options: map[string]string{"order": "7"}})
	fmt.Println(err)
	// Output:
	// differences:order=1 <nil>
	// penalty "differences": option order = 7: give a whole number from 1 to 4
}
