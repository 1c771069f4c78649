package baselines

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework/graphon"
)

// sweep gives each node in turn the block that choose picks from its full
// conditional, under the rates and shares of p. No block is left empty.
func (m blockModel) sweep(p *partition, choose func(node int, conditional []float64) int) *partition {
	k, rates := len(p.sizes), p.rates()
	logRates, logShares := graphon.NewMatrix(k), make([]float64, k)
	// reach is the degree that a node with θ = 1 would expect in each block.
	reach := make([]float64, k)
	for a := range k {
		logShares[a], reach[a] = math.Log(p.sizes[a]), floats.Dot(rates[a], p.mass)
		for b, rate := range rates[a] {
			logRates[a][b] = math.Log(rate)
		}
	}
	blocks, sizes := slices.Clone(p.blocks), slices.Clone(p.sizes)
	joined, unseen, conditional := make([]float64, k), make([]float64, k), make([]float64, k)
	for i, from := range blocks {
		theta := m.propensities[i]
		clear(joined)
		clear(unseen)
		unseen[from] = theta
		for _, j := range m.graph.Neighbours(i) {
			joined[blocks[j]]++
		}
		for _, j := range m.graph.Unobserved(i) {
			unseen[blocks[j]] += m.propensities[j]
		}
		floats.AddScaledTo(conditional, logShares, -theta, reach)
		for b := range k {
			if joined[b] > 0 {
				floats.AddScaled(conditional, joined[b], logRates[b])
			}
			if unseen[b] > 0 {
				floats.AddScaled(conditional, theta*unseen[b], rates[b])
			}
		}
		exponentiate(conditional)
		if to := choose(i, conditional); to != from && sizes[from] > 1 {
			blocks[i] = to
			sizes[from]--
			sizes[to]++
			floats.AddScaled(reach, -theta, rates[from])
			floats.AddScaled(reach, theta, rates[to])
		}
	}
	return m.tabulate(blocks, k)
}

// exponentiate turns log weights into probabilities.
func exponentiate(weights []float64) {
	largest := floats.Max(weights)
	for b, weight := range weights {
		weights[b] = math.Exp(weight - largest)
	}
	floats.Scale(1/floats.Sum(weights), weights)
}

func draw(probabilities []float64, rng *rand.Rand) int {
	rest := rng.Float64()
	for b, p := range probabilities {
		if rest -= p; rest < 0 {
			return b
		}
	}
	return len(probabilities) - 1
}

// refine returns the best partition met while wandering from p and then climbing.
func (m blockModel) refine(ctx context.Context, p *partition, rng *rand.Rand) *partition {
	const wandering, climbing = 12, 20
	best := p
	for sweep := 0; sweep < wandering+climbing && ctx.Err() == nil; sweep++ {
		next := m.sweep(p, func(_ int, conditional []float64) int {
			if sweep < wandering {
				return draw(conditional, rng)
			}
			return floats.MaxIdx(conditional)
		})
		if sweep >= wandering && next.score <= p.score {
			break
		}
		p, best = next, better(best, next)
	}
	return best
}
