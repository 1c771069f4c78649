package selection

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// CrossValidation is the held-out deviance: the observed pairs are dealt into
// folds, and each fold is predicted by a refit in which it is unobserved. Refits
// start from the fit's positions, so that they stay in its optimum.
type CrossValidation struct {
	// Folds defaults to 5.
	Folds int
}

// Check implements [framework.Checker].
func (CrossValidation) Check(g *network.Graph) error {
	if g.Nodes() > limits.QuadraticNodes {
		return fault.Inputf("criterion cv holds out every pair in turn, and takes at most %d nodes, not %d: use criterion evidence", limits.QuadraticNodes, g.Nodes())
	}
	return nil
}

// Steering implements [framework.Refitter].
func (CrossValidation) Steering() framework.Criterion { return Evidence{} }

// Score implements [framework.Criterion].
func (c CrossValidation) Score(ctx context.Context, fit *framework.Fit, rng *rand.Rand) (float64, error) {
	g, floor := fit.Graph, graphon.Floor(fit.Graph.Nodes())
	start := framework.Start{Boundaries: fit.Surface.Boundaries, Positions: fit.Positions}
	deviance := 0.0
	for _, fold := range deal(g, cmp.Or(c.Folds, 5), rng) {
		training, err := g.Hide(fold)
		if err != nil {
			return 0, err
		}
		refit, err := fit.Method.Run(ctx, training, start, rng,
			framework.Stage{Iterations: 12, Tuning: framework.StepLambda},
			framework.Stage{Iterations: 1, Draws: 20, Tuning: framework.KeepLambda, Precise: true})
		if err != nil {
			return 0, err
		}
		predictor := predictorOf(refit)
		for _, pair := range fold {
			p := min(max(predictor.Probability(int(pair.I), int(pair.J)), floor), 1-floor)
			if !g.HasEdge(int(pair.I), int(pair.J)) {
				p = 1 - p
			}
			deviance -= 2 * math.Log(p)
		}
	}
	return deviance, nil
}

// deal shares the edges, and the non-edges, evenly and at random among the folds.
func deal(g *network.Graph, folds int, rng *rand.Rand) [][]network.Pair {
	var edges, nonEdges []network.Pair
	for i := range g.Nodes() {
		for j := range i {
			if pair := (network.Pair{I: int32(j), J: int32(i)}); g.HasEdge(i, j) {
				edges = append(edges, pair)
			} else if g.IsObserved(i, j) {
				nonEdges = append(nonEdges, pair)
			}
		}
	}
	dealt := make([][]network.Pair, folds)
	for _, pairs := range [][]network.Pair{edges, nonEdges} {
		rng.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
		for n, pair := range pairs {
			dealt[n%folds] = append(dealt[n%folds], pair)
		}
	}
	return dealt
}
