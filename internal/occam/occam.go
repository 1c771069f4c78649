// Package occam integrates a surface's coefficients out of the likelihood, by
// Laplace's method.
//
// It works on θ = arcsin √γ. There a pair of nodes carries the information 4
// whatever its probability, so the Gaussian approximation holds near 0 as well,
// and the cosine modes of a block pair decouple. A pair's level has Jeffreys's
// prior, which is uniform in θ. Its other modes have a Matérn-like Gaussian
// prior, the same for all pairs and in the units of the whole square: cutting a
// smooth surface into blocks then buys nothing and costs the seams. The prior's
// amplitude and shape are integrated out too, with half the mass on a flat surface.
package occam

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/blockpair"
)

// mode is one direction in θ, along which the log-likelihood is
// gain − ½ information (θ − peak)², relative to the fitted surface.
type mode struct {
	gain, information, peak float64
	// frequency2 is the squared frequency, in half waves across [0,1], and area
	// the block pair's share of the square.
	frequency2, area float64
}

// LogMarginal returns log ∫ exp ℓ(Γ) p(Γ) dΓ, with ℓ the log-likelihood of the
// counts over unordered pairs, expanded about the surface.
func LogMarginal(s graphon.Surface, counts *graphon.Counts, floor float64) float64 {
	data := blockpair.OnGrid(s.Layout, counts)
	cosines := make([]cosines, s.Blocks())
	for k := range cosines {
		cosines[k] = newCosines(s.Layout, k)
	}
	total := 0.0
	var modes []mode
	for k := range s.Blocks() {
		for l := range k + 1 {
			problem := blockpair.NewProblem(data(k, l), graphon.NewMatrix(s.Knots[k]), graphon.NewMatrix(s.Knots[l]), floor)
			logLikelihood, pairModes := expand(problem, s, k, l, cosines[k], cosines[l])
			level := pairModes[0]
			// The prior's range is π/2. The 1 keeps the factor below 1 with few data.
			total += logLikelihood + level.gain - math.Log1p(level.information*math.Pi/8)/2
			modes = append(modes, pairModes[1:]...)
		}
	}
	return total + integrate(modes)
}

// expand returns a block pair's log-likelihood and its modes, the level first.
func expand(problem *blockpair.Problem, s graphon.Surface, k, l int, rows, columns cosines) (float64, []mode) {
	coefficients := blockpair.Extract(s, k, l)
	for i, x := range coefficients {
		coefficients[i] = problem.Clamp(x)
	}
	point := problem.Evaluate(coefficients, blockpair.Expected)
	angles, scores := make([]float64, len(coefficients)), make([]float64, len(coefficients))
	for i, x := range coefficients {
		angles[i], scores[i] = math.Asin(math.Sqrt(x)), point.Score[i]*2*math.Sqrt(x*(1-x))
	}
	amplitudes, slopes := transform(rows.duals, angles, columns.duals), transform(rows.vectors, scores, columns.vectors)
	_, pairs := problem.Totals()

	var modes []mode
	for p := range amplitudes {
		for q, amplitude := range amplitudes[p] {
			// A block with itself counts each pair twice, and ties mode (p,q) to (q,p).
			share := 1.0
			if k == l && q > p {
				break
			} else if k == l && q == p {
				share = 0.5
			}
			information, slope := max(4*pairs*share, 1e-9), slopes[p][q]*share
			across, along := float64(p)/s.Boundaries.Width(k), float64(q)/s.Boundaries.Width(l)
			modes = append(modes, mode{
				gain: slope * slope / (2 * information), information: information, peak: amplitude + slope/information,
				frequency2: across*across + along*along, area: s.Boundaries.Width(k) * s.Boundaries.Width(l) * share,
			})
		}
	}
	if k == l {
		return point.LogLikelihood / 2, modes
	}
	return point.LogLikelihood, modes
}

// integrate sums over the modes, and then over a grid of priors, in which a mode
// has variance τ² (κ² + frequency²)^−ν / area.
func integrate(modes []mode) float64 {
	const amplitudes = 32 // doublings of τ², from where the widest mode is barely seen
	if len(modes) == 0 {
		return 0
	}
	shapes := []struct{ kappa, nu float64 }{{1, 1.5}, {1, 2.25}, {3, 3}, {5, 6}}
	gain, loss := 0.0, 0.0
	for _, m := range modes {
		gain, loss = gain+m.gain, loss+m.information*m.peak*m.peak/2
	}
	terms, ratios := []float64{-loss - math.Ln2}, make([]float64, len(modes))
	logPrior := -math.Log(2 * amplitudes * float64(len(shapes)))
	for _, shape := range shapes {
		for i, m := range modes {
			ratios[i] = m.information / m.area * math.Pow(shape.kappa*shape.kappa+m.frequency2, -shape.nu)
		}
		floats.Scale(0.25/floats.Max(ratios), ratios)
		for range amplitudes {
			floats.Scale(2, ratios)
			terms = append(terms, logPrior+logOverlap(modes, ratios))
		}
	}
	return gain + floats.LogSumExp(terms)
}

// logOverlap returns Σ log ∫ exp(−½ information (θ − peak)²) N(θ; 0, variance) dθ,
// given each mode's ratio information × variance.
func logOverlap(modes []mode, ratios []float64) float64 {
	sum, product := 0.0, 1.0
	for i, m := range modes {
		sum += m.information * m.peak * m.peak / (1 + ratios[i])
		if product *= 1 + ratios[i]; product > 1e200 {
			sum, product = sum+math.Log(product), 1
		}
	}
	return -(sum + math.Log(product)) / 2
}
