package plugintest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/conformance"
	"github.com/graphonlab/graphonlab/internal/seed"
)

// Criterion checks a criterion. Besides the common rules, it must be finite
// whether the fit has draws, marginals or both, and no higher on the network
// that was fitted than on its complement.
func Criterion(ctx context.Context, criterion framework.Criterion) error {
	var cases []conformance.Case[float64]
	for n, g := range conformance.Graphs() {
		for k := 1; k <= 2; k++ {
			fit, err := fitBriefly(ctx, plainMethod(), g.Graph, k, seed.New(1))
			if err != nil {
				return err
			}
			switch (n + k) % 3 {
			case 1:
				fit.Posterior.Draws = nil
			case 2:
				fit.Posterior.Marginals = nil
			}
			cases = append(cases, conformance.Case[float64]{
				Name: fmt.Sprintf("%s, K = %d", g.Name, k), Graph: g.Graph,
				Inputs: []any{&fit.Method, &fit.Graph, &fit.Estimate, &fit.Positions, &fit.Posterior, &fit.Trace},
				Call:   func(ctx context.Context, rng *rand.Rand) (float64, error) { return criterion.Score(ctx, fit, rng) },
				Judge: func(score float64) error {
					return conformance.Require(conformance.Finite(score), "the score is %g: it must be finite", score)
				},
			})
		}
	}
	return errors.Join(conformance.Check(ctx, criterion, cases), readsTheNetwork(ctx, criterion))
}

// readsTheNetwork scores one fit against other networks than its own.
func readsTheNetwork(ctx context.Context, criterion framework.Criterion) error {
	g := conformance.Ordinary(true)
	fit, err := fitBriefly(ctx, plainMethod(), g, 2, seed.New(1))
	if err != nil {
		return err
	}
	unobserved := func(i, j int) bool { return !g.IsObserved(i, j) }
	var scores []float64
	for _, other := range []*network.Graph{
		g,
		conformance.Build(g.Nodes(), g.HasEdge, nil),
		conformance.Build(g.Nodes(), func(i, j int) bool { return !g.HasEdge(i, j) }, unobserved),
	} {
		moved := &framework.Fit{Method: fit.Method, Graph: other, Estimate: fit.Estimate, Positions: fit.Positions, Posterior: fit.Posterior}
		score, err := conformance.Guard(func() (float64, error) { return criterion.Score(ctx, moved, seed.New(1)) })
		if err != nil {
			return fmt.Errorf("a fit scored on another network: fails: %w", err)
		}
		scores = append(scores, score)
	}
	own, zeroFilled, complement := scores[0], scores[1], scores[2]
	_, refits := criterion.(framework.Refitter)
	return errors.Join(
		conformance.Require(own != zeroFilled || own == complement, "it scores unobserved pairs as non-edges: leave them out"),
		conformance.Require(refits || !(own > complement), "it scores a fit %g on its own network and %g on the complement: lower must be better", own, complement))
}
