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
	"github.com/graphonlab/graphonlab/internal/parallel"
)

const (
	// knotRatio is that between the knot intervals of one trial and the next.
	knotRatio = 1.4
	// finestIntervals is the most that are tried unasked. The cost of an M-step grows
	// with the fourth power of a block's knots.
	finestIntervals = 100
)

// chooseKnots refits a chain with fewer knots or, if none of those does better, with
// more. A first-difference penalty flattens a slope before it removes a wiggle, so
// on a smooth surface fewer knots do what no λ can.
func (s *search) chooseKnots(ctx context.Context, c chain) (chain, error) {
	if s.plan.settings.Knots != auto || c.intervals() == 0 {
		return c, nil
	}
	best, err := s.thin(ctx, c)
	if err == nil && best.intervals() == c.intervals() {
		best, err = s.refine(ctx, best)
	}
	return best.chain, err
}

// thin goes down to one interval a block, until three trials running have brought
// no gain: one may fall badly on the surface's features, and the scores are noisy.
func (s *search) thin(ctx context.Context, c chain) (best knotTrial, err error) {
	const patience = 3
	ladder := []int{c.intervals()}
	for x := float64(c.intervals()); ladder[len(ladder)-1] > c.blocks(); {
		x /= knotRatio
		ladder = slices.Compact(append(ladder, max(int(math.Round(x)), c.blocks())))
	}
	best.value = math.Inf(1)
	for tried, rung := 0, 0; tried < min(len(ladder), rung+1+patience); {
		batch := ladder[tried:min(len(ladder), rung+1+patience)]
		trials, err := s.tryKnots(ctx, c, marginalAIC{}, batch)
		if err != nil {
			return best, err
		}
		for n, t := range trials {
			if t.value < best.value {
				best, rung = t, tried+n
			}
		}
		tried += len(batch)
	}
	return best, nil
}

// refine adds knots for as long as that helps. The evidence judges, unless the aim
// is prediction: the AIC takes knots that only an ensemble can rid of their noise.
func (s *search) refine(ctx context.Context, best knotTrial) (_ knotTrial, err error) {
	var judge framework.Criterion = marginalAIC{}
	if s.plan.settings.Preset != presetPredict {
		judge = precisely{Evidence{}}
		if best.value, err = judge.Score(ctx, best.fit, s.generators()(0)); err != nil {
			return best, err
		}
	}
	from := best.chain
	most := min(finestIntervals, min(4*from.fit.Surface.Size(), s.graph.Nodes())-from.blocks())
	for {
		intervals := int(math.Ceil(knotRatio * float64(best.intervals())))
		if intervals > most {
			return best, nil
		}
		trials, err := s.tryKnots(ctx, from, judge, []int{intervals})
		// A model need not use the knots that it is offered.
		if err != nil || trials[0].value > best.value-s.schedule.margin || trials[0].intervals() <= best.intervals() {
			return best, err
		}
		best = trials[0]
	}
}

type knotTrial struct {
	chain
	value float64
}

func (s *search) tryKnots(ctx context.Context, from chain, judge framework.Criterion, intervals []int) ([]knotTrial, error) {
	generator := s.generators()
	return parallel.Map(ctx, s.run.Workers, len(intervals), func(ctx context.Context, n int) (t knotTrial, err error) {
		rng := generator(n)
		if t.chain, err = from.reknot(ctx, intervals[n], rng, s.schedule.reknot); err == nil {
			t.value, err = judge.Score(ctx, t.fit, rng)
		}
		return t, err
	})
}

// reknot takes the chain through the stages with so many knot intervals.
func (c chain) reknot(ctx context.Context, intervals int, rng *rand.Rand, stages []framework.Stage) (chain, error) {
	method := c.fit.Method
	method.Knots = c.blocks() + intervals
	fit, err := method.Resume(ctx, c.fit, rng, stages...)
	if err != nil {
		return chain{}, err
	}
	fit.Stop = c.fit.Stop
	return chain{fit: fit, history: c.history}, nil
}

// precisely scores on the full grid. The rough one grows with the knots, and
// would favour more of them.
type precisely struct{ framework.Criterion }

func (p precisely) Score(ctx context.Context, fit *framework.Fit, rng *rand.Rand) (float64, error) {
	precise := *fit
	precise.Precise = true
	return p.Criterion.Score(ctx, &precise, rng)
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
