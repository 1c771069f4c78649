package selection

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/fitted"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/conformance"
	"github.com/graphonlab/graphonlab/internal/seed"
)

func TestEffectiveSampleSizeOfAnAutoregression(t *testing.T) {
	const length, rho = 40_000, 0.8
	rng, series := seed.New(1), make([]float64, length)
	for n := 1; n < length; n++ {
		series[n] = rho*series[n-1] + rng.NormFloat64()
	}
	assert.InEpsilon(t, length*(1-rho)/(1+rho), effectiveSampleSize(series), 0.15)
}

func TestCellQuantile(t *testing.T) {
	cells := []float32{0, 1, 3, 0}
	assert.InDelta(t, 0.375, cellQuantile(cells, 0.125), 1e-6)
	assert.InDelta(t, 0.625, cellQuantile(cells, 0.625), 1e-6)
}

func TestRearrangingKeepsEveryProbability(t *testing.T) {
	surface, positions := conformance.Surface(), conformance.Positions(20)
	r := &fitted.Result{K: 2, Lambda: [][]float64{{1, 2}, {2, 3}}}
	r.SetSurface(surface)
	for _, u := range positions {
		r.Nodes = append(r.Nodes, fitted.Node{Block: surface.Boundaries.Block(u) + 1, Position: u, Lower: u, Upper: u, Probabilities: []float64{1, 0}})
	}
	rearrange(r, []int{1, 0}, []bool{false, true})
	assert.Equal(t, [][]float64{{3, 2}, {2, 1}}, r.Lambda)
	assert.Equal(t, 2, r.Nodes[0].Block)
	for i, u := range r.Positions() {
		for j, v := range r.Positions() {
			require.InDelta(t, surface.At(positions[i], positions[j]), r.Surface().At(u, v), 1e-12)
		}
	}
}

func TestFoldsHoldEachObservedPairOnce(t *testing.T) {
	g, seen := conformance.Ordinary(true), map[network.Pair]bool{}
	for _, fold := range deal(g, 5, seed.New(1)) {
		assert.InDelta(t, g.ObservedCount()/5, len(fold), 2)
		for _, pair := range fold {
			require.False(t, seen[pair] || !g.IsObserved(int(pair.I), int(pair.J)))
			seen[pair] = true
		}
	}
	assert.Len(t, seen, g.ObservedCount())
}

func TestOnlyTiesGoToTheClearerBlocks(t *testing.T) {
	cliques := conformance.Build(40, func(i, j int) bool { return i/20 == j/20 }, nil)
	scored := func(score float64, block func(i int) int) chain {
		fit := &framework.Fit{Graph: cliques, Trace: []framework.Score{{Value: score}}}
		fit.Surface.Layout = graphon.Layout{Boundaries: graphon.EqualBoundaries(2), Knots: []int{2, 2}}
		for i := range cliques.Nodes() {
			fit.Positions = append(fit.Positions, 0.25+float64(block(i))/2)
		}
		return chain{fit: fit}
	}
	byClique, mixed := func(i int) int { return i / 20 }, func(i int) int { return i % 2 }
	assert.InDelta(t, 2*float64(cliques.Edges())*math.Ln2, contrast(scored(0, byClique).fit), 1e-9)

	s := &search{graph: cliques, method: framework.Method{Criterion: Evidence{}}}
	winner := func(scoreOfClear float64) float64 {
		chains := []chain{scored(100, mixed), scored(scoreOfClear, byClique)}
		s.rank(chains, math.Inf(1))
		return chains[0].score()
	}
	// The density alone leaves a deviance of 1,081, so a tie reaches about 10.
	assert.Equal(t, 105.0, winner(105))
	assert.Equal(t, 100.0, winner(115))
	s.method.Criterion = AICBIC{}
	assert.Equal(t, 100.0, winner(105))
}
