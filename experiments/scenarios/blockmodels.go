package scenarios

import (
	"math"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

func blockModelPlugins() []framework.Plugin {
	return []framework.Plugin{
		Kind.Plugin("random", "the Erdős–Rényi graph: one probability for every pair", erdosRenyi),
		Kind.Plugin("planted", "equal blocks, with one probability inside them and another between", planted),
		Kind.Plugin("sbm", "any stochastic block model", blockModel),
		Kind.Plugin("dcsbm", "planted blocks whose nodes have power-law propensities, of mean 1, that multiply the probability", degreeCorrected),
	}
}

func erdosRenyi(o *framework.Options) Scenario {
	p := o.Float("p", 0.1, 0, 1, "the probability of an edge")
	return Simulated(o, graphon.EqualBoundaries(1), func(_, _ int, _, _ float64) float64 { return p })
}

func planted(o *framework.Options) Scenario {
	boundaries, rate := plantedOptions(o, 0.2, 0.05)
	return Simulated(o, boundaries, func(k, l int, _, _ float64) float64 { return rate(k, l) })
}

func plantedOptions(o *framework.Options, within, between float64) (graphon.Boundaries, func(k, l int) float64) {
	blocks := o.Int("k", 3, 1, limits.Blocks, "the number of blocks")
	within = o.Float("within", within, 0, 1, "the mean probability of an edge inside a block")
	between = o.Float("between", between, 0, 1, "the mean probability of an edge between two blocks")
	return graphon.EqualBoundaries(blocks), func(k, l int) float64 {
		if k == l {
			return within
		}
		return between
	}
}

func blockModel(o *framework.Options) Scenario {
	p := o.FloatRows("probabilities", [][]float64{{0.3, 0.1, 0.02}, {0.1, 0.05, 0.12}, {0.02, 0.12, 0.2}}, "the symmetric K×K matrix of edge probabilities")
	sizes := o.Floats("sizes", nil, "the blocks' expected sizes, on any scale; none makes them equal")
	if len(sizes) == 0 {
		sizes = slices.Repeat([]float64{1}, len(p))
	}
	if err := checkSymmetric("probabilities", p); err != nil {
		return refuse(o, err)
	}
	if len(sizes) != len(p) || slices.Min(sizes) <= 0 {
		return refuse(o, fault.Inputf("sizes = %v do not suit the probabilities: give %d positive numbers, one for each block", sizes, len(p)))
	}
	return Simulated(o, graphon.BoundariesOf(sizes), func(k, l int, _, _ float64) float64 { return p[k][l] })
}

func degreeCorrected(o *framework.Options) Scenario {
	boundaries, rate := plantedOptions(o, 0.12, 0.02)
	propensity := powerLaw(
		o.Float("exponent", 2.5, 0, 10, "the propensities have a density in proportion to θ^−exponent"),
		o.Float("ratio", 5, 1, 100, "the largest propensity over the smallest"))
	return Simulated(o, boundaries, func(k, l int, s, t float64) float64 { return rate(k, l) * propensity(s) * propensity(t) })
}

// powerLaw returns the quantile function of a truncated power law of mean 1.
func powerLaw(exponent, ratio float64) func(s float64) float64 {
	if ratio == 1 {
		return func(float64) float64 { return 1 }
	}
	// integral is that of θ^(power−1) from 1 to the ratio.
	integral := func(power float64) float64 {
		if power == 0 {
			return math.Log(ratio)
		}
		return math.Expm1(power*math.Log(ratio)) / power
	}
	power := 1 - exponent
	mass, mean := integral(power), integral(power+1)/integral(power)
	return func(s float64) float64 {
		if power == 0 {
			return math.Exp(s*mass) / mean
		}
		return min(math.Exp(math.Log1p(max(s*mass*power, -1))/power), ratio) / mean
	}
}

func checkSymmetric(option string, matrix [][]float64) error {
	if len(matrix) == 0 {
		return fault.Inputf("option %s is empty: give a symmetric matrix, such as [[0.3, 0.1], [0.1, 0.2]]", option)
	}
	for row := range matrix {
		if len(matrix[row]) != len(matrix) {
			return fault.Inputf("row %d of %s has %d entries: give each of the %d rows as many", row+1, option, len(matrix[row]), len(matrix))
		}
		for column, entry := range matrix[row][:row+1] {
			if entry < 0 || entry > 1 {
				return fault.Inputf("%s has %g in row %d, column %d: keep it between 0 and 1", option, entry, row+1, column+1)
			}
			if mirror := matrix[column][row]; math.Abs(entry-mirror) > rounding {
				return fault.Inputf("%s has %g in row %d, column %d, but %g in row %d, column %d: make it symmetric",
					option, entry, row+1, column+1, mirror, column+1, row+1)
			}
		}
	}
	return nil
}
