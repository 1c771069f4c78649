package samplers

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/cellfield"
)

// MeanField approximates the posterior by independent marginals on a grid, found
// by coordinate ascent. With the SBM it gives the usual variational EM. It makes
// no draws and uses no randomness.
type MeanField struct {
	// Sweeps is the number of passes over the nodes in an E-step. Default 2.
	Sweeps int
	// Cells is about how many cells the grid has, and twice as many as in a
	// rough step. Default [graphon.DefaultCells].
	Cells int
}

// Sample implements [framework.EStepSampler].
func (s MeanField) Sample(ctx context.Context, step framework.EStep, _ *rand.Rand) (framework.Posterior, error) {
	const enoughSweeps = 20 // more draws would help a chain, but this has converged
	field := cellfield.New(step.Surface, step.Graph.Nodes(), cellfield.Cells(s.Cells, step.Rough))
	var marginals *graphon.Marginals
	if step.Previous != nil && slices.Equal(step.Previous.Grid.Cells, field.Grid.Cells) {
		marginals = &graphon.Marginals{Grid: field.Grid, Probabilities: slices.Clone(step.Previous.Probabilities)}
	} else {
		marginals = graphon.MarginalsOf(field.Grid, [][]float64{step.Positions})
	}
	ascent := field.NewMeanField(step.Graph, marginals)
	for range max(cmp.Or(s.Sweeps, 2), min(step.Draws, enoughSweeps)) {
		if err := ascent.Sweep(ctx); err != nil {
			return framework.Posterior{}, err
		}
	}
	return framework.Posterior{Marginals: marginals, Acceptance: 1}, nil
}
