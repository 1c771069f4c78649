package placement

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/internal/seed"
	"github.com/graphonlab/graphonlab/report/internal/testfit"
)

func TestBlocksGatherWithNoHelpFromThePositions(t *testing.T) {
	// The larger network has its repulsion sampled.
	for _, n := range []int{150, 1500} {
		g := testfit.Graph(t, testfit.Blocks(3, 1, 45/float64(n), 1.5/float64(n)), n)
		p, err := ByForces(t.Context(), g, make([]float64, n), seed.New(1))
		require.NoError(t, err)
		var inside, across float64
		for i := range n / 3 {
			inside += math.Hypot(p.X[i]-p.X[n/3-1-i], p.Y[i]-p.Y[n/3-1-i])
			across += math.Hypot(p.X[i]-p.X[n-1-i], p.Y[i]-p.Y[n-1-i])
		}
		assert.Less(t, inside, across/2, n)
	}
}

func TestWalksKeepEdges(t *testing.T) {
	g := testfit.Graph(t, testfit.Blocks(1, 1, 0.001, 0), 10_000)
	part := g.Subgraph(walk(g, 200, seed.New(1)))
	assert.Equal(t, 200, part.Nodes())
	assert.Greater(t, part.Edges(), 180, "a uniform sample would have about 20")
}
