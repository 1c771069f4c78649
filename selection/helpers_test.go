package selection_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/cli/builtin"
	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/selection"
)

func simulate(t *testing.T, scenario string) *scenarios.Dataset {
	t.Helper()
	choice, err := framework.ParseChoice(scenario)
	require.NoError(t, err)
	built, _, err := scenarios.Kind.Build(builtin.Registry(), choice)
	require.NoError(t, err)
	data, err := built.Generate(t.Context(), seed.New(1, scenario))
	require.NoError(t, err)
	return data
}

func plan(t *testing.T, settings selection.Settings) *selection.Plan {
	t.Helper()
	p, err := selection.NewPlan(builtin.Registry(), settings)
	require.NoError(t, err)
	return p
}

func fit(t *testing.T, g *network.Graph, settings selection.Settings) *fitted.Result {
	t.Helper()
	result, err := plan(t, settings).Fit(t.Context(), g, selection.Run{Seed: 1})
	require.NoError(t, err)
	return result
}

func rmse(data *scenarios.Dataset, probability func(i, j int) float64) float64 {
	sum, nodes := 0.0, data.Graph.Nodes()
	for i := range nodes {
		for j := range i {
			miss := probability(i, j) - data.Probability(i, j)
			sum += miss * miss
		}
	}
	return math.Sqrt(sum / float64(nodes*(nodes-1)/2))
}
