package main

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
)

func slicePlugin() framework.Plugin {
	return framework.Samplers.Plugin("slice", "slice sampling at exact positions; O(N²)", func(o *framework.Options) framework.EStepSampler {
		return sliceSampler{sweeps: o.Int("sweeps", 2, 1, 1000, "passes over the nodes in an E-step")}
	})
}

// sliceSampler is Neal's slice sampler with shrinkage. Its interval starts as
// all of [0,1], so it crosses blocks and has nothing to tune.
type sliceSampler struct{ sweeps int }

func (s sliceSampler) Sample(ctx context.Context, step framework.EStep, rng *rand.Rand) (framework.Posterior, error) {
	g, surface, positions := step.Graph, step.Surface, slices.Clone(step.Positions)
	// rows[j] holds the coefficients of w(u_j, ·).
	rows := make([][]float64, g.Nodes())
	for j, u := range positions {
		rows[j] = make([]float64, surface.Size())
		surface.Slice(rows[j], u)
	}
	logDensity := func(i int, u float64) float64 {
		first, basis := surface.BasisAt(nil, u)
		w := func(j int) (sum float64) {
			for p, b := range basis {
				sum += b * rows[j][first+p]
			}
			return sum
		}
		// Take every pair for a non-edge, and then correct the few that are not.
		sum := -math.Log(1 - w(i))
		for j := range rows {
			sum += math.Log(1 - w(j))
		}
		for _, j := range g.Neighbours(i) {
			sum += math.Log(w(int(j)) / (1 - w(int(j))))
		}
		for _, j := range g.Unobserved(i) {
			sum -= math.Log(1 - w(int(j)))
		}
		return sum
	}

	posterior := framework.Posterior{Acceptance: 1}
	for range cmp.Or(step.Draws, s.sweeps) {
		if err := ctx.Err(); err != nil {
			return framework.Posterior{}, err
		}
		for i, u := range positions {
			level, lower, upper := logDensity(i, u)-rng.ExpFloat64(), 0.0, 1.0
			next := rng.Float64()
			for logDensity(i, next) < level {
				if next < u {
					lower = next
				} else {
					upper = next
				}
				next = lower + rng.Float64()*(upper-lower)
			}
			positions[i] = next
			surface.Slice(rows[i], next)
		}
		posterior.Draws = append(posterior.Draws, slices.Clone(positions))
	}
	return posterior, nil
}
