package solvers

import (
	"context"
	"math"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/internal/blockpair"
)

// lambdaSearch minimises one block pair's AIC over log λ.
type lambdaSearch struct {
	problem     *blockpair.Problem
	climb       blockpair.Climb
	least, most float64
}

// trial is the fit at one λ.
type trial struct {
	point           blockpair.Point
	lambda, df, aic float64
}

func (s lambdaSearch) try(from blockpair.Point, lambda float64) trial {
	lambda = min(max(lambda, s.least), s.most)
	point := s.problem.Maximise(from, lambda, s.climb)
	df := s.problem.DF(point, lambda)
	return trial{point, lambda, df, -2*point.LogLikelihood + 2*df}
}

func (s lambdaSearch) run(ctx context.Context, from blockpair.Point, lambda float64, tuning framework.Tuning) (blockpair.Point, float64) {
	best := s.try(from, lambda)
	if tuning == framework.StepLambda {
		best = s.step(from, best)
	} else {
		best = s.minimise(ctx, best)
	}
	return best.point, best.lambda
}

// step moves λ by at most one factor. The AIC flattens out as λ grows, so a
// near tie goes to the smaller: from far out on the plateau there is no way back.
func (s lambdaSearch) step(from blockpair.Point, current trial) trial {
	const factor, tie = 3, 0.05
	if lower := s.try(from, current.lambda/factor); lower.aic < current.aic+tie {
		return lower
	}
	if higher := s.try(from, current.lambda*factor); higher.aic < current.aic-tie {
		return higher
	}
	return current
}

// minimise walks downhill in long steps, and then in ever shorter ones.
func (s lambdaSearch) minimise(ctx context.Context, start trial) trial {
	const stride, flat = 4, 0.003
	best := start
	for _, factor := range []float64{1.0 / stride, stride} {
		for last := best; ctx.Err() == nil; {
			next := s.try(last.point, last.lambda*factor)
			onPlateau := math.Abs(next.df-last.df) < flat
			if next.aic < best.aic {
				best = next
			} else if !onPlateau {
				break
			}
			if next.lambda == last.lambda || onPlateau && factor > 1 {
				break
			}
			last = next
		}
	}
	for _, factor := range []float64{2, math.Sqrt2} {
		if lower := s.try(best.point, best.lambda/factor); lower.aic < best.aic {
			best = lower
		} else if higher := s.try(best.point, best.lambda*factor); higher.aic < best.aic {
			best = higher
		}
	}
	return best
}
