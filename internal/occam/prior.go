package occam

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// choosePrior weighs a grid of priors, in which a mode has the variance
// τ² (κ² + frequency²)^−ν / area. For the likeliest, it returns each mode's ratio
// of prior to sampling variance, and the log of the factor that turns the integral
// under that prior into the integral under all.
func choosePrior(modes []mode) (ratios []float64, logFactor float64) {
	const amplitudes = 32 // doublings of τ², from where the widest mode is barely seen
	ratios = make([]float64, len(modes))
	if len(modes) == 0 {
		return ratios, 0
	}
	shapes := []struct{ kappa, nu float64 }{{1, 1.5}, {1, 2.25}, {3, 3}, {5, 6}}
	best := logOverlap(modes, ratios)
	terms, trial := []float64{best - math.Ln2}, make([]float64, len(modes))
	logPrior := -math.Log(2 * amplitudes * float64(len(shapes)))
	for _, shape := range shapes {
		for i, m := range modes {
			trial[i] = m.information / m.area * math.Exp(-shape.nu*math.Log(shape.kappa*shape.kappa+m.frequency2))
		}
		floats.Scale(0.25/floats.Max(trial), trial)
		for range amplitudes {
			floats.Scale(2, trial)
			overlap := logOverlap(modes, trial)
			if terms = append(terms, logPrior+overlap); overlap > best {
				best = overlap
				copy(ratios, trial)
			}
		}
	}
	return ratios, floats.LogSumExp(terms) - best
}

// logOverlap returns Σ log ∫ exp(−½ information (θ − peak)²) N(θ; 0, variance) dθ,
// given each mode's ratio information × variance.
func logOverlap(modes []mode, ratios []float64) float64 {
	sum, product := 0.0, 1.0
	for i, ratio := range ratios {
		m := &modes[i]
		sum += m.information * m.peak * m.peak / (1 + ratio)
		if product *= 1 + ratio; product > 1e200 {
			sum, product = sum+math.Log(product), 1
		}
	}
	return -(sum + math.Log(product)) / 2
}
