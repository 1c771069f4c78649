package baselines_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/models/baselines"
)

func Example() {
	// Two cliques of ten nodes.
	var edges []network.Pair
	for i := range int32(20) {
		for j := i / 10 * 10; j < i; j++ {
			edges = append(edges, network.Pair{I: i, J: j})
		}
	}
	g, err := network.New(network.NumberedIDs(20), edges, nil)
	if err != nil {
		log.Fatal(err)
	}
	registry, err := framework.Registry{}.With(baselines.Plugins()...)
	if err != nil {
		log.Fatal(err)
	}
	dcsbm, _, err := baselines.Kind.Build(registry, framework.Choice{Name: "dcsbm"})
	if err != nil {
		log.Fatal(err)
	}
	estimate, err := baselines.Run(context.Background(), dcsbm, g, nil, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("K = %d; %.1f inside a block, %.1f between\n", estimate.K, estimate.Probability(0, 1), estimate.Probability(0, 19))
	// Output: K = 2; 1.0 inside a block, 0.0 between
}
