package studytest_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/experiments/studytest"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/models/baselines"
)

// flat gives every pair the network's density.
type flat struct{}

func (flat) Estimate(ctx context.Context, g *network.Graph, _ *rand.Rand) (*baselines.Estimate, error) {
	return &baselines.Estimate{Probability: func(_, _ int) float64 { return g.Density() }}, ctx.Err()
}

// In a test, pass t.Context() and report the error with t.Error.
func Example() {
	fmt.Println(studytest.Baseline(context.Background(), flat{}))
	// Output: <nil>
}
