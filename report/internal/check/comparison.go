package check

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Verdict says how an observed value stands to the simulated ones.
type Verdict int

// The verdicts.
const (
	// Undefined is for a statistic that the network, or most simulated ones, lack.
	Undefined Verdict = iota
	// Fits means inside the central 95% of the simulated values.
	Fits
	// Near means outside it, but not by enough to be both sure and important.
	Near
	// Misses means more than three standard deviations and 5% from their mean.
	Misses
)

// Range is the mean and the central 95% of simulated values.
type Range struct{ Mean, Lower, Upper float64 }

// RangeOf returns the range of at least one value.
func RangeOf(values []float64) Range {
	sorted := slices.Sorted(slices.Values(values))
	return Range{stat.Mean(sorted, nil), stat.Quantile(0.025, stat.Empirical, sorted, nil), stat.Quantile(0.975, stat.Empirical, sorted, nil)}
}

// Comparison sets one observed number against its simulated values.
type Comparison struct {
	Name     string
	Observed float64
	Range
	Verdict Verdict
	// Meaning says what a miss in this direction tells of the network.
	Meaning string
	// Caveat gives a harmless cause that such a miss may have, or is empty.
	Caveat string
}

// Comparisons returns the summary numbers of the checks.
func (p *Predictive) Comparisons() []Comparison {
	reach := p.compare("share of pairs joined by a path", func(s Statistics) float64 { return float64(s.Distances.Total()) / float64(s.Pairs) },
		"The network is better connected than the model makes it", "The network is more broken up than the model makes it")
	if reach.Observed > reach.Mean {
		reach.Caveat = "That is to be expected if isolated nodes or small components were left out of the data."
	}
	return []Comparison{
		p.compare("mean degree", func(s Statistics) float64 { return s.Degrees.mean() },
			"The network has more edges than the model gives", "The network has fewer edges than the model gives"),
		p.compare("standard deviation of the degrees", func(s Statistics) float64 { return s.Degrees.deviation() },
			"Degrees vary more than the model allows", "Degrees are more alike than the model allows"),
		p.compare("mean number of shared partners", func(s Statistics) float64 { return s.Partners.mean() },
			"Joined nodes share more partners than the model gives", "Joined nodes share fewer partners than the model gives"),
		p.compare("transitivity", Statistics.Transitivity,
			"The network closes more triangles than the model does", "The network closes fewer triangles than the model does"),
		p.compare("mean path length", func(s Statistics) float64 { return s.Distances.mean() },
			"Paths are longer than in the model", "Paths are shorter than in the model"),
		reach,
	}
}

// Values returns a statistic of each simulated network that has it.
func (p *Predictive) Values(statistic func(Statistics) float64) []float64 {
	var values []float64
	for _, s := range p.Simulated {
		if value := statistic(s); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	return values
}

func (p *Predictive) compare(name string, statistic func(Statistics) float64, ifAbove, ifBelow string) Comparison {
	c := Comparison{Name: name, Observed: statistic(p.Observed), Meaning: ifAbove}
	values := p.Values(statistic)
	if math.IsNaN(c.Observed) || 2*len(values) < len(p.Simulated) {
		return c
	}
	if c.Range = RangeOf(values); c.Observed < c.Mean {
		c.Meaning = ifBelow
	}
	const rounding = 1e-9
	switch gap := math.Abs(c.Observed - c.Mean); {
	case c.Observed >= c.Lower-rounding && c.Observed <= c.Upper+rounding:
		c.Verdict = Fits
	case gap > 3*stat.StdDev(values, nil) && gap > 0.05*max(c.Observed, c.Mean):
		c.Verdict = Misses
	default:
		c.Verdict = Near
	}
	return c
}
