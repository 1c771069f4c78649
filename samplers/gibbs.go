package samplers

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/cellfield"
)

// Gibbs draws each position exactly from its full conditional, with the surface
// held constant inside the cells of a grid. It crosses blocks freely, needs no
// tuning, and costs O(edges × cells) a sweep. Its marginals are Rao-Blackwellised.
type Gibbs struct {
	// Sweeps is the number of sweeps in an E-step, each giving a draw. Default 2.
	Sweeps int
	// Cells is about how many cells the grid has, and twice as many as in a
	// rough step. Default [graphon.DefaultCells].
	Cells int
}

// Sample implements [framework.EStepSampler].
func (s Gibbs) Sample(ctx context.Context, step framework.EStep, rng *rand.Rand) (framework.Posterior, error) {
	field := cellfield.New(step.Surface, step.Graph.Nodes(), cellfield.Cells(s.Cells, step.Rough))
	chain := field.NewChain(step.Graph, step.Positions)
	posterior := framework.Posterior{Acceptance: 1}
	if step.WantMarginals {
		posterior.Marginals = graphon.NewMarginals(field.Grid, step.Graph.Nodes())
	}
	sweeps := cmp.Or(step.Draws, s.Sweeps, 2)
	for range sweeps {
		if err := chain.Sweep(ctx, rng, posterior.Marginals, 1/float32(sweeps)); err != nil {
			return framework.Posterior{}, err
		}
		posterior.Draws = append(posterior.Draws, chain.Positions(rng))
	}
	return posterior, nil
}
