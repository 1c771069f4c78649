package selection

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
)

// A smooth surface can be cut into K blocks in many places and fit about as well,
// so on a real network the evidence has many optima that differ by little. Those
// within tieShare of what the best one explains count as tied, and among them the
// blocks' contrast weighs most. Blocks then come out as communities, and much the
// same from one seed to the next.
const (
	tieShare       = 0.01
	contrastWeight = 5
)

// rank sorts chains of one K, the preferred first. No chain can tie that is far
// behind record, the lowest score seen at that K.
func (s *search) rank(chains []chain, record float64) {
	slices.SortStableFunc(chains, byScore)
	tied := chains[:s.countTied(chains, min(record, chains[0].score()))]
	if len(tied) < 2 {
		return
	}
	keys := map[*framework.Fit]float64{}
	for _, c := range tied {
		keys[c.fit] = c.score() - contrastWeight*(contrast(c.fit)+c.lead)
	}
	slices.SortStableFunc(tied, func(a, b chain) int { return cmp.Compare(keys[a.fit], keys[b.fit]) })
}

// countTied returns how many of the chains, which are in order of score, tie with the record.
func (s *search) countTied(chains []chain, record float64) int {
	surface := chains[0].fit.Surface
	if _, ok := s.method.Criterion.(Evidence); !ok || surface.Blocks() == 1 || surface.Size() == surface.Blocks() {
		return 0
	}
	edges, pairs := float64(s.graph.Edges()), float64(s.graph.ObservedCount())
	unexplained := -2 * logMultinomial([]float64{edges, pairs - edges}, s.graph.ObservedCount())
	limit := record + tieShare*(unexplained-record)
	n, _ := slices.BinarySearchFunc(chains, limit, func(c chain, limit float64) int { return cmp.Compare(c.score(), limit) })
	return n
}

// contrast is the deviance that the blocks explain beyond the degrees, under the
// degree-corrected block model. It rewards any pattern between blocks, assortative or not.
func contrast(fit *framework.Fit) float64 {
	z, g := fit.Surface.Boundaries, fit.Graph
	blocks := make([]int32, g.Nodes())
	for i, u := range fit.Positions {
		blocks[i] = int32(z.Block(u))
	}
	between, ends := graphon.NewMatrix(z.Blocks()), make([]float64, z.Blocks())
	for i, k := range blocks {
		ends[k] += float64(g.Degree(i))
		for _, j := range g.Neighbours(i) {
			between[k][blocks[j]]++
		}
	}
	deviance := 0.0
	for k, row := range between {
		for l, count := range row {
			if count > 0 {
				deviance += count * math.Log(count*2*float64(g.Edges())/(ends[k]*ends[l]))
			}
		}
	}
	return deviance
}
