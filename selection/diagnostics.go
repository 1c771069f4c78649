package selection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/agreement"
)

// placement is what is kept of a start that lost.
type placement struct {
	boundaries graphon.Boundaries
	positions  []float64
}

func (p placement) labels() []int {
	labels := make([]int, len(p.positions))
	for i, u := range p.positions {
		labels[i] = p.boundaries.Block(u)
	}
	return labels
}

func (s *search) diagnostics(c finalist) fitted.Diagnostics {
	fit, starts := c.fit, s.starts[c.blocks()]
	d := fitted.Diagnostics{
		Stop: string(fit.Stop), SearchStop: s.stop, Iterations: fit.Iterations, TraceCriterion: nameOf(s.plan.settings.Criterion),
		Moves: c.history, Draws: len(fit.Posterior.Draws), Starts: len(starts),
	}
	if _, ok := s.plan.method.Criterion.(framework.Refitter); ok {
		d.TraceCriterion = "steering criterion"
		if _, ok := s.method.Criterion.(Evidence); ok {
			d.TraceCriterion = "evidence"
		}
	}
	for _, score := range fit.Trace {
		d.Trace = append(d.Trace, fitted.TracePoint(score))
	}
	if last, ok := c.criteria[d.TraceCriterion]; ok && fit.Iterations > d.Trace[len(d.Trace)-1].Iteration {
		d.Trace = append(d.Trace, fitted.TracePoint{Iteration: fit.Iterations, Value: last})
	}
	if d.Draws > 0 {
		d.AcceptanceRate, d.EffectiveSampleSize = new(fit.Posterior.Acceptance), new(medianSampleSize(fit.Posterior.Draws))
	}
	chosen := placement{fit.Surface.Boundaries, fit.Positions}
	for _, start := range starts {
		d.StartAgreement += similarity(start, chosen) / float64(len(starts))
	}
	return d
}

func similarity(a, b placement) float64 {
	if a.boundaries.Blocks() > 1 {
		return agreement.ARI(a.labels(), b.labels())
	}
	if correlation := stat.Correlation(a.positions, b.positions, nil); !math.IsNaN(correlation) {
		return min(math.Abs(correlation), 1)
	}
	return 1 // one constant block leaves nothing to disagree about
}

// medianSampleSize returns the median effective sample size of up to 200 nodes.
func medianSampleSize(draws [][]float64) float64 {
	const mostNodes = 200
	nodes, series := len(draws[0]), make([]float64, len(draws))
	var sizes []float64
	for i := 0; i < nodes; i += (nodes + mostNodes - 1) / mostNodes {
		for d, draw := range draws {
			series[d] = draw[i]
		}
		sizes = append(sizes, effectiveSampleSize(series))
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

// effectiveSampleSize is Geyer's initial positive sequence estimate, capped at the
// length of the series, which it centres in place.
func effectiveSampleSize(series []float64) float64 {
	n := len(series)
	floats.AddConst(-stat.Mean(series, nil), series)
	covariance := func(lag int) float64 { return floats.Dot(series[lag:], series[:n-lag]) }
	if covariance(0) == 0 {
		return 1
	}
	time := -1.0
	for lag := 0; lag+1 < n; lag += 2 {
		pair := (covariance(lag) + covariance(lag+1)) / covariance(0)
		if pair <= 0 {
			break
		}
		time += 2 * pair
	}
	return float64(n) / max(time, 1)
}
