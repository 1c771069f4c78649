package baselines

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
)

func usvtPlugin() framework.Plugin {
	return Kind.Plugin("usvt", "universal singular value thresholding: the adjacency matrix without its small eigenvalues", func(o *framework.Options) Baseline {
		return usvt{o.Float("threshold", 2.01, 0.1, 100, "keep eigenvalues above this many standard deviations of the most variable degree")}
	})
}

// usvt is Chatterjee's estimator, with the threshold scaled to the variance of
// the edges. His bound for any matrix, 2√N, keeps nothing of a sparse network.
type usvt struct{ threshold float64 }

func (b usvt) Estimate(ctx context.Context, g *network.Graph, rng *rand.Rand) (*Estimate, error) {
	variance := 0.25
	for i := range g.Nodes() {
		degree, observed := float64(g.Degree(i)), float64(max(g.Nodes()-1-len(g.Unobserved(i)), 1))
		variance = max(variance, degree*(1-degree/observed))
	}
	kept, err := truncate(ctx, g, b.threshold*math.Sqrt(variance), rng)
	if err != nil {
		return nil, err
	}
	if len(kept.values) == 0 {
		// To say that no pair has an edge would make it a straw man.
		density := g.Density()
		return &Estimate{Probability: func(int, int) float64 { return density }}, nil
	}
	return &Estimate{Probability: kept.probability}, nil
}
