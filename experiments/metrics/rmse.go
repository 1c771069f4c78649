package metrics

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/models/baselines"
)

func rmsePlugin() framework.Plugin {
	return Kind.Plugin("rmse", "the root mean squared error of the edge probabilities, over all pairs of nodes", func(o *framework.Options) Metric {
		return rmse{o.Int("pairs", 2_000_000, 1, math.MaxInt32, "the most pairs to visit; a network with more gets a random sample of this size")}
	})
}

type rmse struct{ pairs int }

func (rmse) Better() Direction { return Lower }

func (m rmse) Measure(ctx context.Context, data *scenarios.Dataset, estimate *baselines.Estimate, rng *rand.Rand) (float64, bool, error) {
	if data.Probability == nil || estimate.Probability == nil || data.Graph.Nodes() < 2 {
		return 0, false, ctx.Err()
	}
	sum, count := 0.0, 0
	for i, j := range somePairs(data.Graph.Nodes(), m.pairs, rng) {
		if count%(1<<14) == 0 && ctx.Err() != nil {
			return 0, false, ctx.Err()
		}
		miss := estimate.Probability(i, j) - data.Probability(i, j)
		sum, count = sum+miss*miss, count+1
	}
	return math.Sqrt(sum / float64(count)), true, nil
}

// somePairs yields every pair of nodes or, if they are more than most, so many at random.
func somePairs(nodes, most int, rng *rand.Rand) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		if nodes*(nodes-1)/2 > most {
			for range most {
				i := rng.IntN(nodes)
				if !yield(i, (i+1+rng.IntN(nodes-1))%nodes) {
					return
				}
			}
			return
		}
		for i := range nodes {
			for j := range i {
				if !yield(j, i) {
					return
				}
			}
		}
	}
}
