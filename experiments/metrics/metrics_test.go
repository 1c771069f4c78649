package metrics_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/experiments/metrics"
	"github.com/graphonlab/graphonlab/experiments/scenarios"
	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/models/baselines"
)

func registry(t *testing.T) framework.Registry {
	t.Helper()
	r, err := framework.Registry{}.With(metrics.Plugins()...)
	require.NoError(t, err)
	return r
}

// measure returns NaN for a metric that does not apply.
func measure(t *testing.T, text string, data *scenarios.Dataset, estimate *baselines.Estimate) float64 {
	t.Helper()
	choice, err := framework.ParseChoice(text)
	require.NoError(t, err)
	metric, _, err := metrics.Kind.Build(registry(t), choice)
	require.NoError(t, err)
	value, applies, err := metric.Measure(t.Context(), data, estimate, seed.New(1))
	require.NoError(t, err)
	if !applies {
		return math.NaN()
	}
	require.False(t, math.IsNaN(value))
	return value
}

func emptyGraph(t *testing.T, nodes int) *network.Graph {
	t.Helper()
	g, err := network.New(network.NumberedIDs(nodes), nil, nil)
	require.NoError(t, err)
	return g
}

func TestRMSE(t *testing.T) {
	data := &scenarios.Dataset{Graph: emptyGraph(t, 100), Probability: func(_, _ int) float64 { return 0.5 }}
	estimate := &baselines.Estimate{Probability: func(i, j int) float64 {
		require.NotEqual(t, i, j)
		if max(i, j) < 50 {
			return 0.7
		}
		return 0.5
	}}
	want := 0.2 * math.Sqrt(1225.0/4950)
	require.InDelta(t, want, measure(t, "rmse", data, estimate), 1e-12)
	require.InEpsilon(t, want, measure(t, "rmse:pairs=4000", data, estimate), 0.05)
	require.NotEqual(t, measure(t, "rmse", data, estimate), measure(t, "rmse:pairs=4000", data, estimate))
}

func TestHeldOutPairs(t *testing.T) {
	data := &scenarios.Dataset{Graph: emptyGraph(t, 6)}
	for j, edge := range []bool{true, true, false, false, false} {
		data.Hidden = append(data.Hidden, scenarios.HiddenPair{Pair: network.Pair{I: 0, J: int32(j + 1)}, Edge: edge})
	}
	estimate := &baselines.Estimate{Probability: func(_, j int) float64 { return []float64{1: 0.8, 0.4, 0.4, 0.1, 1}[j] }}
	require.InDelta(t, 3.5/6, measure(t, "auc", data, estimate), 1e-12)
	require.InDelta(t, -math.Log(0.8*0.4*0.6*0.9*1e-5)/5, measure(t, "log-loss", data, estimate), 1e-9)
	data.Hidden = data.Hidden[2:]
	require.True(t, math.IsNaN(measure(t, "auc", data, estimate)))
}

func TestBlocks(t *testing.T) {
	data := &scenarios.Dataset{K: 2, Blocks: []int{0, 0, -1, 1, 1}}
	estimate := &baselines.Estimate{K: 3, Blocks: []int{1, 1, 2, 0, 0}}
	for name, want := range map[string]float64{"ari": 1, "nmi": 1, "k": 3, "k-correct": 0} {
		require.Equal(t, want, measure(t, name, data, estimate), name)
	}
	require.Equal(t, 1.0, measure(t, "k-correct", data, &baselines.Estimate{K: 2}))
	require.True(t, math.IsNaN(measure(t, "ari", &scenarios.Dataset{K: 1, Blocks: make([]int, 5)}, estimate)))
}

func TestAlignedMetrics(t *testing.T) {
	z := graphon.EqualBoundaries(1)
	data := &scenarios.Dataset{Truth: &baselines.Latent{Boundaries: z, Graphon: func(u, v float64) float64 { return u * v }, Positions: []float64{0.1, 0.3, 0.6, 0.8}}}
	// The estimate runs backwards, at half the height.
	estimate := &baselines.Estimate{
		Latent:    &baselines.Latent{Boundaries: z, Graphon: func(u, v float64) float64 { return (1 - u) * (1 - v) / 2 }, Positions: []float64{0.85, 0.75, 0.6, 0.5}},
		Intervals: [][2]float64{{0.8, 0.95}, {0.65, 0.8}, {0.35, 0.7}, {0.4, 0.85}},
	}
	require.InEpsilon(t, 1.0/36, measure(t, "ise", data, estimate), 1e-4)
	require.InDelta(t, 1, measure(t, "correlation", data, estimate), 1e-9)
	require.Equal(t, 0.75, measure(t, "coverage", data, estimate))

	data.Truth.Graphon = func(_, _ float64) float64 { return 0.1 }
	require.True(t, math.IsNaN(measure(t, "correlation", data, estimate)), "a flat graphon says nothing of the positions")
}

func TestISECountsAMisplacedBoundary(t *testing.T) {
	corner := func(edge float64) *baselines.Latent {
		return &baselines.Latent{Boundaries: graphon.Boundaries{0, edge, 1}, Positions: []float64{0.1, 0.9}, Graphon: func(u, v float64) float64 {
			if max(u, v) < edge {
				return 1
			}
			return 0
		}}
	}
	got := measure(t, "ise", &scenarios.Dataset{Truth: corner(0.4)}, &baselines.Estimate{Latent: corner(0.4007)})
	require.InDelta(t, 0.4007*0.4007-0.16, got, 1e-12)
}

func TestNothingAppliesToAnEmptyEstimate(t *testing.T) {
	for _, name := range metrics.Kind.Names(registry(t)) {
		require.True(t, math.IsNaN(measure(t, name, &scenarios.Dataset{Graph: emptyGraph(t, 3)}, &baselines.Estimate{})), name)
	}
}
