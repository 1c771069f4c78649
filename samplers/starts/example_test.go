package starts_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/samplers/starts"
)

// The middle of a path has the highest degree, so it comes last.
func Example() {
	g, err := network.New([]string{"a", "b", "c"}, []network.Pair{{I: 0, J: 1}, {I: 1, J: 2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	made, err := starts.Degree{}.Starts(context.Background(), g, 2, 1, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(made[0].Boundaries, made[0].Positions[1])
	// Output: [0 0.5 1] 0.75
}
