package main

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphonlab/graphonlab/framework"
)

func hannanQuinnPlugin() framework.Plugin {
	return framework.Criteria.Plugin("hannan-quinn", "between the AIC and the BIC", func(*framework.Options) framework.Criterion {
		return hannanQuinn{}
	})
}

// hannanQuinn is −2ℓ + 2 df log log M, for M observed ordered pairs.
type hannanQuinn struct{}

func (hannanQuinn) Score(ctx context.Context, fit *framework.Fit, _ *rand.Rand) (float64, error) {
	logLikelihood, df := fit.Likelihood()
	// Below 16 pairs a parameter would cost less than under the AIC.
	pairs := max(2*float64(fit.Graph.ObservedCount()), 16)
	return -2*logLikelihood + 2*df*math.Log(math.Log(pairs)), ctx.Err()
}
