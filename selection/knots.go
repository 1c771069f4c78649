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
	if s.plan.settings.Knots != auto || c.intervals() == 0 {
		return c, nil
	}
	l := knotLadder{search: s, from: c, judge: marginalAIC{}}
	trials, err := l.try(ctx, 0, -1)
	if err != nil {
		return chain{}, err
	}
	best := trials[0]
	if trials[1].value < best.value && l.knots(-1) < l.knots(0) {
		best, err = l.climb(ctx, trials[1], -1)
	} else if best, err = l.rejudge(ctx, best); err == nil {
		best, err = l.climb(ctx, best, 1)
	}
	return best.chain, err
}

// reknot refits a chain with so many knot intervals, and at least one a block.
func (s *search) reknot(ctx context.Context, c chain, intervals int, rng *rand.Rand) (chain, error) {
	method := c.fit.Method
	method.Knots = c.blocks() + max(intervals, c.blocks())
	fit, err := method.Resume(ctx, c.fit, rng, s.schedule.reknot...)
	if err != nil {
		return chain{}, err
	}
	fit.Stop = c.fit.Stop
	return chain{fit: fit, history: c.history}, nil
}

// knotLadder refits one fit with other numbers of knots. Rung 0 has the fit's own.
type knotLadder struct {
	*search
	from  chain
	judge framework.Criterion
}

type knotTrial struct {
	chain
	rung  int
	value float64
}

// knots spaces the rungs by their knot intervals, of which a block has at least one.
func (l *knotLadder) knots(rung int) int {
	const ratio = 1.4
	k := l.from.blocks()
	return k + max(int(math.Round(float64(l.from.intervals())*math.Pow(ratio, float64(rung)))), k)
}

func (l *knotLadder) try(ctx context.Context, rungs ...int) ([]knotTrial, error) {
	generator := l.generators()
	return parallel.Map(ctx, l.run.Workers, len(rungs), func(ctx context.Context, n int) (t knotTrial, err error) {
		rng := generator(n)
		t.rung = rungs[n]
		if t.chain, err = l.reknot(ctx, l.from, l.knots(t.rung)-l.from.blocks(), rng); err == nil {
			t.value, err = l.judge.Score(ctx, t.fit, rng)
		}
		return t, err
	})
}

// rejudge hands the way up to the evidence, unless the aim is prediction. The AIC
// takes knots that a single fit spends on noise, and only an ensemble averages that out.
func (l *knotLadder) rejudge(ctx context.Context, t knotTrial) (_ knotTrial, err error) {
	if l.plan.settings.Preset != presetPredict {
		l.judge = precisely{Evidence{}}
		t.value, err = l.judge.Score(ctx, t.fit, l.generators()(0))
		t.value -= l.schedule.margin
	}
	return t, err
}

// precisely scores on the full grid. The rough one grows with the knots, and
// would favour more of them.
type precisely struct{ framework.Criterion }

func (p precisely) Score(ctx context.Context, fit *framework.Fit, rng *rand.Rand) (float64, error) {
	precise := *fit
	precise.Precise = true
	return p.Criterion.Score(ctx, &precise, rng)
}

// climb goes up or down from the best trial for as long as that helps. It takes two
// rungs at a time while they are cheap, since one may fall badly on the surface's features.
func (l *knotLadder) climb(ctx context.Context, best knotTrial, direction int) (knotTrial, error) {
	const cheap = 48
	most := min(limits.Knots, 4*l.knots(0), l.graph.Nodes())
	for rung := best.rung; rung == best.rung; {
		var rungs []int
		for next := rung + direction; len(rungs) < 2 && l.knots(next) != l.knots(rung); next += direction {
			if direction > 0 && (l.knots(next) > most || len(rungs) > 0 && l.knots(next) > cheap) {
				break
			}
			rung, rungs = next, append(rungs, next)
		}
		if len(rungs) == 0 {
			break
		}
		trials, err := l.try(ctx, rungs...)
		if err != nil {
			return best, err
		}
		for _, t := range trials {
			if t.value < best.value {
				best = t
			}
		}
	}
	return best, nil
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
