package baselines

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
)

func sortAndSmoothPlugin() framework.Plugin {
	return Kind.Plugin("sort-and-smooth", "a histogram of the nodes in order of degree, smoothed by total variation", func(o *framework.Options) Baseline {
		return sortAndSmooth{
			bins:      o.Int("bins", 0, 0, 1000, "the number of bins; 0 gives each log N nodes, up to 256 bins"),
			smoothing: o.Float("smoothing", 2, 0, 1000, "the weight of the total variation, in standard errors of one cell"),
		}
	})
}

// sortAndSmooth is the estimator of Chan and Airoldi. It suits graphons whose
// expected degree tells the positions apart.
type sortAndSmooth struct {
	bins      int
	smoothing float64
}

func (b sortAndSmooth) Estimate(ctx context.Context, g *network.Graph, rng *rand.Rand) (*Estimate, error) {
	n, bins := g.Nodes(), b.bins
	if bins == 0 {
		bins = min(int(float64(n)/max(math.Log(float64(n)), 2)), 256)
	}
	bins = max(min(bins, n), 1)
	grid := graphon.Grid{Boundaries: graphon.EqualBoundaries(1), Cells: []int{bins}}
	positions := degreeRanks(g, rng)
	counts := graphon.CountDraws(g, grid, [][]float64{positions})

	density, pairsPerCell := g.Density(), max(2*float64(g.ObservedCount()), 1)/float64(bins*bins)
	histogram, weights := graphon.NewMatrix(bins), graphon.NewMatrix(bins)
	for a := range bins {
		for c, pairs := range counts.Pairs[a] {
			histogram[a][c], weights[a][c] = density, pairs/pairsPerCell
			if pairs > 0 {
				histogram[a][c] = counts.Edges[a][c] / pairs
			}
		}
	}
	table, err := denoise(ctx, histogram, weights, b.smoothing*math.Sqrt(density*(1-density)/pairsPerCell))
	if err != nil {
		return nil, err
	}
	bin := func(u float64) int { return min(int(u*float64(bins)), bins-1) }
	w := func(u, v float64) float64 { return min(max(table[bin(min(u, v))][bin(max(u, v))], 0), 1) }
	return &Estimate{
		Probability: func(i, j int) float64 { return w(positions[i], positions[j]) },
		Latent:      &Latent{Boundaries: grid.Boundaries, Graphon: w, Positions: positions},
	}, nil
}

// degreeRanks spreads the nodes over [0,1] by the share of their observed pairs
// that are edges, with ties in random order.
func degreeRanks(g *network.Graph, rng *rand.Rand) []float64 {
	n := g.Nodes()
	share := func(i int) float64 {
		if observed := n - 1 - len(g.Unobserved(i)); observed > 0 {
			return float64(g.Degree(i)) / float64(observed)
		}
		return g.Density()
	}
	order := rng.Perm(n)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(share(i), share(j)) })
	positions := make([]float64, n)
	for rank, i := range order {
		positions[i] = (float64(rank) + 0.5) / float64(n)
	}
	return positions
}
