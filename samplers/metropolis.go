package samplers

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

// Metropolis is the sampler of the paper's appendix, at exact positions. With
// probability ν it proposes a normal step on the logit scale of the node's block,
// and otherwise a uniform position in another block. A sweep costs O(N²).
type Metropolis struct {
	// Draws (n) is the number of states kept in an E-step. Default 10.
	Draws int
	// BurnIn (b) is the number of thinned states dropped before them. Default 1;
	// a negative number drops none.
	BurnIn int
	// Thinning (r) is the number of sweeps between states. Default 20.
	Thinning int
	// Sigma (σ) is the standard deviation of a step. Default 2.
	Sigma float64
	// Stay (ν) is the probability of a proposal inside the block. Default 1/K.
	Stay float64
}

// Check implements [framework.Checker].
func (Metropolis) Check(g *network.Graph) error {
	if g.Nodes() > limits.QuadraticNodes {
		return fault.Inputf("sampler metropolis visits every pair, and takes at most %d nodes, not %d: use sampler gibbs", limits.QuadraticNodes, g.Nodes())
	}
	return nil
}

// Sample implements [framework.EStepSampler].
func (s Metropolis) Sample(ctx context.Context, step framework.EStep, rng *rand.Rand) (framework.Posterior, error) {
	z := step.Surface.Boundaries
	proposal := mixtureProposal{z: z, sigma: cmp.Or(s.Sigma, 2), stay: cmp.Or(s.Stay, 1/float64(z.Blocks()))}
	positions := slices.Clone(step.Positions)
	likelihood := newNodeLikelihood(step.Graph, step.Surface, positions)
	burnIn, thinning := max(cmp.Or(s.BurnIn, 1), 0), cmp.Or(s.Thinning, 20)
	sweeps := (burnIn + cmp.Or(step.Draws, s.Draws, 10)) * thinning

	var posterior framework.Posterior
	accepted := 0
	for sweep := 1; sweep <= sweeps; sweep++ {
		if err := ctx.Err(); err != nil {
			return framework.Posterior{}, err
		}
		for i, u := range positions {
			proposed, ratio := proposal.draw(u, rng)
			if likelihood.ratioExceeds(i, u, proposed, math.Log(rng.Float64()/ratio)) {
				positions[i] = proposed
				likelihood.move(i, proposed)
				accepted++
			}
		}
		if sweep%thinning == 0 && sweep > burnIn*thinning {
			posterior.Draws = append(posterior.Draws, slices.Clone(positions))
		}
	}
	posterior.Acceptance = float64(accepted) / float64(sweeps*len(positions))
	return posterior, nil
}

type mixtureProposal struct {
	z           graphon.Boundaries
	sigma, stay float64
}

// draw returns a proposal u* and the ratio p(u | u*) / p(u* | u).
func (p mixtureProposal) draw(u float64, rng *rand.Rand) (proposed, ratio float64) {
	k, s := p.z.Local(u)
	if p.z.Blocks() == 1 || rng.Float64() < p.stay {
		s = min(max(s, 1e-12), 1-1e-12) // a start on a boundary has no logit
		t := 1 / (1 + math.Exp(-(math.Log(s/(1-s)) + p.sigma*rng.NormFloat64())))
		return p.z.Global(k, t), t * (1 - t) / (s * (1 - s))
	}
	proposed = rng.Float64() * (1 - p.z.Width(k))
	if proposed >= p.z[k] {
		proposed += p.z.Width(k)
	}
	return proposed, (1 - p.z.Width(k)) / (1 - p.z.Width(p.z.Block(proposed)))
}
