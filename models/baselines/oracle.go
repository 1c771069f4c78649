package baselines

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/samplers"
)

func oraclePlugin() framework.Plugin {
	return Kind.Plugin("oracle", "the posterior mean under the true graphon: the error left when only the positions are unknown", func(o *framework.Options) Baseline {
		return oracle{
			draws: o.Int("draws", 300, 1, 1_000_000, "the number of Gibbs sweeps"),
			knots: o.Int("knots", 64, 2, limits.Knots, "about how many knots the true graphon is interpolated on"),
		}
	})
}

type oracle struct {
	draws, knots int
	truth        *Latent
}

func (b oracle) Knowing(truth *Latent) Baseline {
	b.truth = truth
	return b
}

// Estimate finds nothing where no graphon is known, so that no metric applies.
func (b oracle) Estimate(ctx context.Context, g *network.Graph, rng *rand.Rand) (*Estimate, error) {
	if b.truth == nil {
		return &Estimate{}, ctx.Err()
	}
	surface := interpolate(b.truth, b.knots, graphon.Floor(g.Nodes()))
	marginals, err := b.marginals(ctx, g, surface, rng)
	if err != nil {
		return nil, err
	}
	blocks, positions := make([]int, g.Nodes()), make([]float64, g.Nodes())
	for i := range blocks {
		blocks[i] = floats.MaxIdx(marginals.Blocks(nil, i))
		positions[i] = marginals.Mean(i, blocks[i])
	}
	return &Estimate{
		Probability: fitted.PredictMean(surface, marginals).Probability,
		K:           surface.Blocks(),
		Blocks:      blocks,
		Latent:      &Latent{Boundaries: b.truth.Boundaries, Graphon: b.truth.Graphon, Positions: positions},
	}, nil
}

// marginals needs no burn-in: the true positions are a draw from the posterior.
// It runs the chain in stretches, since a sampler returns every draw.
func (b oracle) marginals(ctx context.Context, g *network.Graph, surface graphon.Surface, rng *rand.Rand) (*graphon.Marginals, error) {
	const mostPositions = 1 << 23
	var mean *graphon.Marginals
	step := framework.EStep{Graph: g, Surface: surface, Positions: b.truth.Positions, WantMarginals: true}
	for left := b.draws; left > 0; left -= step.Draws {
		step.Draws = min(left, max(mostPositions/g.Nodes(), 1))
		posterior, err := samplers.Gibbs{}.Sample(ctx, step, rng)
		if err != nil {
			return nil, err
		}
		if mean == nil {
			mean = graphon.NewMarginals(posterior.Marginals.Grid, g.Nodes())
		}
		for at, p := range posterior.Marginals.Probabilities {
			mean.Probabilities[at] += p * float32(step.Draws) / float32(b.draws)
		}
		step.Positions = posterior.Draws[len(posterior.Draws)-1]
	}
	return mean, nil
}

// interpolate returns the surface that meets the truth at about so many knots.
func interpolate(truth *Latent, knots int, floor float64) graphon.Surface {
	const fewestIntervals = 4
	z := truth.Boundaries
	layout := graphon.Layout{Boundaries: z}
	var points []float64
	for k := range z.Blocks() {
		intervals := max(int(math.Ceil(float64(knots)*z.Width(k))), fewestIntervals)
		layout.Knots = append(layout.Knots, intervals+1)
		for knot := range intervals + 1 {
			points = append(points, z.Global(k, float64(knot)/float64(intervals)))
		}
	}
	coefficients := graphon.NewMatrix(len(points))
	for p, u := range points {
		for q, v := range points[:p+1] {
			coefficients[p][q] = min(max(truth.Graphon(u, v), floor), 1-floor)
			coefficients[q][p] = coefficients[p][q]
		}
	}
	return graphon.Surface{Layout: layout, Coefficients: coefficients}
}
