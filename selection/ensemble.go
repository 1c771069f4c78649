package selection

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/internal/limits"
	"github.com/graphonlab/graphonlab/internal/parallel"
)

// predictor averages the chosen fit's predictions with those of related fits.
func (s *search) predictor(ctx context.Context, chosen chain) (*fitted.Predictor, error) {
	related := s.otherKnots
	if s.plan.settings.Preset == presetPredict {
		related = s.otherStarts
	}
	predictors, err := related(ctx, chosen)
	if err != nil {
		return nil, err
	}
	predictors = append(predictors, predictorOf(chosen.fit))
	return fitted.Average(predictors, slices.Repeat([]float64{1 / float64(len(predictors))}, len(predictors))), nil
}

// otherKnots refits a curved surface that needed no extra knots, with its knots in
// other places. The mean of the fits rounds off the corners that each has at its own.
func (s *search) otherKnots(ctx context.Context, chosen chain) ([]*fitted.Predictor, error) {
	own, usual := chosen.intervals(), s.best[chosen.blocks()].intervals()
	if s.schedule.blend == nil || s.plan.settings.Knots != auto || own <= chosen.blocks() || own > usual {
		return nil, nil
	}
	intervals := slices.Compact([]int{own - (own+7)/8, own + (own+4)/5, own + (own+1)/2})
	generator := s.generators()
	return parallel.Map(ctx, s.run.Workers, len(intervals), func(ctx context.Context, n int) (*fitted.Predictor, error) {
		other, err := chosen.reknot(ctx, intervals[n], generator(n), s.schedule.blend)
		if err != nil {
			return nil, err
		}
		return predictorOf(other.fit), nil
	})
}

// otherStarts fits fresh starts, at the chosen K and around it. Each optimum is another
// one-dimensional view of the network, and their mean predicts better than the best.
func (s *search) otherStarts(ctx context.Context, chosen chain) (predictors []*fitted.Predictor, _ error) {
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
	return predictors, nil
}

// memberKnots gives the n-th member from one to two times the knot intervals that
// the data chose for a single fit, since averaging takes out the noise of a finer surface.
func memberKnots(chosen chain, k, n int) int {
	intervals := min(chosen.intervals()*(2+n%3)/2, max(chosen.intervals(), finestIntervals))
	return min(k+intervals, limits.Knots)
}

// ensembleBlocks returns the K to average over, as far as the settings allow them.
func (s *search) ensembleBlocks(k int) []int {
	blocks := []int{(2*k + 2) / 3, k, (3*k + 1) / 2, 2 * k}
	for n := range blocks {
		blocks[n] = min(max(blocks[n], s.blocks.first), s.blocks.last)
	}
	return slices.Compact(blocks)
}
