package runner

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/models/baselines"
)

func TestAMethodWithoutAGraphonIsDrawnInTrueOrder(t *testing.T) {
	positions := []float64{0.8, 0.2, 0.6, 0.4}
	kept := example(&baselines.Latent{Positions: positions}, &baselines.Estimate{Probability: func(i, j int) float64 {
		require.NotEqual(t, i, j)
		return positions[i] * positions[j]
	}})
	w, last := kept.Estimate.Values, exampleCells-1
	require.Equal(t, []float64{0.08, 0.16, 0.16, 0.48}, []float64{w[0][0], w[0][last], w[last][0], w[last][last]})
	require.Empty(t, kept.Positions)
}
