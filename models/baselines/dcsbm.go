package baselines

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/limits"
)

func degreeCorrectedPlugin() framework.Plugin {
	return Kind.Plugin("dcsbm", "the degree-corrected block model, searched by spectral starts, splits and merges", func(o *framework.Options) Baseline {
		return degreeCorrected{readBlockCount(o), o.Int("starts", 8, 1, limits.Starts, "the number of spectral starts for each K")}
	})
}

// degreeCorrected is the Poisson model of Karrer and Newman. Like the smooth
// models, it predicts by a posterior mean and not at its best partition.
type degreeCorrected struct {
	blockCount
	starts int
}

func (b degreeCorrected) Estimate(ctx context.Context, g *network.Graph, rng *rand.Rand) (*Estimate, error) {
	if err := b.Check(g); err != nil {
		return nil, err
	}
	model := correctDegrees(g)
	best, err := b.search(ctx, model, rng)
	if err != nil {
		return nil, err
	}
	memberships, rates, err := model.posterior(ctx, best, rng)
	if err != nil {
		return nil, err
	}
	theta := model.shrink(best)
	// slopes[i] is ω times node i's memberships, so that a pair costs O(K).
	slopes := make([][]float64, len(memberships))
	for i, membership := range memberships {
		for _, row := range rates {
			slopes[i] = append(slopes[i], floats.Dot(row, membership))
		}
	}
	return &Estimate{K: len(best.sizes), Blocks: best.blocks, Probability: func(i, j int) float64 {
		return min(theta[i]*theta[j]*floats.Dot(slopes[min(i, j)], memberships[max(i, j)]), 1)
	}}, nil
}

func (b degreeCorrected) search(ctx context.Context, model blockModel, rng *rand.Rand) (*partition, error) {
	nodes := model.graph.Nodes()
	s := &blockSearch{blockModel: model, starts: b.starts, rng: rng, best: []*partition{model.tabulate(make([]int, nodes), 1)}}
	for {
		switch k := len(s.best); {
		case b.given == 0 && b.enough(k, len(s.winner().sizes), nodes):
			return s.winner(), nil
		case b.given > 0 && k >= min(b.given+1, nodes): // one K more, to merge from
			return s.best[b.given-1], nil
		}
		if err := s.grow(ctx); err != nil {
			return nil, err
		}
	}
}

// posterior returns each node's block probabilities, and the rates, averaged
// over a chain that starts at p.
func (m blockModel) posterior(ctx context.Context, p *partition, rng *rand.Rand) (memberships, rates [][]float64, err error) {
	const sweeps = 50
	k := len(p.sizes)
	memberships, rates = zeros(len(p.blocks), k), zeros(k, k)
	for range sweeps {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		p = m.sweep(p, func(i int, conditional []float64) int {
			floats.AddScaled(memberships[i], 1.0/sweeps, conditional)
			return draw(conditional, rng)
		})
		for a, row := range p.rates() {
			floats.AddScaled(rates[a], 1.0/sweeps, row)
		}
	}
	return memberships, rates, nil
}

// shrink pulls the propensities towards their block's mean, by as much as the
// spread of its degrees is noise: empirical Bayes, with a gamma prior fitted by
// moments. So a node without edges still has a chance of one.
func (m blockModel) shrink(p *partition) []float64 {
	g, k, rates := m.graph, len(p.sizes), p.rates()
	// expected is the degree that a node would have with its block's mean propensity.
	expected, excess, squares := make([]float64, g.Nodes()), make([]float64, k), make([]float64, k)
	for i, block := range p.blocks {
		reach := floats.Dot(rates[block], p.mass) - rates[block][block]*m.propensities[i]
		for _, j := range g.Unobserved(i) {
			reach -= rates[block][p.blocks[j]] * m.propensities[j]
		}
		expected[i] = max(reach, 0) * p.mass[block] / p.sizes[block]
		gap, observed := float64(g.Degree(i))-expected[i], float64(max(g.Nodes()-1-len(g.Unobserved(i)), 1))
		excess[block] += gap*gap - expected[i]*(1-expected[i]/observed)
		squares[block] += expected[i] * expected[i]
	}
	theta := make([]float64, g.Nodes())
	for i, block := range p.blocks {
		theta[i] = p.mass[block] / p.sizes[block]
		if excess[block] > 0 && squares[block] > 0 {
			shape := squares[block] / excess[block]
			theta[i] *= (float64(g.Degree(i)) + shape) / (expected[i] + shape)
		}
	}
	return theta
}

func zeros(rows, columns int) [][]float64 {
	matrix := make([][]float64, rows)
	for i := range matrix {
		matrix[i] = make([]float64, columns)
	}
	return matrix
}
