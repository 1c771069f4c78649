package baselines

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
)

// blockModel says that the edges between nodes i and j are Poisson, with mean
// θ_i θ_j ω_kl for their blocks k and l. It holds the propensities θ.
type blockModel struct {
	graph        *network.Graph
	propensities []float64
}

// correctDegrees returns the model whose propensities alone, with ω = 1, give
// each node its degree over its observed pairs.
func correctDegrees(g *network.Graph) blockModel {
	const rounds = 30
	theta := slices.Repeat([]float64{math.Sqrt(g.Density())}, g.Nodes())
	for range rounds {
		previous, total := slices.Clone(theta), floats.Sum(theta)
		for i := range theta {
			partners := total - previous[i]
			for _, j := range g.Unobserved(i) {
				partners -= previous[j]
			}
			if partners > 1e-9*total {
				// The square root damps an update that would swing to and fro.
				theta[i] = math.Sqrt(previous[i] * float64(g.Degree(i)) / partners)
			}
		}
	}
	return blockModel{g, theta}
}

// partition is a block for each node, with the sums that the likelihood needs.
type partition struct {
	blocks []int
	sizes  []float64
	// edges counts the edges between two blocks, and exposure sums θ_i θ_j over
	// their observed pairs. Both count each pair once, and are symmetric.
	edges, exposure [][]float64
	// mass sums θ over a block.
	mass  []float64
	score float64
}

func (m blockModel) tabulate(blocks []int, k int) *partition {
	p := &partition{blocks: blocks, sizes: make([]float64, k), mass: make([]float64, k), edges: graphon.NewMatrix(k), exposure: graphon.NewMatrix(k)}
	for i, block := range blocks {
		theta := m.propensities[i]
		p.sizes[block]++
		p.mass[block] += theta
		p.exposure[block][block] -= theta * theta
		for _, j := range m.graph.Neighbours(i) {
			p.edges[block][blocks[j]]++
		}
		for _, j := range m.graph.Unobserved(i) {
			p.exposure[block][blocks[j]] -= theta * m.propensities[j]
		}
	}
	for a := range k {
		for b := range a + 1 {
			exposure := max(p.exposure[a][b]+p.mass[a]*p.mass[b], 0)
			p.exposure[a][b], p.exposure[b][a] = exposure, exposure
		}
		p.edges[a][a] /= 2
		p.exposure[a][a] /= 2
	}
	p.score = p.integratedLikelihood()
	return p
}

// integratedLikelihood returns log p(edges, blocks | θ) up to a constant, with
// each ω integrated over Exp(1) and the blocks' shares over a flat Dirichlet.
// It is the exact form of the ICL, so it compares numbers of blocks.
func (p *partition) integratedLikelihood() float64 {
	k := float64(len(p.sizes))
	score := logFactorial(k-1) - logFactorial(float64(len(p.blocks))+k-1)
	for a, size := range p.sizes {
		score += logFactorial(size)
		for b, edges := range p.edges[a][:a+1] {
			score += logFactorial(edges) - (edges+1)*math.Log1p(p.exposure[a][b])
		}
	}
	return score
}

// rates returns the posterior mean of ω.
func (p *partition) rates() [][]float64 {
	rates := graphon.NewMatrix(len(p.sizes))
	for a := range rates {
		for b := range rates {
			rates[a][b] = (p.edges[a][b] + 1) / (p.exposure[a][b] + 1)
		}
	}
	return rates
}

func logFactorial(n float64) float64 {
	value, _ := math.Lgamma(n + 1)
	return value
}

// better returns the partition of higher score; the first may be nil.
func better(a, b *partition) *partition {
	if a == nil || b.score > a.score {
		return b
	}
	return a
}
