package baselines

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphonlab/graphonlab/framework"
	"github.com/graphonlab/graphonlab/framework/network"
	"github.com/graphonlab/graphonlab/internal/fault"
	"github.com/graphonlab/graphonlab/internal/limits"
)

func neighbourhoodPlugin() framework.Plugin {
	return Kind.Plugin("neighbourhood", "neighbourhood smoothing: each node borrows the edges of the nodes most like it; O(N³)", func(o *framework.Options) Baseline {
		return neighbourhood{o.Float("bandwidth", 1, 0.01, 100, "C: a neighbourhood holds the share C·√(log N / N) of the nodes")}
	})
}

// neighbourhood is the estimator of Zhang, Levina and Zhu. The distance of two
// nodes is the largest difference in the partners that they share with a third.
type neighbourhood struct{ bandwidth float64 }

func (neighbourhood) Check(g *network.Graph) error {
	if g.Nodes() > limits.QuadraticNodes {
		return fault.Inputf("neighbourhood smoothing takes time in N³, and at most %d nodes, not %d: use usvt or sort-and-smooth", limits.QuadraticNodes, g.Nodes())
	}
	return nil
}

func (b neighbourhood) Estimate(ctx context.Context, g *network.Graph, _ *rand.Rand) (*Estimate, error) {
	if err := b.Check(g); err != nil {
		return nil, err
	}
	shared, err := sharedPartners(ctx, g)
	if err != nil {
		return nil, err
	}
	n := g.Nodes()
	rows := make([][]float32, n)
	for i := range rows {
		rows[i] = make([]float32, n)
	}
	for i := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := range i {
			rows[i][j] = distance(shared, j, i)
			rows[j][i] = rows[i][j]
		}
	}
	size := int(math.Ceil(b.bandwidth * math.Sqrt(math.Log(float64(n))/float64(n)) * float64(n-1)))
	for i := range rows {
		// A node's distances are not needed again, so its estimates take their place.
		averageRows(rows[i], g, nearest(rows[i], i, min(size, n-1)))
	}
	return &Estimate{Probability: func(i, j int) float64 { return (float64(rows[i][j]) + float64(rows[j][i])) / 2 }}, ctx.Err()
}

// sharedPartners returns A²/N, each entry taken over the nodes whose ties to both are known.
func sharedPartners(ctx context.Context, g *network.Graph) ([][]float32, error) {
	n := g.Nodes()
	shared, bothUnknown := make([][]float32, n), make([]float32, n)
	for i := range shared {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		shared[i] = make([]float32, n)
		clear(bothUnknown)
		for _, partner := range g.Neighbours(i) {
			addAt(shared[i], g.Neighbours(int(partner)), 1)
		}
		for _, partner := range g.Unobserved(i) {
			addAt(bothUnknown, g.Unobserved(int(partner)), 1)
		}
		for k := range shared[i] {
			shared[i][k] /= max(float32(n-len(g.Unobserved(i))-len(g.Unobserved(k)))+bothUnknown[k], 1)
		}
	}
	return shared, nil
}

// distance compares nodes i < j on every other node.
func distance(shared [][]float32, i, j int) float32 {
	largest := float32(0)
	for _, span := range [3][2]int{{0, i}, {i + 1, j}, {j + 1, len(shared)}} {
		other := shared[j][span[0]:span[1]]
		for k, x := range shared[i][span[0]:span[1]] {
			if gap := x - other[k]; gap > largest || -gap > largest {
				largest = max(gap, -gap)
			}
		}
	}
	return largest
}

// nearest returns the size nodes closest to node i, and any that tie with the last.
func nearest(distances []float32, i, size int) []int {
	if size < 1 {
		return nil
	}
	others := slices.Concat(distances[:i], distances[i+1:])
	slices.Sort(others)
	var nodes []int
	for j, d := range distances {
		if j != i && d <= others[size-1] {
			nodes = append(nodes, j)
		}
	}
	return nodes
}

// averageRows writes the share of the nodes that are joined to each node, of those observed with it.
func averageRows(dst []float32, g *network.Graph, nodes []int) {
	clear(dst)
	observed := slices.Repeat([]float32{float32(len(nodes))}, len(dst))
	for _, i := range nodes {
		addAt(dst, g.Neighbours(i), 1)
		addAt(observed, g.Unobserved(i), -1)
		observed[i]--
	}
	for j, count := range observed {
		if count > 0 {
			dst[j] /= count
		} else {
			dst[j] = float32(g.Density())
		}
	}
}

func addAt(dst []float32, indices []int32, x float32) {
	for _, j := range indices {
		dst[j] += x
	}
}
