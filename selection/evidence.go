package selection

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/cellfield"
	"github.com/graphonlab/graphonlab/internal/occam"
)

// Evidence is −2 times a bound on the log probability of the network, with all
// that was fitted integrated out: the positions by the mean-field bound, the
// coefficients by Laplace's method, and the blocks' sizes under a flat Dirichlet
// prior. It counts each pair once, and compares models as well as K.
type Evidence struct{}

// Score implements [framework.Criterion].
func (Evidence) Score(ctx context.Context, fit *framework.Fit, _ *rand.Rand) (float64, error) {
	const sweeps = 2
	g := fit.Graph
	field := cellfield.New(fit.Surface, g.Nodes(), cellfield.Cells(0, !fit.Precise))
	marginals := startingMarginals(fit, field.Grid)
	ascent := field.NewMeanField(g, marginals)
	for range sweeps {
		if err := ascent.Sweep(ctx); err != nil {
			return 0, err
		}
	}
	surface := occam.LogMarginal(fit.Surface, graphon.CountMarginals(g, marginals), graphon.Floor(g.Nodes()))
	return -2 * (surface - ascent.Divergence() + boundariesFactor(marginals)), nil
}

// startingMarginals returns a copy of the posterior on the grid.
func startingMarginals(fit *framework.Fit, grid graphon.Grid) *graphon.Marginals {
	switch m := fit.Posterior.Marginals; {
	case m != nil && slices.Equal(m.Grid.Cells, grid.Cells):
		return &graphon.Marginals{Grid: grid, Probabilities: slices.Clone(m.Probabilities)}
	case len(fit.Posterior.Draws) > 0:
		return graphon.MarginalsOf(grid, fit.Posterior.Draws)
	default:
		return graphon.MarginalsOf(grid, [][]float64{fit.Positions})
	}
}

// boundariesFactor trades the fitted Π α_k^N_k for its integral over α.
func boundariesFactor(m *graphon.Marginals) float64 {
	z := m.Grid.Boundaries
	sizes, shares := make([]float64, z.Blocks()), make([]float64, 0, z.Blocks())
	for i := range m.Nodes() {
		for k, share := range m.Blocks(shares, i) {
			sizes[k] += share
		}
	}
	logGamma := func(x float64) float64 {
		value, _ := math.Lgamma(x)
		return value
	}
	factor, total := logGamma(float64(len(sizes))), 0.0
	for k, size := range sizes {
		factor += logGamma(size+1) - size*math.Log(z.Width(k))
		total += size + 1
	}
	return factor - logGamma(total)
}
