package selection

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/blockpair"
	"github.com/graphonlab/graphonlab/internal/cellfield"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/occam"
)

// Evidence is −2 times a bound on the log probability of the network, with all
// that was fitted integrated out: the positions by the mean-field bound, the
// coefficients by Laplace's method, and the blocks' sizes under a flat Dirichlet
// prior. It counts each pair once, and compares models as well as K.
//
// The surface is integrated over the authors' number of knots, or the fit's own if
// those are more and do better, so that no fit is judged by how far it was thinned
// or refined. It includes a prior on K in proportion to N^−K, which outweighs the
// bound's slack where a smooth surface and its two halves explain a network equally well.
type Evidence struct{}

// Score implements [framework.Criterion].
func (Evidence) Score(ctx context.Context, fit *framework.Fit, _ *rand.Rand) (float64, error) {
	nodes, k := fit.Graph.Nodes(), fit.Surface.Blocks()
	usual := fit.Method.Model.Layout(fit.Surface.Boundaries, graphon.DefaultKnots(nodes, k))
	bound, err := evidenceBound(ctx, fit, blockpair.Refined(fit.Surface, usual))
	if err == nil && fit.Surface.Size() > usual.Size() {
		var finer float64
		finer, err = evidenceBound(ctx, fit, fit.Surface)
		bound = max(bound, finer)
	}
	return -2 * (bound - float64(k-1)*math.Log(float64(nodes))), err
}

// evidenceBound integrates over the surfaces that have the given one's layout.
func evidenceBound(ctx context.Context, fit *framework.Fit, surface graphon.Surface) (float64, error) {
	g, nodes := fit.Graph, fit.Graph.Nodes()
	// The bound holds for any marginals. Fitting them to the integrand's own peak
	// tightens it, and frees it from how the solver happened to smooth.
	rounds := 1
	if fit.Precise && nodes <= limits.QuadraticNodes {
		rounds = 4
	}
	marginals, bound := startingMarginals(fit, surface.Grid(cellfield.Cells(0, !fit.Precise))), math.Inf(-1)
	for range rounds {
		divergence, err := tighten(ctx, fit, surface, marginals)
		if err != nil {
			return 0, err
		}
		var likelihood float64
		likelihood, surface = occam.LogMarginal(surface, graphon.CountMarginals(g, marginals), graphon.Floor(nodes))
		bound = max(bound, likelihood-divergence+boundariesFactor(marginals))
	}
	return bound, nil
}

// tighten moves marginals towards the mean-field optimum under a surface, and
// returns their divergence from the prior.
func tighten(ctx context.Context, fit *framework.Fit, surface graphon.Surface, marginals *graphon.Marginals) (float64, error) {
	const sweeps = 2
	ascent := cellfield.New(surface, fit.Graph.Nodes(), cellfield.Cells(0, !fit.Precise)).NewMeanField(fit.Graph, marginals)
	for range sweeps {
		if err := ascent.Sweep(ctx); err != nil {
			return 0, err
		}
	}
	return ascent.Divergence(), nil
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
