package fitted

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/graphonlab/graphonlab/framework/graphon"
	"github.com/graphonlab/graphonlab/framework/network"
)

// Link is a pair of nodes with its probability of an edge.
type Link struct {
	network.Pair
	Probability float64
}

// Top returns the n likeliest pairs that are not known to be edges, likeliest
// first. It needs memory for n links and the nodes, not for all pairs.
func (r *Result) Top(ctx context.Context, n int) ([]Link, error) {
	if n <= 0 {
		return nil, nil
	}
	members, order := r.Predictor.members, graphon.Order(r.Positions())
	groups := groupNodes(members, order)
	slicesOf := make([][]float64, len(members))
	best := shortlist{size: n, threshold: -1}
	for rank, i := range order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for k := range members {
			slicesOf[k] = members[k].appendSlice(slicesOf[k][:0], int(i))
		}
		for _, group := range groups[:rank/groupSize+1] {
			if group.bound(slicesOf) <= best.threshold {
				continue
			}
			for _, j := range order[group.from:min(group.from+groupSize, rank)] {
				p := 0.0
				for k := range members {
					p += members[k].dot(int(j), slicesOf[k])
				}
				if p > best.threshold && !r.Graph.HasEdge(int(i), int(j)) {
					best.add(Link{network.Pair{I: min(i, j), J: max(i, j)}, p})
				}
			}
		}
	}
	for l, link := range best.links {
		best.links[l].Probability = r.Predictor.Probability(int(link.I), int(link.J))
	}
	best.trim()
	return best.links, nil
}

// Nodes close in position have similar loadings, so a bound for a group of them
// rules out most pairs unseen.
const groupSize = 256

// group holds, for each member, the least and the most of each loading among the
// groupSize nodes from that rank on.
type group struct {
	from        int
	least, most [][]float64
}

func groupNodes(members []member, order []int32) []group {
	var groups []group
	for nodes := range slices.Chunk(order, groupSize) {
		g := group{from: len(groups) * groupSize}
		for _, m := range members {
			size := len(m.coefficients)
			least, most, dense := slices.Repeat([]float64{1}, size), make([]float64, size), make([]float64, size)
			for _, i := range nodes {
				clear(dense)
				for q, x := range m.run(int(i)) {
					dense[int(m.firsts[i])+q] = float64(x)
				}
				for q, x := range dense {
					least[q], most[q] = min(least[q], x), max(most[q], x)
				}
			}
			g.least, g.most = append(g.least, least), append(g.most, most)
		}
		groups = append(groups, g)
	}
	return groups
}

// bound uses that loadings sum to 1: what the least leave over can at best go to
// the largest coefficient that any node of the group touches.
func (g group) bound(slicesOf [][]float64) float64 {
	const rounding = 1e-6
	bound := 0.0
	for k, slice := range slicesOf {
		largest := 0.0
		for q, most := range g.most[k] {
			if most > 0 && slice[q] > largest {
				largest = slice[q]
			}
		}
		spare := 1 + rounding - floats.Sum(g.least[k])
		bound += min(floats.Dot(g.most[k], slice), floats.Dot(g.least[k], slice)+spare*largest)
	}
	return bound
}

// shortlist keeps the best links seen, trimming whenever it holds twice too many.
type shortlist struct {
	size      int
	threshold float64
	links     []Link
}

func (s *shortlist) add(link Link) {
	if s.links = append(s.links, link); len(s.links)/2 >= s.size {
		s.trim()
		s.threshold = s.links[s.size-1].Probability
	}
}

func (s *shortlist) trim() {
	slices.SortFunc(s.links, func(a, b Link) int {
		return cmp.Or(cmp.Compare(b.Probability, a.Probability), cmp.Compare(a.I, b.I), cmp.Compare(a.J, b.J))
	})
	s.links = s.links[:min(s.size, len(s.links))]
}
