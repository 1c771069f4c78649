package selection

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/blockpair"
	"github.com/graphonlab/graphonlab/internal/cellfield"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/parallel"
)

// chooseKnots refits a chain with fewer knots for as long as that helps, or else
// with more. A first-difference penalty flattens a slope before it removes a
// wiggle, so on a smooth surface fewer knots do what no λ can.
func (s *search) chooseKnots(ctx context.Context, c chain) (chain, error) {
	k, size := c.blocks(), c.fit.Surface.Size()
	if s.plan.settings.Knots != auto || size == k {
		return c, nil
	}
	type trial struct {
		fit *framework.Fit
		aic float64
	}
	// The ladder counts knot intervals, of which a block has at least one.
	knotsAt := func(rung int) int {
		const ratio = 1.4
		intervals := int(math.Round(float64(size-k) * math.Pow(ratio, float64(rung))))
		return k + max(intervals, k)
	}
	try := func(rungs ...int) ([]trial, error) {
		generator := s.generators()
		return parallel.Map(ctx, s.run.Workers, len(rungs), func(ctx context.Context, n int) (t trial, err error) {
			method, rng := c.fit.Method, generator(n)
			method.Knots = knotsAt(rungs[n])
			if t.fit, err = method.Resume(ctx, c.fit, rng, s.schedule.reknot...); err == nil {
				t.aic, err = marginalAIC{}.Score(ctx, t.fit, rng)
			}
			return t, err
		})
	}
	trials, err := try(0, -1)
	if err != nil {
		return chain{}, err
	}
	best, rung, direction := trials[0], 0, 1
	if trials[1].aic < best.aic && knotsAt(-1) < size {
		best, rung, direction = trials[1], -1, -1
	}
	most := min(limits.Knots, 4*size, s.graph.Nodes())
	// Two rungs at a time: one may fall badly on the surface's features.
	for improved := true; improved && knotsAt(rung+direction) <= most && (direction > 0 || knotsAt(rung) > 2*k); {
		rungs := []int{rung + direction, rung + 2*direction}
		if knotsAt(rungs[1]) > most {
			rungs = rungs[:1]
		}
		if trials, err = try(rungs...); err != nil {
			return chain{}, err
		}
		improved = false
		for n, t := range trials {
			if t.aic < best.aic {
				best, improved = t, n == len(rungs)-1
			}
		}
		rung = rungs[len(rungs)-1]
	}
	best.fit.Stop = c.fit.Stop
	return chain{best.fit, c.history}, nil
}

// marginalAIC is the AIC with the positions integrated out by the mean-field
// bound. It aims at prediction, where the evidence aims at the true K.
type marginalAIC struct{}

func (marginalAIC) Score(ctx context.Context, fit *framework.Fit, _ *rand.Rand) (float64, error) {
	layout := fit.Surface.Layout
	marginals := startingMarginals(fit, layout.Grid(cellfield.Cells(0, !fit.Precise)))
	divergence, err := tighten(ctx, fit, fit.Surface, marginals)
	if err != nil {
		return 0, err
	}
	logLikelihood, df := blockpair.Score(blockpair.OnGrid(layout, graphon.CountMarginals(fit.Graph, marginals)), fit.Surface, fit.Lambda,
		blockpair.Roughness(layout, fit.Method.Penalty.Matrix), graphon.Floor(fit.Graph.Nodes()))
	// Both count each pair twice, which is the factor of a deviance.
	return -logLikelihood + df + 2*divergence, nil
}
