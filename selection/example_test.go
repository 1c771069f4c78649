package selection_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/selection"
)

// A plan is checked once, and can then fit any number of networks.
func Example() {
	var twoCliques []network.Pair
	for j := range int32(16) {
		for i := j / 8 * 8; i < j; i++ {
			twoCliques = append(twoCliques, network.Pair{I: i, J: j})
		}
	}
	g, err := network.New(network.NumberedIDs(16), twoCliques, nil)
	if err != nil {
		log.Fatal(err)
	}

	plan, err := selection.NewPlan(builtin.Registry(), selection.Settings{Model: "sbm", K: "1:3", Criterion: "icl"})
	if err != nil {
		log.Fatal(err)
	}
	fit, err := plan.Fit(context.Background(), g, selection.Run{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fit.K, fit.Blocks())
	// Output: 2 [0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1]
}
