package selection

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/parallel"
)

// ensemble averages the chosen fit's predictions with those of other starts, at
// its K and around it. Each optimum sees a different one-dimensional view of the
// network, and the mean of the views predicts better than the best of them.
func (s *search) ensemble(ctx context.Context, chosen chain) (*fitted.Predictor, error) {
	predictors := []*fitted.Predictor{predictorOf(chosen.fit)}
	for _, k := range s.ensembleBlocks(chosen.blocks()) {
		s.report(fmt.Sprintf("averaging over K = %d", k))
		entrants, err := s.freshEntrants(ctx, k, s.schedule.starts)
		if err != nil {
			return nil, err
		}
		generator := s.generators()
		members, err := parallel.Map(ctx, s.run.Workers, len(entrants), func(ctx context.Context, n int) (*fitted.Predictor, error) {
			method, rng := chosen.fit.Method, generator(n)
			if s.plan.settings.Knots == auto {
				method.Knots = memberKnots(chosen, k, n)
			}
			start, err := entrants[n].start(ctx, rng)
			if err != nil {
				return nil, err
			}
			fit, err := method.Run(ctx, s.graph, start, rng, s.schedule.member...)
			if err != nil {
				return nil, err
			}
			return predictorOf(fit), nil
		})
		if err != nil {
			return nil, err
		}
		predictors = append(predictors, members...)
	}
	return fitted.Average(predictors, slices.Repeat([]float64{1 / float64(len(predictors))}, len(predictors))), nil
}

// memberKnots gives the n-th member from one to two times the knot intervals that
// the data chose for a single fit, since averaging takes out the noise of a finer surface.
func memberKnots(chosen chain, k, n int) int {
	const finest = 100 // past this, an M-step takes seconds
	intervals := min(chosen.intervals()*(2+n%3)/2, max(chosen.intervals(), finest))
	return min(k+max(intervals, k), limits.Knots)
}

// ensembleBlocks returns the K to average over, as far as the settings allow them.
func (s *search) ensembleBlocks(k int) []int {
	blocks := []int{(2*k + 2) / 3, k, (3*k + 1) / 2, 2 * k}
	for n := range blocks {
		blocks[n] = min(max(blocks[n], s.blocks.first), s.blocks.last)
	}
	return slices.Compact(blocks)
}
